# NETL's first scheme of cancellation, which knows only CANCEL links and can give wrong answers.
# From "Cancellation in a Parallel Semantic Network", section III.
link-type cancel includes "-/->";
link-type "->" includes ".equivalent";  # naming it keeps ".disjoint" links out of "-/->"

procedure upscan(x: node) = begin
  clear[T, F, Raced];
  climb(x);
  # After a lost race, activation starts again with the cancellations in place.
  for r in <on[T, F]> do begin name[r] => set[Raced]; clear[T] end
  climb(x);
end

procedure downscan(y: node) = begin
  clear[T, F, Raced];
  descend(y);
  for r in <on[T, F]> do begin name[r] => set[Raced]; clear[T] end
  descend(y);
end

procedure climb(x: node) = begin
  name[x] => set[T];
  loop
    link-type[cancel], on-tail[T] => set-head[F];
    link-type["->"], on-tail[T], off-head[T, F] => set-head[T];
  endloop
end

procedure descend(y: node) = begin
  name[y] => set[T];
  loop
    link-type[cancel], on-head[T] => set-tail[F];
    link-type["->"], on-head[T], off-tail[T, F] => set-tail[T];
  endloop
end
