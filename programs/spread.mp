# Spreading activation: marks with T all that is at most n links of type r away from x.
procedure spread(x: node; r: link-type; n: number; T: marker) = begin
  clear[T];
  name[x] => set[T];
  # A marker moves one link in each command, so n commands are n steps.
  repeat n do link-type[r] => pass-up[T]
end
