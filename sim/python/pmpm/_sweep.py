"""One program on many machines."""

from collections.abc import Iterable, Mapping
from typing import Any, Unpack

from . import _core
from ._net import Net, core_of
from ._options import MachineOptions, StrPath
from ._program import Program, program_for
from ._result import Report


# A real dict, since pandas would sort the keys of any other mapping.
class SweepResult(dict[str, Any]):
    """One machine's row of a sweep. Its keys are also attributes.

    They are the swept names, `commands`, `cycles`, the other kinds of cycle, and the `speed_up`
    over the first row. The banked machine adds `ram_bits`, `area_mm2`, `energy_pj`,
    `memory_energy_pj`, its `bottleneck` and each cause's percentage. `report` has the settings and
    statistics.
    """

    commands: int
    cycles: int
    report: Report

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f"this SweepResult has no '{name}'; it has {', '.join(self)}")
        return self[name]


def _row_of(configuration: Mapping[str, str], report: Report, speed_up: float) -> SweepResult:
    row = SweepResult()
    row.report = report
    for name, value in configuration.items():
        row[name] = value if name in ("memory", "placement", "rtl") else int(value)
    row.update(commands=report.commands, cycles=report.cycles, **report.cycle_breakdown)
    del row["broadcast"]  # the same as the commands
    row["speed_up"] = speed_up
    if statistics := report.get("statistics"):
        for key in ("ram_bits", "area_mm2", "energy_pj", "bottleneck"):
            row[key] = statistics[key]
        row["memory_energy_pj"] = statistics.get("memory", {}).get("energy_pj", 0.0)
        causes = statistics["causes"]
        for cause, clocks in causes.items():
            row[f"{cause}_percent"] = 100 * clocks / max(1, sum(causes.values()))
    return row


def sweep(
    net: Net,
    program: Program,
    *arguments: str | int,
    over: Mapping[str, Iterable[int | StrPath]],
    **options: Unpack[MachineOptions],
) -> list[SweepResult]:
    """Run a program on a machine for each combination of values. The list makes a DataFrame.

    over: The values of each name, such as {"Banks": [1, 4], "array_latency": range(4)}. A name is
        array_latency or host_latency; or, with machine="banked", one of `rtl_parameters`,
        memory, placement or rtl. The last name's values change fastest.

    The other keywords are those of `Machine`, without traces. `progress` counts the machines.
    """
    rows = _core.sweep(core_of(net), program_for(program, net), arguments, over, options)
    return [_row_of(values, Report(outcome), speed_up) for values, outcome, speed_up in rows]
