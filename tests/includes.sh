#!/usr/bin/env bash
# Checks that includes run one way: a layer may include itself and the layers listed before it.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
layers="compiler hw sim/net sim/formats sim/graph sim/generate sim/engine sim/host sim/trace sim/replay
  sim/debug sim/reason sim/bench sim/api sim/cli"
includes=$(grep -rE '^#include "(compiler|hw|sim)/' compiler hw sim | sed 's/:#include "/ /; s/"$//')

awk -v layers="${layers//$'\n'/}" '
  BEGIN { count = split(layers, name, " ") }
  function rank(path, i) {
    for (i = 1; i <= count; ++i) if (index(path, name[i] "/") == 1) return i
    print path " is in no layer"
    failed = 1
  }
  rank($2) > rank($1) { print $1 " must not include " $2; failed = 1 }
  END { exit failed }' <<<"$includes"
# It fails on a circle among files.
tsort <<<"$includes" >/dev/null
