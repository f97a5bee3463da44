# Prints x and then its ancestors, level by level, and marks them all with Seen.
procedure levels(x: node) = begin
  local Frontier, Next;
  clear[Seen];
  name[x] => set[Frontier, Seen];
  # The frontier is set and cleared in every pass, so the loop needs a test of its own.
  while <on[Frontier]> do begin
    print "level" <on[Frontier]>;
    # A node joins the first level that reaches it, and no later one.
    link-type["->"], on-tail[Frontier], off-head[Seen] => set-head[Next, Seen];
    clear[Frontier];
    on[Next] => set[Frontier], clear[Next]
  end
end
