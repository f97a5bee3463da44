# Marks with Clash every x for which a net without exceptions supports both x -> y and x -/-> y.
# Those are the nodes that lie at or below both ends of one negative link.
procedure contradictions() = begin
  find-pivots();
  for c in <on[Pivot]> do clashes-below(c);
end

# Marks as Pivot the heads of the negative links that may be to blame.
procedure find-pivots() = begin
  clear[Clash, Left, Right, Relevant, Pivot];
  # All negative links at once: a suspect lies below the tail of one and the head of one.
  link-type["-/->"] => set-tail[Left], set-head[Right];
  loop link-type["->"] => pass-down[Left, Right] endloop
  on[Left, Right] => set[Relevant];
  # Only a link with a suspect below each end can be to blame.
  loop link-type["->"] => pass-up[Relevant] endloop
  link-type["-/->"], on-tail[Relevant], on-head[Relevant] => set-head[Pivot];
end

# Tries together all the negative links that point at c.
procedure clashes-below(c: node) = begin
  clear[Left, Right];
  name[c] => set[Right];
  link-type["-/->"], on-head[Right], on-tail[Relevant] => set-tail[Left];
  loop link-type["->"], on-tail[Relevant] => pass-down[Left, Right] endloop
  on[Left, Right] => set[Clash];
end
