"""A machine with a net in it."""

from collections.abc import Mapping
from typing import Unpack

from . import _core
from ._device import Device
from ._errors import expect, warn
from ._net import Net, core_of, wrap_net
from ._options import (
    Asking,
    DownscanOptions,
    Each,
    MachineOptions,
    Names,
    Node,
    Nodes,
    Paths,
    QueryOptions,
    UpscanOptions,
    ValuesOptions,
    Watching,
    with_each,
)
from ._program import Program
from ._result import Cost, Report
from ._results import (
    ChangeResult,
    CheckResult,
    CompareResult,
    ExtensionResult,
    PathResult,
    QueryResult,
    RunResult,
    ScanResult,
    TheoryResult,
    ValuesResult,
)


def _checked(program: Program, machine: _core.Machine) -> _core.Program:
    """Warn of link types that the program names and the machine's net now lacks."""
    core = expect(program, Program, "program")._core
    warn(machine.warnings_for(core))
    return core


class Machine(Device):
    """A machine with a net loaded into it. Threads that share it take turns.

    machine: "ideal" (the default) has logic for each element; "banked" keeps them in RAM.
    engine: "fast" (the default), "systemc", "rtl" or "auto". The banked machine is always on rtl.
    banks, set, rtl, placement: Vary the banked machine. `set` is a dict of `rtl_parameters`.
    ram_costs: Your own table of the areas and energies of its RAMs.
    memory: Where its lists of links are: "on-chip", "ddr4", "hbm2", or a file of timings.
    memory_trace: A file for the accesses to that memory, which is written as a trace is.
    device: A board's serial port, or "simulated". It is held until the machine is closed.
    check: Run all engines that hold the net in lockstep, and compare them.
    array_latency, host_latency: In clocks.
    max_passes: Passes allowed to a loop that sets and clears the same marker.
    spares: Room for just so many more nodes, and as many links.
    profile: Report the cycles of each source line.
    trace, draw: Files that are written when the machine is closed, as at the end of a `with`.
    trace_nodes, trace_cycles, trace_marked, trace_changes, trace_raw, draw_markers: Their filters.
    trace_signals: Patterns, such as "u_walker.*", for signals of the banked RTL to add.

    This and each long call also take two functions. `progress(work, done, total)` is called up to
    ten times a second. If `cancel()` returns True, the call raises Cancelled. Each question takes
    a `context`, a node, and then also uses the links that hold in it.
    """

    _core: _core.Machine
    _has_changed = False

    def __init__(self, net: Net, **options: Unpack[MachineOptions]) -> None:
        super().__init__(_core.Machine(core_of(net), options), net)

    @property
    def net(self) -> Net:
        """The net that is in it, as it now stands."""
        if self._has_changed:
            self._has_changed = False
            self._net = wrap_net(self._core.net())
        return self._net

    def add(
        self, lines: Names, *, force: bool = False, **options: Unpack[Watching]
    ) -> ChangeResult:
        """Add lines of a .net file, as a text or a list: all or, if it raises an error, none.

        force: Even if that makes an answer about a new link's tail "both".
        """
        return self._change(True, lines, {**options, "force": force})

    def remove(self, lines: Names, **options: Unpack[Watching]) -> ChangeResult:
        """Remove lines of a .net file, or the link with that label, and links that end there."""
        return self._change(False, lines, options)

    def _change(self, adds: bool, lines: Names, options: Mapping[str, object]) -> ChangeResult:
        try:
            return ChangeResult(self._core.change(adds, lines, options))
        finally:  # Ctrl-C may come just after the change
            self._has_changed = True

    def upscan(self, node: Node, **options: Unpack[UpscanOptions]) -> ScanResult:
        """Find all that a node is, and is not.

        semantics: "monotonic" (the default), "skeptical", "ideal", "netl" or "shortest-path".
            The default is "netl" instead if all of the net's exceptions are CANCEL links.
        variant: "default", "published", "phased" or "simple".
        preemption: "off-path" (the default) or "on-path", if skeptical or ideal.
        limit: The most extensions to go through, if ideal.
        preemption_lanes: Conflicted nodes to check at a time, if skeptical.
        """
        return ScanResult(self._core.upscan(node, options))

    def downscan(self, node: Node, **options: Unpack[DownscanOptions]) -> ScanResult:
        """Find all that is, and is not, of a kind.

        semantics: "monotonic" (the default), "skeptical", "ideal" or "netl".
            The default is "netl" instead if all of the net's exceptions are CANCEL links.
        variant: "default", "published", "simple", "suspicion" or "exhaustive".
        preemption: "off-path" (the default) or "on-path", if skeptical or ideal.
        limit: The most extensions to go through, if ideal.
        preemption_lanes: Conflicted nodes to check at a time, if skeptical.
        and_: Only what is of these kinds too.
        """
        return ScanResult(self._core.downscan(node, options))

    def query(self, x: Node, y: Node, **options: Unpack[QueryOptions]) -> QueryResult:
        """Ask whether x is a y.

        semantics: "skeptical" (the default), "ideal", "monotonic", "netl" or "shortest-path".
            The default is "netl" instead if all of the net's exceptions are CANCEL links.
        preemption: "off-path" (the default) or "on-path", if skeptical or ideal.
        limit: The most extensions to go through, if ideal.
        preemption_lanes: Conflicted nodes to check at a time, if skeptical.
        explain: Give the path behind the answer, and its rivals.
        proof: Give a monotonic proof, or a countermodel; `all` gives a large one whole.
        most_listed: The most blockages in an explanation, and kinds in a list of `proof_text`.
        cache: Keep what x is in markers, for later queries about x.
        """
        return QueryResult(self._core.query(x, y, options))

    def compare(self, x: Node, y: Node, **options: Unpack[Asking]) -> CompareResult:
        """Ask whether x is a y under each theory, and where and why they part."""
        return CompareResult(self._core.compare(x, y, options))

    def values(self, x: Node, type: str, **options: Unpack[ValuesOptions]) -> ValuesResult:
        """List what x has by the statements of that type which it inherits.

        inverse: List all that has the value x instead.
        explain: Say where each statement comes from, and what masks or cancels it.
        """
        return ValuesResult(self._core.values(x, type, options))

    def path(
        self,
        start: Node,
        expression: str,
        *,
        rules: Paths | None = None,
        **options: Unpack[Asking],
    ) -> PathResult:
        """Follow a path expression, such as "parent / sister". `rules` are files of path rules."""
        return PathResult(self._core.path(start, expression, {**options, "rules": rules}))

    def theory(self, *, each: Each | None = None, **options: Unpack[Asking]) -> TheoryResult:
        """List every statement that the net supports under skeptical semantics.

        each: A function that gets the statements in turn. The result then keeps none.
        """
        return TheoryResult(self._core.theory(with_each(options, each)))

    def extension(
        self,
        start: Node | None = None,
        *,
        limit: int | None = None,
        each: Each | None = None,
        **options: Unpack[Asking],
    ) -> ExtensionResult:
        """List the paths that skeptical semantics permits, from one node or from all.

        limit: The most to list; by default, 10,000.
        each: A function that gets the paths in turn. The result then keeps none.
        """
        given = {**options, "start": start, "limit": limit}
        return ExtensionResult(self._core.extension(with_each(given, each)))

    def check(self, *, semantics: str | None = None, **options: Unpack[Asking]) -> CheckResult:
        """Find contradictions, and faults among CANCEL links.

        semantics: "monotonic", "skeptical" or "netl". By default, CANCEL links are checked by
            netl and -/-> links monotonically.
        """
        return CheckResult(self._core.check({**options, "semantics": semantics}))

    def run(
        self,
        program: Program,
        *arguments: str | int,
        show: Names | None = None,
        each: Each | None = None,
        keep_markers: bool = False,
        **options: Unpack[Watching],
    ) -> RunResult:
        """Clear the markers, run a program, and read the markers back.

        arguments: The procedure's nodes, link types, numbers and markers, as for `pmpm run`.
        show: The markers to read back; by default, all.
        each: A function that gets each `print` as it happens. The result then keeps none.
        keep_markers: Start from those that the latest runs and `set_marker` have left, by name.
        """
        given = with_each({**options, "show": show, "keep_markers": keep_markers}, each)
        return RunResult(self._core.run(_checked(program, self._core), arguments, given))

    def execute(
        self,
        program: Program,
        *arguments: str | int,
        keep_markers: bool = False,
        **options: Unpack[Watching],
    ) -> Cost:
        """Run a program as `run` does, but read nothing back. `nodes_with` can do that later."""
        core = _checked(program, self._core)
        cost, warnings = self._core.execute(core, arguments, bool(keep_markers), options)
        warn(warnings)
        return Cost(cost)

    def set_marker(self, marker: str, nodes: Nodes, **options: Unpack[Watching]) -> Cost:
        """Set a marker on nodes or labelled links, for a run with `keep_markers`."""
        return Cost(self._core.set_marker(marker, () if nodes is None else nodes, options))

    def clear_marker(self, marker: str, **options: Unpack[Watching]) -> Cost:
        """Take a marker off all that bears it, and keep the others."""
        return Cost(self._core.set_marker(marker, None, options))

    @property
    def engine(self) -> str:
        """The engine that simulates it."""
        return self._core.engine()

    @property
    def last_cost(self) -> Cost:
        """The cost of the latest call that ran the machine."""
        return Cost(self._core.last_cost())

    @property
    def total_cost(self) -> Cost:
        """The cost of all calls so far."""
        return Cost(self._core.total_cost())

    def report(self) -> Report:
        """Return the total cost with the settings, and any statistics and profile."""
        return Report(self._core.report())
