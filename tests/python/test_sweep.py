"""Each row of a sweep is what a single run counts."""

import pickle
from pathlib import Path

import pandas
import pytest

import pmpm

TREE = pmpm.generate("tree", depth=4, branching=3, width=30)
CALL = (pmpm.Program.builtin("lca"), "bottom", "top")


def test_the_banked_machine_makes_a_table():
    over = {"banks": [1, 4], "array-latency": range(2), "placement": ["subtree", "random:3"]}
    rows = pmpm.sweep(TREE, *CALL, over=over, machine="banked", host_latency=2)
    table = pandas.DataFrame(rows)
    assert list(table)[:5] == ["Banks", "array_latency", "placement", "commands", "cycles"]
    assert list(table.Banks) == [1] * 4 + [4] * 4
    assert list(table.array_latency) == [0, 0, 1, 1] * 2
    for row in rows:
        machine = {"banks": row.Banks, "array_latency": row.array_latency, "host_latency": 2}
        single = pmpm.Machine(TREE, machine="banked", placement=row.placement, **machine).run(*CALL)
        assert (row.commands, row.cycles) == (single.commands, single.cycles)
        assert row.report.statistics == single.statistics
        for key in ("bottleneck", "ram_bits", "area_mm2", "energy_pj"):
            assert row[key] == single.statistics[key]
        assert row.speed_up == rows[0].cycles / single.cycles
    kinds = ["commands", "array_wait", "read_out", "host", "plan", "walk", "drain", "apply"]
    assert list(table[kinds].sum(axis=1)) == list(table.cycles)
    assert list(table.filter(like="_percent").sum(axis=1)) == pytest.approx([100] * 8)


def test_the_ideal_machine_has_latencies():
    rows = pmpm.sweep(TREE, *CALL, over={"host_latency": [0, 9], "array_latency": [0, 3]})
    for row in rows:
        single = pmpm.Machine(TREE, host_latency=row.host_latency, array_latency=row.array_latency)
        assert row.cycles == single.run(*CALL).cycles
    assert len({row.cycles for row in rows}) == 4
    copied = pickle.loads(pickle.dumps(rows))
    assert (copied, copied[3].report.settings["host_latency"]) == (rows, 9)


def test_a_value_may_be_a_path():
    Path("banks.csv").write_text("top,1\n")
    over = {"placement": [Path("banks.csv")]}
    assert pmpm.sweep(TREE, *CALL, over=over, machine="banked")[0].placement == "banks.csv"


@pytest.mark.parametrize(
    ("over", "options", "cause"),
    [
        ({"Banks": [2]}, {}, 'Banks needs `machine="banked"`'),
        ({"QueDepth": [2]}, {"machine": "banked"}, "did you mean 'QueueDepth'"),
        ({"host_latency": []}, {}, "has no values"),
        ({"host_latency": [1, -1]}, {}, "a whole number"),
        ({"placement": ["subtree", "absent.csv"]}, {"machine": "banked"}, "no file 'absent.csv'"),
        ({"host_latency": [1]}, {"trace": "run.vcd"}, "of one machine"),
    ],
)
def test_mistakes_are_refused_before_any_run(over, options, cause):
    seen = []
    with pytest.raises(pmpm.BadInput, match=cause):
        pmpm.sweep(TREE, *CALL, over=over, progress=lambda *now: seen.append(now), **options)
    assert not seen


def test_it_can_be_followed_and_cancelled():
    seen = []
    with pytest.raises(pmpm.Cancelled):
        pmpm.sweep(
            pmpm.generate("chain", depth=100_000),
            *CALL,
            over={"host_latency": range(4000)},
            progress=lambda *now: seen.append(now),
            cancel=lambda: len(seen) > 1,
        )
    assert seen[0] == ("machines measured", 0, 4000)


def test_the_memory_can_be_swept_and_traced(tmp_path):
    chip, dram = pmpm.sweep(TREE, *CALL, over={"memory": ["on-chip", "ddr4"]}, machine="banked")
    assert chip.commands == dram.commands
    assert chip.memory_energy_pj == 0 < dram.memory_energy_pj
    trace = tmp_path / "accesses"
    with pmpm.Machine(TREE, machine="banked", memory="ddr4", memory_trace=trace) as machine:
        single = machine.run(*CALL)
    assert single.cycles == dram.cycles
    assert 64 * trace.read_text().count("READ") == single.statistics["memory"]["bytes_read"]
