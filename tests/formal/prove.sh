#!/usr/bin/env bash
# Proves the assertions of each harness, reaches its witnesses, and refutes its mutants.
# usage: prove.sh LOG_DIRECTORY [HARNESS...]
# HARNESS-off-chip is that harness with the macro PMPM_OFF_CHIP, and has no mutants of its own.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
rtl=$here/../../hw/rtl
mkdir -p "${1:?usage: prove.sh LOG_DIRECTORY [HARNESS...]}"
cd "$1"
shift

induct='sat -tempinduct -set-assumes -show-inputs -show-regs -maxsteps 3'
# A search from reset: what it finds is a real run, unlike a failed induction step.
search='sat -tempinduct-baseonly -set-assumes -show-inputs -show-regs -maxsteps 30'

# A newer Yosys reads an assertion as a cell that `sat` does not know.
lower_checks=''
[[ $(yosys -h chformal) != *-lower* ]] || lower_checks='chformal -lower;'

fail() {
  echo "prove: $*" >&2
  exit 1
}

# run NAME VERDICT COMMANDS: whether Yosys, working on the sources in NAME/, gives that verdict.
# A RAM that is read beyond its last word may give anything.
run() {
  local files
  files=$(awk -F / '!seen[$NF]++ { printf "%s ", $NF }' "$rtl/files.f" "$rtl/banked/files.f")
  (cd "$1" && yosys -p "read_verilog -defer -formal -sv $macro $files proof.sv
    hierarchy -check -top ${base}_proof; proc; $lower_checks memory_collect; memory_map
    setundef -undriven -anyseq *pmpm_ram*; flatten; opt_clean; check -assert
    $3" >yosys.log 2>&1) || fail "Yosys failed: $(tail -n 1 "$1/yosys.log"); see $PWD/$1/yosys.log"
  grep -qF "$2" "$1/yosys.log"
}

copy_sources() {
  mkdir -p "$1"
  cp "$rtl"/*.sv "$rtl"/banked/*.sv "$1"
  cp "$here/${base}_proof.sv" "$1/proof.sv"
}

simplify='opt -fast -fine; wreduce; opt_clean -purge'
# Only a proof is hard enough to repay the time that this takes.
to_gates='techmap; opt -fast'
proved='Induction step proven: SUCCESS'
found='model found for base case: FAIL'

mutations() {
  sed -n "/^$base @ /s/ @ /@/gp" "$here/mutations.txt"
}

prove() {
  local name names checks=''
  mapfile -t names < <(grep -oP '^ *\K\w+(?= :( assert|$))' "$here/${base}_proof.sv")
  for name in "${names[@]}"; do
    checks+="select -assert-count 1 t:\$assert c:$name %i; "
    [[ $name == lemma_* || $(mutations) == *"@$name@"* ]] || fail "$name has no mutation"
  done
  copy_sources "$harness"
  run "$harness" "$proved" "$checks select -assert-count ${#names[@]} t:\$assert
    $simplify; $to_gates; $induct -prove-asserts" ||
    fail "the $harness assertions are not proved; see $PWD/$harness/yosys.log"
  printf "proved   $harness.%s\n" "${names[@]}"
}

# Assumptions that ruled out every interesting run would prove anything.
reach() {
  local name names
  mapfile -t names < <(grep -oP 'assign \Kreach_\w+' "$here/${base}_proof.sv")
  ((${#names[@]})) || fail "$harness has no witness"
  for name in "${names[@]}"; do
    copy_sources "$harness.$name"
    run "$harness.$name" "$found" "chformal -assert -remove; $simplify; $search -prove $name 0" ||
      fail "no run gets to $harness.$name: the assumptions may be too strong"
    echo "reached  $harness.$name"
  done
}

# Every other assertion is removed, so the counterexample is to the one named.
refute() {
  local name module text replacement source mutant count=0
  while IFS=@ read -r _ name module text replacement; do
    mutant=$harness.mutant$((++count))
    copy_sources "$mutant"
    source=$(<"$mutant/pmpm_$module.sv")
    [[ $source == *"$text"* && $source != *"$text"*"$text"* && $text != "$replacement" ]] ||
      fail "the mutation for $name does not apply: '$text' must occur once in pmpm_$module.sv"
    printf '%s\n' "${source/"$text"/"$replacement"}" >"$mutant/pmpm_$module.sv"
    run "$mutant" "$found" "chformal -assert -remove t:\$assert c:$name %d
      select -assert-count 1 t:\$assert; $simplify; $search -prove-asserts" ||
      fail "$harness.$name misses '$replacement' in pmpm_$module.sv"
    echo "refuted  $harness.$name, with '$replacement' in pmpm_$module.sv"
  done < <(mutations)
}

harnesses=(array readout sequencer switch bank bank-off-chip runs reader visit barrier barrier-off-chip)
(($#)) || set -- "${harnesses[@]}"
for harness; do
  [[ " ${harnesses[*]} " == *" $harness "* ]] || fail "no harness '$harness': try one of ${harnesses[*]}"
done
workers=()
for harness; do
  (
    base=${harness%-off-chip} macro=
    [[ $base == "$harness" ]] || macro=-DPMPM_OFF_CHIP
    prove
    reach
    [[ -n $macro ]] || refute
  ) &
  workers+=($!)
done
status=0
for worker in "${workers[@]}"; do wait "$worker" || status=1; done
exit "$status"
