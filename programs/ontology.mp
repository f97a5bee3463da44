# The skeptical query and scans, for a net with equivalent or disjoint kinds.
# It is query.mp with every marker shared among equivalent nodes. Because it names ".equivalent" and
# ".disjoint", its "->" and "-/->" leave those links out.
use query as plain;
link-type "-/->" includes cancel;

# Is x a y? T and F say what the is-a links and the exceptions make of it. Barred is a "no" from
# disjointness, and Start is on what x is by being equivalent to it.
procedure query(x, y: node; lanes: number = 1) shares[T, F, Start, Barred] = begin
  exclusions(y, lanes);
  on[T] => set[YIs];
  on[F] => set[YIsNot];
  climb(x);
  name[y] => set[Goal];
  on[Excluded, Above] => set[Goal];
  trim();
  settle(lanes);
  for a in <any-on[Start, T], on[Excluded]> do name[y], off[Start, T, F] => set[Barred];
  for a in <any-on[Start, T], on[Opposite]> do name[y], any-on[Start, T] => set[Barred];
end

# The same, with the whole answer in T and F on y.
procedure query-with-axioms(x, y: node; lanes: number = 1) shares[T, F] = begin
  query(x, y, lanes);
  name[x] => clear[Start, Barred];
  name[y], on[Start] => set[T];
  name[y], on[Barred] => set[F];
end

# All that x is and is not. Each Suspect needs a query of its own.
procedure upscan(x: node; lanes: number = 1) shares[T, F, Start, Barred, Suspect] = begin
  conclusions(x, lanes);
  on[Barred] => set[Below];
  descend(Below);
  # An exception may keep a node from being the kind above it that x is disjoint with.
  link-type["-/->"], on-head[Below] => set-tail[Doubted];
  descend(Doubted);
  on[Below, Doubted], off[Start, T, F, Barred] => set[Suspect];
  on[Below], off[Start, T, F, Suspect] => set[Barred];
end

# The same, but of the kinds that x is disjoint with it bars only the highest.
procedure conclusions(x: node; lanes: number = 1) shares[T, F, Start, Barred] = begin
  clear[Barred, Below, Doubted, Suspect];
  climb(x);
  on[Above], off[Start] => set[Relevant];
  settle(lanes);
  # Nothing argues for a node that no positive path reaches.
  link-type["-/->"], any-on-tail[Start, T], off-head[Relevant] => set-head[F];
  share(F);
  exclude(T, Barred);
  exclude(Start, Barred);
end

# What is a y (T) and what is not (F). Each Suspect needs a query of its own.
procedure downscan(y: node; lanes: number = 1) shares[T, F, Suspect] = begin
  exclusions(y, lanes);
  clear[T, F, Suspect];
  on[Start] => set[T];
  link-type["-/->"], on-head[Start] => set-tail[F];
  loop link-type["->", ".equivalent"] => pass-down[T, F, Excluded, Opposite] endloop
  # An exception on the way may cut a path.
  link-type["-/->"], any-on-head[T, F, Excluded], off-head[Start] => set-tail[Suspect];
  descend(Suspect);
  on[T, F] => set[Suspect];
  on[Suspect], off[T, F, Excluded] => clear[Suspect];
  on[Excluded], off[T] => set[F];
  on[Opposite] => set[F];
  on[Suspect] => clear[T, F];
end

# Marks as Opposite what y is disjoint with, and as Excluded what anything that y is, is disjoint with.
procedure exclusions(y: node; lanes: number = 1) = begin
  clear[Opposite, Excluded];
  climb(y);
  link-type[".disjoint"], on-tail[Above] => set-tail[Goal];
  link-type[".disjoint"], on-head[Above] => set-head[Goal];
  trim();
  settle(lanes);
  exclude(Start, Opposite);
  on[Opposite] => set[Excluded];
  exclude(T, Excluded);
end

procedure exclude(Kind, Other: marker) = begin
  link-type[".disjoint"], on-tail[Kind] => set-head[Other];
  link-type[".disjoint"], on-head[Kind] => set-tail[Other];
  share(Other);
end

procedure share(M: marker) = begin
  loop link-type[".equivalent"] => pass-up[M] endloop
end

procedure descend(M: marker) = begin
  loop link-type["->", ".equivalent"] => pass-down[M] endloop
end

# Starts afresh from x, and marks all that its links lead up to.
procedure climb(x: node) = begin
  clear[Start, Above, Goal, Relevant, Settled, T, F, Neutral, For, Against];
  name[x] => set[Start];
  share(Start);
  link-type["->"], on-tail[Start] => set-head[Above];
  loop link-type["->", ".equivalent"] => pass-up[Above] endloop
end

# Marks as Relevant the nodes on the way to a Goal.
procedure trim() = begin
  share(Goal);
  link-type["->", "-/->"], any-on-tail[Start, Above], on-head[Goal], off-head[Start]
    => set-head[Relevant];
  loop
    link-type["->", "-/->"], on-tail[Above], off-tail[Start] => pass-down[Relevant];
    link-type[".equivalent"] => pass-up[Relevant];
  endloop
end

# Decides the relevant nodes, a degree at a time.
procedure settle(lanes: number = 1) = begin
  loop
    next-degree();
    # A direct link from x decides.
    link-type["->"], on-tail[Start], on-head[Current] => set-head[T];
    link-type["-/->"], on-tail[Start], on-head[Current] => set-head[F];
    loop link-type[".equivalent"] => pass-up[T, F] endloop
    # Otherwise, gather arguments from what x is known to be.
    link-type["->"], on-tail[T], on-head[Current], off-head[T, F] => set-head[For];
    link-type["-/->"], on-tail[T], on-head[Current], off-head[T, F] => set-head[Against];
    loop link-type[".equivalent"] => pass-up[For, Against] endloop
    # An unopposed argument wins.
    on[For], off[Against] => set[T];
    on[Against], off[For] => set[F];
    # Conflicted nodes are the serial part.
    plain.check-conflicted-nodes(lanes, 1);
  endloop
end

# Marks as Current the relevant kinds that have no unsettled node below them.
procedure next-degree() = begin
  clear[Current, Waiting];
  link-type["->", "-/->"], any-on-tail[Start, Settled], on-head[Relevant], off-head[Settled]
    => set-head[Current];
  share(Current);
  link-type["->", "-/->"], on-head[Current], on-tail[Relevant, Above], off-tail[Settled]
    => set-head[Waiting];
  share(Waiting);
  on[Waiting] => clear[Current];
  on[Current] => set[Settled];
end

# Decides a kind that has arguments both ways: those from more specific kinds preempt the others.
procedure check-preemption(c: node) = plain.check-preemption(c, 1);
