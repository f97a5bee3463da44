# Prints each strongly connected component of the -> links.
use cycles;

procedure components() = begin
  local Left, Part;
  # A node that peeling removes is on no cycle, so it is a component by itself.
  peel(Left);
  for v in <off[Left]> do print "component" <name[v]>;
  # The responders are read out once. Those that an earlier component has taken are passed over.
  for v in <on[Left]> do if <name[v], on[Left]> then begin
    take-component(v, Left, Part);
    print "component" <on[Part]>
  end
end
