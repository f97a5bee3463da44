#!/usr/bin/env bash
# usage: coverage.sh BUILD. Runs the tests of a build with PMPM_RTL_COVERAGE, and sums up by module.
set -euo pipefail
cd "$1"
rm -rf coverage
mkdir coverage
cd coverage
# Left out: tests that need a larger machine, and those that start one for each of many cases.
../tests/machine_tests --gtest_brief=1 \
  --gtest_filter='*/rtl:RandomPrograms.RunInLockstep:Lockstep.*-*MoreLinkTypes*:*GetsAnotherCode*:*OnlySets*' >&2
../tests/reason_tests --gtest_brief=1 --gtest_filter='*/rtl:Preemption*-*MatchesTheCases*:*/Scan.Finds*' >&2
PMPM_CACHE=$PWD/cache ../tests/banked_tests --gtest_brief=1 \
  --gtest_filter='Banked/*/2:Configurations.*:Banked/Lists.*:BankedCycles.ATest*:BankedCycles.NoControl*' >&2
verilator_coverage --write merged.txt ./*.dat >&2

# A point is a line of \001key\002value pairs and a count. Its instances are taken together.
awk -F '\001' '
  /^C / {
    for (i = 2; i <= NF; ++i) { split($i, pair, "\002"); field[pair[1]] = pair[2] }
    file = field["f"]
    sub(/.*\//, "", file)
    kind = field["page"] ~ /^v_toggle/ ? "toggle" : "line"
    what = field["o"]
    count = $NF
    sub(/.* /, "", count)
    hits[file SUBSEP kind SUBSEP field["l"] SUBSEP field["n"] SUBSEP what] += count
  }
  END {
    for (point in hits) {
      split(point, key, SUBSEP)
      files[key[1]]
      all[key[1], key[2]]++
      all["total", key[2]]++
      if (hits[point] > 0) { hit[key[1], key[2]]++; hit["total", key[2]]++; continue }
      sub(/\[.*/, "", key[5])
      missed[key[2] " " key[1] ":" key[3] " " key[5]]++
    }
    files["total"]
    print "| File | Lines and branches | Toggles |\n|---|--:|--:|"
    for (file in files) {
      printf "| %s | %d / %d | %d / %d |\n", file, hit[file, "line"], all[file, "line"],
        hit[file, "toggle"], all[file, "toggle"] | "sort"
    }
    close("sort")
    print "\nNot covered:"
    for (place in missed) print "  " place " (" missed[place] ")" | "sort"
  }' merged.txt
