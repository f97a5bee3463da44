# What is a y (T) and what is not (F), within 2k+5 commands, and with no answer missed.
link-type "-/->" includes cancel;
procedure downscan(y: node; T, F: marker) shares[] = begin
  clear[T, F, Above];
  name[y] => set[T, Above];
  # One command climbs and descends at once, on two lanes.
  loop link-type["->"] => pass-up[Above], pass-down[T] endloop
  # What y, or anything above it, excludes.
  link-type["-/->"], on-tail[Above], off-head[F] => set-head[F];
  link-type["-/->"], on-head[Above], off-tail[F] => set-tail[F];
  # Everything below that.
  loop link-type["->"] => pass-down[F] endloop
end
