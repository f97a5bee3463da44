# What x is (T) and is not (F) in a net without exceptions, within 4k+6 commands.
# The upscan of "A Calculus for Inheritance in Monotonic Semantic Nets", section 7.
link-type "-/->" includes cancel;

procedure upscan(x: node; T, F: marker) = begin
  clear[T, F];
  name[x] => set[T];
  loop
    # x is whatever lies above it, and is nothing that lies below a thing it is not.
    link-type["->"], on-tail[T], off-head[T] => set-head[T];
    link-type["->"], on-head[F], off-tail[F] => set-tail[F];
    # A negative link excludes both ways.
    link-type["-/->"], on-tail[T], off-head[F] => set-head[F];
    link-type["-/->"], on-head[T], off-tail[F] => set-tail[F];
  endloop
end
