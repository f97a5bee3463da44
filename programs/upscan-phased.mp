# The upscan's answers within 2k+5 commands. T never depends on F, so each gets a loop to itself.
link-type "-/->" includes cancel;

procedure upscan-phased(x: node; T, F: marker) = begin
  clear[T, F];
  name[x] => set[T];
  # Everything that x is.
  loop link-type["->"], on-tail[T], off-head[T] => set-head[T] endloop
  # What those exclude.
  link-type["-/->"], on-tail[T], off-head[F] => set-head[F];
  link-type["-/->"], on-head[T], off-tail[F] => set-tail[F];
  # Everything below that.
  loop link-type["->"], on-head[F], off-tail[F] => set-tail[F] endloop
end
