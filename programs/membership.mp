# Marks as Reached the kinds above x, for a rule that is attached to a set.
# If an exception leaves one of them Doubted, it marks the links that are Involved, and a scan that
# knows exceptions must decide.
link-type "-/->" includes cancel;

procedure membership(x: node) shares[Reached, Doubted, Involved] = begin
  clear[Start, Reached, Doubted, Involved];
  name[x] => set[Start];
  loop link-type["->", ".equivalent"], any-on-tail[Start, Reached] => set-head[Reached] endloop
  link-type["-/->"], any-on-tail[Start, Reached], on-head[Reached] => set-head[Doubted];
  if <on[Doubted]> then
    link-type["->", "-/->"], any-on-tail[Start, Reached], any-on-head[Start, Reached] => set[Involved]
end
