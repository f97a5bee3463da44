# What is a y (T) and what is not (F) in a net with exceptions, as far as no conflict gets in the way.
# It leaves Suspect on the rest, and each of those needs a query of its own. See section 6.5 of
# "A Skeptical Theory of Inheritance in Nonmonotonic Semantic Networks".
link-type "-/->" includes cancel;

procedure skeptical-downscan(y: node) shares[T, F, Suspect] = begin
  clear[Goal, T, F, Suspect, Disputed, Pro, Con];
  name[y] => set[Goal];
  # Everything with a path to y, by the path's sign. Since ".equivalent" is named, "->" passes over
  # a link from a node to itself.
  link-type["->"], on-head[Goal] => set-tail[T];
  link-type["-/->"], on-head[Goal] => set-tail[F];
  loop link-type["->", ".equivalent"] => pass-down[T, F] endloop
  # A node with paths of both signs has a conflict about y itself.
  on[T, F] => set[Suspect];

  # A conflict about a node on the way can cut a path. Taken all together, such nodes show who may
  # have one; only those above such a node are then taken singly.
  link-type["-/->"], any-on-head[T, F] => set-head[Disputed];
  argue(Disputed);
  clear[Overhead];
  on[Pro, Con], off[Suspect] => set[Overhead];
  loop link-type["->"], any-on-head[T, F] => pass-up[Overhead] endloop
  for w in <on[Disputed, Overhead]> do begin
    clear[One];
    name[w] => set[One];
    argue(One);
    on[Pro, Con] => set[Suspect];
  end

  # A direct link decides, whatever else there is.
  on[Suspect] => clear[T, F];
  link-type["->", "-/->"], on-head[Goal] => clear-tail[Suspect, T, F];
  link-type["->"], on-head[Goal] => set-tail[T];
  link-type["-/->"], on-head[Goal] => set-tail[F];
end

# Marks with Pro what has a positive path to a Topic, and with Con what has a negative one.
procedure argue(Topic: marker) = begin
  clear[Pro, Con];
  link-type["->"], on-head[Topic] => set-tail[Pro];
  link-type["-/->"], on-head[Topic] => set-tail[Con];
  loop link-type["->"] => pass-down[Pro, Con] endloop
end
