# Marks all above x, and then either the leaves among them or, if x is none, all that x excludes.
use upscan;

procedure choose(x: node) = begin
  upscan(x, Is, IsNot);
  link-type["->"] => set-head[Parent];
  if <name[x], off[Parent]> then on[Is], off[Parent] => set[Chosen] else on[IsNot] => set[Chosen]
end
