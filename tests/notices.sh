#!/usr/bin/env bash
# notices.sh CMAKE BUILD: the installed tree names the authors and the terms of each work it embeds.
set -euo pipefail
prefix=$(mktemp -d)
trap 'rm -rf "$prefix"' EXIT
"$1" --install "$2" --prefix "$prefix" >/dev/null

while IFS='|' read -r work author terms; do
  notice=$(awk -v title="======== $work ========" '/^======== .* ========$/ { on = $0 == title } on' \
    "$prefix/share/doc/pmpm/copyright")
  for text in "$author" "$terms"; do
    [[ $notice != *"$text"* ]] || continue
    echo "the notice of $work lacks \"$text\"" >&2
    exit 1
  done
done <<'END'
Verilator's runtime|Wilson Snyder|Standard Version
CLI11|University of Cincinnati|Redistributions in binary form
nlohmann/json|Niels Lohmann|Permission is hereby granted
Hedley, in nlohmann/json|Evan Nemerson|SPDX-License-Identifier
Abseil, in nlohmann/json|Abseil Authors|SPDX-License-Identifier
fmt|Victor Zverovich|Permission is hereby granted
spdlog|Gabi Melman|Permission is hereby granted
SystemC|Accellera|Apache License
END
