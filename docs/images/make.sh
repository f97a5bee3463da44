#!/usr/bin/env bash
# usage: make.sh PMPM. Remakes the pictures in this folder, except the two block diagrams,
# machine.svg and banked.svg, which are edited as SVG. The programs come from the pages themselves.
set -euo pipefail
PATH=$(dirname "$(realpath "$1")"):$PATH
images=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
docs=$images/..
wordnet=/usr/share/wordnet
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
exec >/dev/null

# from_page PAGE FILE saves the block that starts with the comment "# FILE".
from_page() {
  sed -n "/^# $2\$/,/^\`\`\`/p" "$docs/$1" | sed '$d' >"$2"
}

# page_shot URL WIDTH,HEIGHT PNG
page_shot() {
  chromium --headless --no-sandbox --disable-gpu --disable-background-networking \
    --user-data-dir=profile --virtual-time-budget=2000 --window-size="$2" --screenshot="$3" \
    "file://$work/$1" 2>/dev/null
}

# wave_shot LAYOUT HEIGHT PNG shows GTKWave at that height, without its toolbar.
wave_shot() {
  local height=$(($2 + 110))
  sed -i "s/^\[size\] .*/[size] 1280 $height/" "$1"
  # shellcheck disable=SC2016  # the inner shell expands these
  xvfb-run -a -s "-screen 0 1280x${height}x24" bash -c \
    'gtkwave "$1" 2>/dev/null & sleep 5; import -window root screen.png; kill $!' _ "$1"
  convert screen.png -crop "1280x$2+0+96" +repage -strip "$3"
}

plots() {
  pmpm bench depth --out depth 2>/dev/null
  cp depth/{scans,growth,query,latency,lanes,remedies,theories,cancellation,rules}.svg "$images"

  pmpm bench banks --net nouns.net --out banks 2>/dev/null
  cp banks/banks.svg "$images"
  cp banks/depth.svg "$images/banks-depth.svg"

  pmpm bench banks --program downscan --net $wordnet --args entity.n.01 --out workbench \
    --sweep QueueDepth=4,16,64 --sweep placement=interleaved,subtree 2>/dev/null
  cp workbench/causes.svg "$images/workbench.svg"

  pmpm bench graphs --family kronecker --program bfs --scale 10 --roots 4 --out graphs \
    --sweep Banks=2,4,8 --sweep placement=interleaved,subtree 2>/dev/null
  cp graphs/area.svg "$images"

  from_page reference/tracing.md route.mp
  pmpm run route.mp programs/nets/clyde.net clyde elephant --draw "$images/route.svg"
  pmpm query programs/nets/clyde.net clyde gray.thing --draw "$images/argument.svg"
}

tutorial() {
  from_page learn/tutorial.md pets.net
  from_page learn/tutorial.md lca.mp
  pmpm run lca.mp pets.net cat dog --trace lca.fst
  wave_shot lca.gtkw 960 "$images/tutorial-wave.png"
  sed -i 's/on-head\[Common\] => clear-tail/on-tail[Common] => clear-head/' lca.mp
  pmpm bench depth --program lca.mp --bound 2k+8 --args bottom,bottom --out lca 2>/dev/null
  cp lca/depth.svg "$images/tutorial-depth.svg"
}

waveforms() {
  pmpm upscan programs/nets/jumbo.net jumbo --trace jumbo.fst
  wave_shot jumbo.gtkw 580 "$images/gtkwave.png"

  from_page reference/tracing.md hub.mp
  pmpm generate tree --depth 1 --branching 96 --width 96 -o star.net
  pmpm run hub.mp star.net --machine banked --banks 4 --trace hub.fst --trace-nodes top,n1.1
  wave_shot hub.gtkw 1040 "$images/banks-gtkwave.png"
}

replays() {
  from_page ../README.md common.mp
  pmpm run common.mp $wordnet --trace common.html
  page_shot 'common.html#99' 1200,740 "$images/common.png"

  pmpm query programs/nets/nested-diamonds.net nixon anti.military --trace nixon.html
  page_shot 'nixon.html#40' 1280,800 "$images/replay.png"
}

# A frame for each cycle in which the wave moves, and a pause on the last.
animation() {
  pmpm downscan nouns.net entity.n.01 --trace entity.html
  for cycle in $(seq -w 2 21); do
    page_shot "entity.html#$cycle" 1200,720 "frame$cycle.png"
  done
  convert -delay 45 frame*.png -delay 150 frame21.png -crop 1200x616+0+0 +repage -loop 0 +dither -colors 96 \
    -layers OptimizeTransparency "$images/wave.gif"
}

pmpm examples --out programs
pmpm convert $wordnet -o wordnet.net
grep -E '^\S+\.n\.[0-9]+ -> ' wordnet.net >nouns.net
plots
tutorial
waveforms
replays
animation
