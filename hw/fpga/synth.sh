#!/usr/bin/env bash
# usage: synth.sh FOLDER [TABLE...]
# Synthesizes the machine's parts for the iCE40, and prints their areas as Markdown tables.
set -euo pipefail
# shellcheck source=hw/fpga/yosys.sh
source "$(dirname "${BASH_SOURCE[0]}")/yosys.sh"
mkdir -p "$1"
cd "$1"
shift

# How many cells of the part last synthesized have a type that starts with $1.
cells() {
  awk -v type="$1" 'index($1, type) == 1 { sum += $2 } END { print sum + 0 }' "$stem.stat"
}

# row LABEL MODULE [PARAMETER=VALUE...]
row() {
  synthesize "${@:2}"
  echo "| $1 | $(cells SB_LUT4) | $(cells SB_CARRY) | $(cells SB_DFF) | $(cells SB_RAM) |"
}

heading() {
  echo "| $1 | LUT4 | Carries | Flip-flops | Block RAMs |"
  echo '|---|--:|--:|--:|--:|'
}

parts_table() {
  local elements
  heading Part
  row Node pmpm_node
  row Link pmpm_link
  row Controller pmpm_controller
  for elements in 16 64; do
    row "Read-out, $elements elements" pmpm_readout "Elements=$elements"
  done
}

interconnect_table() {
  local size nodes links
  heading Interconnect
  for size in ${PMPM_SYNTH_SIZES:-2+2 2+4 4+4}; do
    nodes=${size%+*} links=${size#*+}
    row "$nodes nodes, $links links" pmpm_interconnect "Nodes=$nodes" "Links=$links"
  done
}

# lane_row LABEL MODULE [PARAMETER=VALUE...]
lane_row() {
  local two four
  synthesize "${@:2}" Lanes=2
  two=$(cells SB_LUT4)
  synthesize "${@:2}"
  four=$(cells SB_LUT4)
  echo "| $1 | $two | $four | $(((four - two) / 2)) |"
}

lane_table() {
  echo '| LUT4 in | 2 lanes | 4 lanes | One lane |'
  echo '|---|--:|--:|--:|'
  lane_row 'A node' pmpm_node
  lane_row 'The interconnect of 4 nodes, 4 links' pmpm_interconnect Nodes=4 Links=4
}

(($#)) || set -- parts interconnect lane
for table in "$@"; do
  [[ $(type -t "${table}_table") == function ]] || {
    echo "synth: no table '$table'; there are parts, interconnect and lane" >&2
    exit 2
  }
done
for table in "$@"; do
  # Held back until it is whole, so that progress lines do not break it up.
  rows=$(set -e; "${table}_table")
  printf '%s\n\n' "$rows"
done
