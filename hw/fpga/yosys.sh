# shellcheck shell=bash
# Runs Yosys on one module, for synth.sh and route.sh. Files are written to the current folder.

hw=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Whether a file exists and is newer than the hardware's sources and these scripts.
up_to_date() {
  [[ -f $1 && -z $(find "$hw/rtl" "$hw/fpga" -type f -newer "$1") ]]
}

# synthesize MODULE [PARAMETER=VALUE...] sets `stem`, and writes $stem.json and $stem.stat.
synthesize() {
  local sources setting parameters=
  stem=$(tr ' ' - <<<"$*")
  up_to_date "$stem.stat" && return
  echo "yosys: $*" >&2
  sources=$(while read -r file; do printf '"%s" ' "$hw/rtl/$file"; done <"$hw/rtl/files.f")
  for setting in "${@:2}"; do parameters+=" -chparam ${setting/=/ }"; done
  # Latches are sought before synth_ice40, which would hide them in LUTs. Its last step is replaced,
  # to skip the renaming of cells.
  yosys -qq -l "$stem.log" -p "
    read_verilog -sv -defer $sources \"$hw/fpga/pmpm_serial.sv\"
    hierarchy -top $1 $parameters
    proc
    select -assert-none t:\$*latch* t:\$sr
    synth_ice40 -run :check
    check -assert
    blackbox =A:whitebox
    write_json $stem.json
    tee -q -o $stem.stat stat" >&2 || {
    echo "yosys: $1 has a latch or an error; see $PWD/$stem.log" >&2
    exit 1
  }
}
