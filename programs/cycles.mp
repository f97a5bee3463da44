# Marks with OnCycle every node that lies on a cycle of -> links.
procedure cycles() = begin
  local Left, Part;
  clear[OnCycle]; peel(Left);
  # What is left may only lie between two cycles, so each component is tried by itself.
  for v in <on[Left]> do if <name[v], on[Left]> then begin
    take-component(v, Left, Part);
    link-type["->"], on-tail[Part], on-head[Part] => set-head[OnCycle]
  end
end
# Peels off each node that has no link in or no link out, until none goes. The rest keep Left.
procedure peel(Left: marker) = begin
  local NoIn, NoOut;
  off[NoIn] => set[Left, NoIn, NoOut];
  link-type["->"] => clear-head[NoIn], clear-tail[NoOut];
  while <any-on[NoIn, NoOut]> do begin
    any-on[NoIn, NoOut] => clear[Left];
    link-type["->"] => pass-up[NoIn], pass-down[NoOut];  # only their neighbours can be next
    any-on[NoIn, NoOut], off[Left] => clear[NoIn, NoOut];
    link-type["->"], on-tail[Left], on-head[NoIn] => clear-head[NoIn];
    link-type["->"], on-head[Left], on-tail[NoOut] => clear-tail[NoOut]
  end
end
# Moves from Left to Part the nodes that v both reaches and is reached from.
procedure take-component(v: node; Left, Part: marker) = begin
  local Up, Down;
  clear[Part]; name[v] => set[Up, Down];
  loop link-type["->"], on-tail[Left], on-head[Left] => pass-up[Up], pass-down[Down] endloop
  on[Up, Down] => set[Part], clear[Left]
end
