# The answers of contradictions.mp, without descending again through what is known to clash.
use contradictions;

procedure contradictions-pruned() shares[Clash] = search-pruned(cancel);

# For a net whose CANCEL links are checked by netl.mp.
procedure without-cancel-links() shares[Clash] = search-pruned("-/->");

procedure search-pruned(also: link-type) = begin
  find-pivots(also);
  for c in <on[Pivot]> do begin
    clashes-below(c, also);
    # All that lies below a clash has just been found to clash too.
    on[Clash, Relevant] => clear[Relevant];
  end
end
