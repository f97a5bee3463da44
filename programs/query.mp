# Is x a y? Leaves T on y for yes and F for no, in an acyclic net with exceptions.
# The hybrid algorithm of "A Skeptical Theory of Inheritance in Nonmonotonic Semantic Networks",
# section 6.2.2, with the repairs that docs/errata.md explains.
procedure query(x, y: node) = begin
  clear[Settled, T, F, Neutral, For, Against];
  trim(x, y);
  settle();
end

# All that x is (T) and is not (F), in one pass.
procedure upscan(x: node) = begin
  clear[Settled, T, F, Neutral, For, Against, Start, Relevant];
  name[x] => set[Start];
  loop
    link-type["->"], any-on-tail[Start, Relevant], off-head[Relevant] => set-head[Relevant]
  endloop
  settle();
  # Nothing argues for a node that no positive path reaches.
  link-type["-/->"], any-on-tail[Start, T], off-head[Relevant] => set-head[F];
end

# Decides the relevant nodes, a degree at a time.
procedure settle() = begin
  loop
    next-degree();
    # A direct link from x decides.
    link-type["->"], on-tail[Start], on-head[Current] => set-head[T];
    link-type["-/->"], on-tail[Start], on-head[Current] => set-head[F];
    # Otherwise, gather arguments from what x is known to be.
    link-type["->"], on-tail[T], on-head[Current], off-head[T, F] => set-head[For];
    link-type["-/->"], on-tail[T], on-head[Current], off-head[T, F] => set-head[Against];
    # An unopposed argument wins.
    on[For], off[Against] => set[T];
    on[Against], off[For] => set[F];
    # Conflicted nodes are the serial part.
    for c in <on[For, Against, Current]> do check-preemption(c);
  endloop
end

# Marks as Relevant the nodes that can bear on the answer.
procedure trim(x, y: node) = begin
  clear[Start, Goal, Above, Relevant];
  name[x] => set[Start];
  name[y] => set[Goal];
  # Up from x...
  loop
    link-type["->"], any-on-tail[Start, Above], off-head[Above] => set-head[Above]
  endloop
  # ...and back down from y, if a path reaches it.
  link-type["->", "-/->"], any-on-tail[Start, Above], on-head[Goal] => set-head[Relevant];
  loop
    link-type["->", "-/->"], on-head[Relevant], on-tail[Above], off-tail[Relevant]
      => set-tail[Relevant]
  endloop
end

# Marks as Current the relevant nodes that have no unsettled node below them.
procedure next-degree() = begin
  clear[Current];
  link-type["->", "-/->"], any-on-tail[Start, Settled], on-head[Relevant], off-head[Settled]
    => set-head[Current];
  link-type["->", "-/->"], on-head[Current], on-tail[Relevant], off-tail[Start, Settled]
    => clear-head[Current];
  on[Current] => set[Settled];
end

# Decides a node that has arguments both ways: those from more specific kinds preempt the others.
procedure check-preemption(c: node) = begin
  clear[Conflicted, Source, Preempted];
  name[c] => set[Conflicted], clear[For, Against];
  # Where the arguments come from.
  link-type["->", "-/->"], on-tail[T], on-head[Conflicted] => set-tail[Source];
  # A source preempts whatever a permitted path reaches from it.
  loop
    link-type["->"], any-on-tail[Source, Preempted], on-head[T], off-head[Preempted, F]
      => set-head[Preempted]
  endloop
  # The sources that remain argue again.
  link-type["->"], on-tail[Source], off-tail[Preempted], on-head[Conflicted] => set-head[For];
  link-type["-/->"], on-tail[Source], off-tail[Preempted], on-head[Conflicted] => set-head[Against];
  on[Conflicted, For], off[Against] => set[T];
  on[Conflicted, Against], off[For] => set[F];
  on[Conflicted, For, Against] => set[Neutral];
end

# The query for a y that no positive path reaches, but whose own links lead back to nodes on the way
# to it. In `query` those nodes would wait for y, and y for them.
procedure query-denied(x, y: node) = begin
  clear[Settled, T, F, Neutral, For, Against];
  trim(x, y);
  name[y] => clear[Relevant];
  settle();
  link-type["-/->"], any-on-tail[Start, T], on-head[Goal] => set-head[F];
end
