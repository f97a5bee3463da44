# Marks with Clash every x for which a net without exceptions supports both x -> y and x -/-> y.
# Those are the nodes that lie at or below both ends of one negative link.
link-type "->" includes ".equivalent";  # naming an axiom leaves shortcuts out
link-type "-/->" includes ".disjoint";

procedure contradictions() shares[Clash] = begin
  find-pivots();
  for c in <on[Pivot]> do clashes-below(c);
end

# Marks as Pivot the heads of the negative links that may be to blame. Those of the type `also`
# count as negative.
procedure find-pivots(also: link-type = cancel) = begin
  clear[Clash, Left, Right, Relevant, Pivot];
  # All negative links at once: a suspect lies below the tail of one and the head of one.
  link-type["-/->", also] => set-tail[Left], set-head[Right];
  loop link-type["->"] => pass-down[Left, Right] endloop
  on[Left, Right] => set[Relevant];
  # Only a link with a suspect below each end can be to blame.
  loop link-type["->"] => pass-up[Relevant] endloop
  link-type["-/->", also], on-tail[Relevant], on-head[Relevant] => set-head[Pivot];
end

# Tries together all the negative links that point at c.
procedure clashes-below(c: node; also: link-type = cancel) = begin
  clear[Left, Right];
  name[c] => set[Right];
  link-type["-/->", also], on-head[Right], on-tail[Relevant] => set-tail[Left];
  loop link-type["->"], on-tail[Relevant] => pass-down[Left, Right] endloop
  on[Left, Right] => set[Clash];
end
