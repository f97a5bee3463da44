# What is both an a and a b (InAll), and what is known not to be one of them (Denied).
# `pmpm downscan --and` runs these same steps after each scan, of any semantics.
use downscan;

procedure intersection(a, b: node) shares[InAll, Denied] = begin
  downscan(a, T, F);
  take-first-scan();
  end-first-scan();
  downscan(b, T, F);
  take-scan();
  end-scan();
end

# A scan's answer moves out of T and F, which the next scan needs.
procedure take-first-scan() = take(Denied);
procedure take-scan() = take(InThis);
procedure take(Stale: marker) = begin
  clear[InThis, Stale];
  on[T] => set[InThis];
  on[F] => set[Denied];
end

# Corrections to a skeptical scan: a node that is no answer, and those that took a query of their own.
procedure omit(x: node) = name[x] => clear[T, F];
procedure affirm(x: node) = name[x] => set[InThis];
procedure deny(x: node) = name[x] => set[Denied];

procedure end-first-scan() = begin
  clear[InAll];
  on[InThis] => set[InAll];
end

procedure end-scan() = on[InAll], off[InThis] => clear[InAll];
