# Transitive closure: marks x, and everything above it, with T.
procedure closure(x: node; T: marker) = begin
  clear[T];
  name[x] => set[T];
  loop
    link-type["->"], on-tail[T], off-head[T] => set-head[T]
  endloop
end
