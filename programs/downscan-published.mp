# The downscan as published, within 2k+5 commands. It can miss negative answers; downscan.mp does not.
# From "A Calculus for Inheritance in Monotonic Semantic Nets", section 7.
link-type "-/->" includes cancel;

procedure downscan-published(y: node; T, F: marker) = begin
  clear[T, F];
  name[y] => set[T];
  # Only the negative links that point at y itself are crossed.
  link-type["-/->"], on-head[T], off-tail[F] => set-tail[F];
  # Both answers are inherited downwards.
  loop
    link-type["->"], on-head[T], off-tail[T] => set-tail[T];
    link-type["->"], on-head[F], off-tail[F] => set-tail[F];
  endloop
end
