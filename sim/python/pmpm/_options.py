"""The keywords of each call, for type checkers and editors. None stands for the default."""

import json
from collections.abc import Callable, Iterable, Mapping
from os import PathLike
from typing import Any, TypedDict

StrPath = str | PathLike[str]
Names = str | Iterable[str]
Node = str | int
Nodes = Node | Iterable[Node]
Paths = StrPath | Iterable[StrPath]
Each = Callable[[dict[str, Any]], object]


class Watching(TypedDict, total=False):
    progress: Callable[[str, int, int], object] | None
    cancel: Callable[[], object] | None


class ReadOptions(Watching, total=False):
    format: str | None
    encoding: str | None
    child_column: str | int | None
    parent_column: str | int | None
    type_column: str | int | None
    level_columns: str | Iterable[str | int] | None
    undirected: bool | None
    is_a: Names | None
    with_: Paths | None
    keep_text: bool | None


class TraceFilter(Watching, total=False):
    trace_nodes: Nodes | None
    trace_cycles: str | None
    trace_marked: bool | None
    trace_changes: bool | None
    trace_raw: bool | None
    trace_signals: Names | None


class MachineOptions(TraceFilter, total=False):
    """The keywords of `Machine`, and of each function that builds a machine of its own."""

    machine: str | None
    banks: int | None
    set: Mapping[str, int] | None
    rtl: StrPath | None
    placement: StrPath | None
    device: StrPath | None
    ram_costs: StrPath | None
    memory: StrPath | None
    memory_trace: StrPath | None
    engine: str | None
    check: bool | None
    max_passes: int | None
    array_latency: int | None
    host_latency: int | None
    spares: int | None
    profile: bool | None
    trace: Paths | None
    draw: Paths | None
    draw_markers: Names | None


class Asking(Watching, total=False):
    context: Node | None


class UpscanOptions(Asking, total=False):
    semantics: str | None
    variant: str | None
    preemption_lanes: int | None
    preemption: str | None
    limit: int | None


class DownscanOptions(UpscanOptions, total=False):
    and_: Nodes | None


class QueryOptions(Asking, total=False):
    semantics: str | None
    preemption_lanes: int | None
    preemption: str | None
    limit: int | None
    explain: bool | None
    proof: bool | None
    cache: bool | None
    all: bool | None
    most_listed: int | None


class ValuesOptions(Asking, total=False):
    inverse: bool | None
    explain: bool | None


def with_each(options: Mapping[str, object], each: Each | None) -> dict[str, object]:
    """Add the option `each`, whose items the library hands over as JSON."""
    if not callable(each):
        return {**options, "each": each}

    def decoded(item: str) -> None:
        each(json.loads(item))

    return {**options, "each": decoded}
