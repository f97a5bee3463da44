#!/usr/bin/env bash
# usage: synth.sh FOLDER [TABLE...] [PARAMETER=VALUE...]
# Synthesizes the ideal machine's parts for the iCE40, and the banked machine for UltraScale+, and
# prints their areas as Markdown tables. The parameters are the banked machine's.
set -euo pipefail
# shellcheck source=hw/fpga/yosys.sh
source "$(dirname "${BASH_SOURCE[0]}")/yosys.sh"
mkdir -p "$1"
cd "$1"
shift

# How many cells of the part last synthesized have a type that starts with the pattern $1. The last
# section of the statistics is the whole design's.
cells() {
  awk -v type="^($1)" '/^===/ { sum = 0 } $1 ~ type { sum += $2 } END { print sum + 0 }' "$stem.stat"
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

# for_ultrascale PART BANKS sets `used` to the LUTs, flip-flops, UltraRAMs, halves of block RAMs and
# LUT RAMs of the bank or the controller of such a machine, or of the rest. These are the main steps
# of synth_xilinx: the whole takes minutes over so much RAM. A RAM left for flip-flops is an error.
for_ultrascale() {
  local choose="setattr -mod -unset top; setattr -mod -set top 1 *pmpm_$1; hierarchy" hide=
  if [[ $1 == rest ]]; then choose='' hide='blackbox *pmpm_bank *pmpm_controller; hierarchy'; fi
  stem=$(tr ' ' - <<<"xcup${macro:+ $macro} $*${settings[*]:+ ${settings[*]}}")
  run_yosys "
    $choose
    tee -q -o $stem.bits stat
    $hide
    flatten; opt_expr; opt_reduce; opt -fast; wreduce; alumacc; memory_dff; opt_clean
    memory_libmap -lib +/xilinx/lutrams_xcu.txt -lib +/xilinx/brams_xc4v.txt -lib +/xilinx/urams.txt \
      -D HAS_SIZE_36 -D HAS_MIXWIDTH_SDP -D HAS_ADDRCE
    select -assert-none t:\$mem*
    setparam -unset INIT t:\$__XILINX*
    techmap -map +/xilinx/lutrams_xc5v_map.v -map +/xilinx/brams_xcu_map.v
    opt_expr -full; opt_clean; techmap; opt_expr -mux_undef; opt_merge; opt_clean; abc -fast -lut 6; opt_clean" \
    pmpm_banked_top "${settings[@]}" "Banks=$2"
  used=("$(cells '.lut')" "$(cells '.*DFF')" "$(cells '.*URAM')"
    "$((2 * $(cells RAMB36) + $(cells RAMB18)))" "$(cells 'RAM[0-9]')")
}

ultrascale_row() {
  echo "| $1 | ${used[0]} | ${used[1]} | $2 | ${used[2]} | $(((used[3] + 1) / 2)) | ${used[4]} |"
}

ram_bits() {
  awk '/Number of memory bits/ { bits = $NF } END { print bits }' "$stem.bits"
}

# A bank and the controller are synthesized once, with the addresses of the most banks, and added to the rest.
banks_table() {
  local banks bank controller i
  echo '| Banked machine | LUT6 | Flip-flops | RAM bits | UltraRAMs | Block RAMs | LUT RAMs |'
  echo '|---|--:|--:|--:|--:|--:|--:|'
  for_ultrascale bank "${sizes[-1]}"
  ultrascale_row 'A bank' "$(ram_bits)"
  bank=("${used[@]}")
  for_ultrascale controller "${sizes[-1]}"
  ultrascale_row 'The controller' "$(ram_bits)"
  controller=("${used[@]}")
  for banks in "${sizes[@]}"; do
    for_ultrascale rest "$banks"
    for i in "${!used[@]}"; do used[i]=$((used[i] + banks * bank[i] + controller[i])); done
    ultrascale_row "The whole, of $banks" "$(ram_bits)"
  done
}

# The same with the lists in a memory, of the size that --memory gives them unless it is set.
off-chip_table() {
  local macro=PMPM_OFF_CHIP settings=("${settings[@]}")
  [[ " ${settings[*]}" == *' ListEntries='* ]] || settings+=("ListEntries=$((1 << 23))")
  banks_table
}

tables=() settings=() sizes=(1 2 4 8 16)
for word in "$@"; do
  case $word in
    Banks=*) sizes=("${word#*=}") ;;
    *=*) settings+=("$word") ;;
    *) tables+=("$word") ;;
  esac
done
# A user's RTL and parameters are those of the banked machine.
if ((!${#tables[@]})) && [[ -n ${PMPM_RTL:-} || $# != 0 ]]; then tables=(banks); fi
((${#tables[@]})) || tables=(parts interconnect lane banks)
set -- "${tables[@]}"
for table in "$@"; do
  [[ $(type -t "${table}_table") == function ]] || {
    echo "synth: no table '$table'; there are parts, interconnect, lane, banks and off-chip" >&2
    exit 2
  }
done
for table in "$@"; do
  # Held back until it is whole, so that progress lines do not break it up.
  rows=$(set -e; "${table}_table")
  printf '%s\n\n' "$rows"
done
