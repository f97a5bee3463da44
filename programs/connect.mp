# Quillian's intersection search: prints a shortest path from x to y, and leaves Path on it.
procedure connect(x, y: node) = begin
  local FromX, FromY, Along, Against, New, Leads, Here, Next;
  clear[Path]; name[x] => set[FromX, Here]; name[y] => set[FromY, Leads];
  while not <on[FromX, FromY]> do begin  # Two waves take turns until they meet, or one dies out.
    widen(FromX, New, Along, Against);
    if not <on[FromX, FromY]> then widen(FromY, New, Against, Along);
    if not <on[New]> then break
  end
  loop  # Back from y over the links that they crossed, to find the nodes that lead to it.
    on[Along], on-head[Leads], any-on-tail[FromX, FromY] => set-tail[Leads];
    on[Against], on-tail[Leads], any-on-head[FromX, FromY] => set-head[Leads]
  endloop
  while <on[Here, Leads]> do begin  # Walk from x, each time by the first link that leads on.
    print "node" <on[Here]>; clear[Next]; on[Here] => set[Path];
    on[Along], on-tail[Here], on-head[Leads] => set[Next];
    on[Against], on-head[Here], on-tail[Leads] => set[Next];
    for link in <on[Next], on-tail[Leads]> do begin
      print "link" <name[link]>; name[link] => set[Path], set-tail[Here], set-head[Here]; break
    end
    on[Path] => clear[Here]
  end
end
# One step of a wave, over links of any type and both ways. A link remembers how it was crossed.
procedure widen(Wave, New, Forwards, Backwards: marker) = begin
  clear[New];
  on-tail[Wave], off-head[Wave] => set[Forwards], set-head[New];
  on-head[Wave], off-tail[Wave] => set[Backwards], set-tail[New];
  on[New] => set[Wave]
end
