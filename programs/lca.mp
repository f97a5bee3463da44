# The lowest common ancestors of x and y: prints them, and marks them with Lowest.
# A node counts as its own ancestor. Because ".equivalent" is named, "->" always leads upwards.
procedure lca(x, y: node) = begin
  local AboveX, AboveY, Higher;
  clear[Lowest];
  name[x] => set[AboveX];
  name[y] => set[AboveY];
  # Both closures climb in one command, each in a lane of its own.
  loop link-type["->", ".equivalent"] => pass-up[AboveX, AboveY] endloop
  # A common ancestor is not the lowest if another lies right below it.
  link-type["->"], on-tail[AboveX, AboveY] => set-head[Higher];
  loop link-type[".equivalent"] => pass-up[Higher] endloop
  on[AboveX, AboveY], off[Higher] => set[Lowest];
  print "lowest" <on[Lowest]>
end
