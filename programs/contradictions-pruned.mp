# The answers of contradictions.mp, without descending again through what is known to clash.
use contradictions;

procedure contradictions-pruned() = begin
  find-pivots();
  for c in <on[Pivot]> do begin
    clashes-below(c);
    # All that lies below a clash has just been found to clash too.
    on[Clash, Relevant] => clear[Relevant];
  end
end
