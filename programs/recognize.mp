# Recognition: marks with Match all that has both a and b by links of type r, its own or inherited.
# It prints the most general of them. Because ".equivalent" is named, "->" always leads upwards.
procedure recognize(r: link-type; a, b: node) = begin
  local Narrower;
  # Every node is a candidate, and each feature strikes some out. Add a call for each further one.
  off[Match] => set[Match];
  require-feature(r, a, Match);
  require-feature(r, b, Match);
  link-type["->"], on-head[Match] => set-tail[Narrower];
  print "match" <on[Match], off[Narrower]>
end

procedure require-feature(r: link-type; feature: node; Candidate: marker) = begin
  local Feature, Has;
  name[feature] => set[Feature];
  # Backwards over the relation, and then down to all that inherits it.
  link-type[r], on-head[Feature] => set-tail[Has];
  loop link-type["->", ".equivalent"] => pass-down[Has] endloop
  on[Candidate], off[Has] => clear[Candidate]
end
