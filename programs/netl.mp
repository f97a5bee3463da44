# NETL's scans with CANCEL, UNCANCEL and UNEXCLUDE links, and the search for merge points.
# From "Cancellation in a Parallel Semantic Network", sections III to V. T is the activation marker,
# F the cancellation marker, and Off lies on a CANCEL link that has been turned off.
link-type cancel includes "-/->";
link-type "->" includes ".equivalent";  # naming it keeps ".disjoint" links out of "-/->"

procedure upscan(x: node) shares[T, F, Raced] = begin
  clear[T, F, Off, Raced, Start];
  name[x] => set[Start];
  scan-up(Start, T, F, Off);
end

procedure downscan(y: node) shares[T, F, Raced] = begin
  clear[T, F, Off, Raced, Start];
  name[y] => set[Start];
  scan-down(Start, T, F, Off);
end

# A race is lost where a cancellation finds a node active. Activation then starts again.
procedure scan-up(From, Active, Cancelled, Lifted: marker) shares[Raced] = begin
  climb(From, Active, Cancelled, Lifted);
  for r in <on[Active, Cancelled]> do restart(r, Active);
  climb(From, Active, Cancelled, Lifted);
end

procedure scan-down(From, Active, Cancelled, Lifted: marker) shares[Raced] = begin
  descend(From, Active, Cancelled, Lifted);
  for r in <on[Active, Cancelled]> do restart(r, Active);
  descend(From, Active, Cancelled, Lifted);
end

procedure restart(r: node; Active: marker) = begin
  name[r] => set[Raced];
  clear[Active];
end

procedure climb(From, Active, Cancelled, Lifted: marker) = begin
  on[From] => set[Active];
  loop
    # Step 2a: an UNCANCEL turns its CANCEL off, and takes back what that has done.
    link-type[uncancel], on-tail[Active], off-head[Lifted] => set-head[Lifted, Fresh];
    link-type[cancel], on[Fresh] => clear[Fresh], clear-head[Cancelled];
    # Steps 2b and 3.
    link-type[cancel], off[Lifted], on-tail[Active], off-head[From] => set-head[Cancelled];
    link-type["->"], on-tail[Active], off-head[Active, Cancelled, Found] => set-head[Active];
  endloop
end

procedure descend(From, Active, Cancelled, Lifted: marker) = begin
  on[From] => set[Active];
  loop
    link-type[unexclude], on-head[Active], off-tail[Lifted] => set-tail[Lifted, Fresh];
    link-type[cancel], on[Fresh] => clear[Fresh], clear-tail[Cancelled];
    link-type[cancel], off[Lifted], on-head[Active], off-tail[From] => set-tail[Cancelled];
    link-type["->"], on-head[Active], off-tail[Active, Cancelled, Found] => set-tail[Active];
  endloop
end

# Section IV: suspicion goes down the CANCEL links, and an upscan tries each suspect.
procedure suspicious-downscan(y: node) shares[T, F, Suspect, Raced] = begin
  clear[T, F, Suspect, Raced];
  name[y] => set[T];
  loop link-type["->"] => pass-down[T] endloop
  link-type[cancel], on-head[T], on-tail[T] => set-tail[Suspect];
  for s in <on[Suspect]> do begin
    clear[Start, Up, NotUp, Off];
    name[s] => set[Start];
    scan-up(Start, Up, NotUp, Off);
    for missed in <name[y], off[Up]> do name[s] => set[F];
  end
  clear[T];
  name[y] => set[T];
  loop link-type["->"], on-head[T], off-tail[T, F] => set-tail[T] endloop
end

# Agrees with the upscans even in an illegal net: each node that a CANCEL link could keep from y gets
# one of its own.
procedure exhaustive-downscan(y: node) shares[T, F, Suspect, Raced] = begin
  clear[T, F, Suspect, Raced];
  name[y] => set[T];
  loop link-type["->"] => pass-down[T] endloop
  link-type[cancel], on-head[T] => set-tail[Suspect];
  loop link-type["->"] => pass-down[Suspect] endloop
  for s in <on[Suspect]> do begin
    clear[Start, Up, NotUp, Off];
    name[s] => set[Start];
    scan-up(Start, Up, NotUp, Off);
    if <name[y], off[Up]> then name[s] => clear[T];
    if <name[y], on[NotUp]> then name[s] => set[F];
  end
end

# One round of the search below the CANCEL link c. No scan enters what earlier rounds have Found, so
# the host repeats it until nothing more is. Covered then marks the merge points that have their
# UNCANCEL, and Stale the UNCANCEL links that come from none.
procedure merge-points-below(c: node) shares[Found, Covered, Stale] = begin
  mark-ends(c);
  scan-down(Tail, T, F, Off);
  # The head may have a great many kinds below it, and only those Near the tail's bear on the result.
  on[T] => set[Near];
  loop
    link-type["->", cancel, unexclude] => pass-up[Near];
    link-type[cancel], on-tail[Near] => set[Near];
  endloop
  descend-near();
  for r in <on[OtherT, OtherF]> do clear[OtherT];
  descend-near();
  link-type["->"], on-head[T, OtherT] => set-tail[Beyond];
  on[T, OtherT], off[Beyond, Tail, Head] => set[Found];
  link-type[uncancel], on-head[This] => set-tail[Covered];
  link-type[uncancel], on-head[This], off-tail[Found] => set[Stale];
end

# As `descend` from the Head.
procedure descend-near() = begin
  on[Head] => set[OtherT];
  loop
    link-type[unexclude], on-head[OtherT], on-tail[Near], off-tail[OtherOff]
      => set-tail[OtherOff, Fresh];
    link-type[cancel], on[Fresh] => clear[Fresh], clear-tail[OtherF];
    link-type[cancel], off[OtherOff], on-head[OtherT], on-tail[Near], off-tail[Head]
      => set-tail[OtherF];
    link-type["->"], on-head[OtherT], on-tail[Near], off-tail[OtherT, OtherF, Found]
      => set-tail[OtherT];
  endloop
end

procedure merge-points-above(c: node) shares[Found, Covered, Stale] = begin
  mark-ends(c);
  scan-up(Tail, T, F, Off);
  scan-up(Head, OtherT, OtherF, OtherOff);
  link-type["->"], on-tail[T, OtherT] => set-head[Beyond];
  on[T, OtherT], off[Beyond, Tail, Head] => set[Found];
  link-type[unexclude], on-tail[This] => set-head[Covered];
  link-type[unexclude], on-tail[This], off-head[Found] => set[Stale];
end

procedure mark-ends(c: node) = begin
  clear[T, F, Off, OtherT, OtherF, OtherOff, Near, Beyond, Stale];
  name[c] => set[This], set-tail[Tail], set-head[Head];
end

# The only nodes whose scans c can touch: all below its tail, and all above its head.
procedure reach(c: node) = begin
  clear[Low, High];
  name[c] => set-tail[Low], set-head[High];
  loop link-type["->"] => pass-down[Low], pass-up[High] endloop
end

# Marks the CANCEL links, and as Stale the UNCANCEL and UNEXCLUDE links that have none to turn off.
procedure cancel-links() shares[Chosen, Stale] = begin
  clear[Chosen, Stale];
  link-type[cancel] => set[Chosen];
  link-type[uncancel], off-head[Chosen] => set[Stale];
  link-type[unexclude], off-tail[Chosen] => set[Stale];
end

# Marks the CANCEL links that adding or removing the link e can affect: those whose tail shares a
# descendant with e's tail, and whose head shares an ancestor with e's head.
procedure affected(e: node) shares[Chosen] = begin
  clear[Low, High, Chosen];
  name[e] => set-tail[Low], set-head[High];
  spread(Low, High);
  spread(High, Low);
  link-type[cancel], on-tail[Low], on-head[High] => set[Chosen];
  name[e] => set-tail[End], set-head[End];
  link-type[cancel], on[End] => set[Chosen];
end

# Every link of the scheme counts here, and a CANCEL link lies between its own ends.
procedure spread(Down, Up: marker) = loop
  link-type["->", cancel, uncancel, unexclude] => pass-down[Down], pass-up[Up];
  link-type[cancel], on-head[Down] => set[Down];
  link-type[cancel], on[Down] => set-tail[Down];
  link-type[cancel], on-tail[Up] => set[Up];
  link-type[cancel], on[Up] => set-head[Up];
endloop
