# What x is (T) and is not (F) if the shortest path decides, within 4k+6 commands and no serial step.
# See section 5.3 of "A Skeptical Theory of Inheritance in Nonmonotonic Semantic Networks".
link-type "-/->" includes cancel;
link-type "->" includes ".equivalent";  # naming it keeps ".disjoint" links out of "-/->"

procedure shortest-path(x: node) shares[T, F] = begin
  clear[Start, Decided, Open, T, F];
  name[x] => set[Start, Decided];
  # Each pass follows the links of the nodes just concluded. T comes last, so that the other two
  # commands do not go on from a node of this same pass.
  loop
    link-type[neutral], any-on-tail[Start, T], off-head[Decided] => set-head[Open];
    link-type["-/->"], any-on-tail[Start, T], off-head[Decided, Open] => set-head[F];
    link-type["->"], any-on-tail[Start, T], off-head[Decided, Open] => set-head[T];
    any-on[T, F] => set[Decided];
  endloop
end
