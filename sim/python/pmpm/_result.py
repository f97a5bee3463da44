"""What results can do: give their JSON as attributes, show themselves, and more by their kind."""

import html
import json
import reprlib
import tempfile
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, NoReturn, Unpack

from . import _core
from ._errors import BadInput, warn
from ._net import Net, wrap_net
from ._options import Names, Paths, TraceFilter
from ._pictures import Drawing, Replay

Object = dict[str, Any]

# JSON keys that cannot be attributes as they are.
_KEY_OF = {"and_": "and", "shortest_path": "shortest-path", "on_path": "on-path"}

_BRIEF = reprlib.Repr()
_BRIEF.maxlist = _BRIEF.maxdict = 8
_BRIEF.maxstring = 80


class Result(Mapping[str, Any]):
    """The object that a command prints with --json. Its keys are also attributes.

    Some keys are there only with certain options, so `result.get(key)` may help.
    """

    _headline: ClassVar[str] = ""  # the keys that it shows

    def __init__(self, outcome: _core.Outcome) -> None:
        if not isinstance(outcome, _core.Outcome):
            raise TypeError("`outcome` must come from pmpm: get a result from a call")
        self._outcome: _core.Outcome | None = outcome
        warn(outcome.warnings())

    def to_dict(self) -> dict[str, Any]:
        """Return a new dict of the JSON object."""
        fresh: dict[str, Any] = json.loads(self.to_json())
        return fresh

    def to_json(self) -> str:
        """Return the JSON object's text."""
        return self._outcome.json() if self._outcome else json.dumps(self._fields)

    # Writing and parsing the JSON takes longer than a small scan, so it waits until it is needed.
    @cached_property
    def _fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = json.loads(self._alive().json())
        return fields

    def _alive(self) -> _core.Outcome:
        if self._outcome is None:
            raise BadInput("a result that was pickled or copied keeps only its data")
        return self._outcome

    if not TYPE_CHECKING:  # which should know only the keys that each class declares

        def __getattr__(self, name: str) -> Any:
            if name.startswith("_"):
                raise AttributeError(name)
            try:
                return self._fields[_KEY_OF.get(name, name)]
            except KeyError:
                message = f"this {type(self).__name__} has no '{name}'; it has {', '.join(self)}"
                raise AttributeError(message) from None

    def __getitem__(self, key: str) -> Any:
        return self._fields[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self})

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "_fields": self._fields, "_outcome": None}

    def _summary(self) -> dict[str, str]:
        keys = (*self._headline.split(), "commands", "cycles", "engine")
        return {key: _BRIEF.repr(self[key]) for key in keys if key in self}

    def __repr__(self) -> str:
        fields = " ".join(f"{key}={text}" for key, text in self._summary().items())
        return f"<pmpm.{type(self).__name__} {fields}>"

    def _picture(self) -> Drawing | None:
        return None

    def _repr_html_(self) -> str:
        rows = "".join(
            f'<tr><th>{key}</th><td style="text-align: left">{html.escape(text)}</td></tr>'
            for key, text in self._summary().items()
        )
        picture = self._picture()
        # MathJax would take a name with dollar signs for a formula.
        return (
            f'<table class="tex2jax_ignore mathjax_ignore" style="margin: 0 0 1em">{rows}</table>'
            f"{picture._repr_html_() if picture else ''}"
        )


class Marking(Result):
    """A result whose markers can be drawn, and whose run can be recorded afterwards.

    To record it, a new machine with the same options runs it again, with the same cycles.
    """

    def draw(self, markers: Names = ()) -> Drawing:
        """Draw the part of the net that bears these markers; by default, any marker."""
        svg = self._alive().draw(markers)
        return self._draw_again(markers) if svg is None else Drawing(svg)

    def _draw_again(self, markers: Names) -> Drawing:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "markers.svg")
            self._alive().run_again({"draw": file, "draw_markers": markers}, False)
            return Drawing(file.read_text("utf-8"))

    def trace(self, files: Paths, **options: Unpack[TraceFilter]) -> None:
        """Record the run as .vcd, .fst, .html, .tsv or .jsonl, with a Machine's trace filters."""
        warn(self._alive().run_again({**options, "trace": files}, True))

    def replay(self, height: int = 620, **options: Unpack[TraceFilter]) -> Replay:
        """Record the run as a page that plays in a notebook, so many pixels high."""
        with tempfile.TemporaryDirectory() as folder:
            page = Path(folder, "replay.html")
            self.trace(page, **options)
            return Replay(page.read_text("utf-8"), height)

    def _picture(self) -> Drawing | None:
        return self.draw() if self._outcome else None


class Cost(Result):
    """Commands and cycles, as the machine counted them."""

    commands: int
    cycles: int
    cycle_breakdown: dict[str, int]


class Report(Cost):
    """What every call that runs a machine reports."""

    engine: str
    machine: str
    banks: int | None
    load_cycles: int
    read_back_cycles: int
    settings: Object
    checked_against: list[str]  # with `check`
    statistics: Object  # on the banked machine
    traffic: dict[str, int]  # on a board, in place of those
    profile: list[Object]  # with `profile`


class Scanning(Marking):
    true: list[str]
    false: list[str]

    # An upscan takes two microseconds, so each call that is saved here counts.
    def __init__(self, outcome: _core.Outcome) -> None:
        if not isinstance(outcome, _core.Outcome):
            super().__init__(outcome)  # which refuses it
        self._outcome = outcome
        self.true, self.false, warnings = outcome.scan()
        if warnings:
            warn(warnings)


class Querying(Marking):
    @property
    def proof_text(self) -> str | None:
        """The proof or the countermodel in words, if `proof` was asked for."""
        return self._alive().proof_text()

    def draw(self, markers: Names = ()) -> Drawing:
        """Draw the arguments behind the answer, or else what bore these markers at the end."""
        return self._draw_again(markers)

    def __bool__(self) -> NoReturn:
        raise TypeError('a query has four possible answers; test `result.answer == "yes"`')


class Valuing(Marking):
    @property
    def values(self) -> list[str]:  # type: ignore[override]
        """The key of that name, in place of a Mapping's method."""
        found: list[str] = self["values"]
        return found

    def draw(self, markers: Names = ()) -> Drawing:
        """Draw what bore these markers at the end; by default, T and the statements that hold."""
        return self._draw_again(markers or "T,Holds")


class Comparing(Result):
    monotonic: Object
    skeptical: Object
    netl: Object
    shortest_path: Object
    on_path: Object
    ideal: Object

    def _summary(self) -> dict[str, str]:
        return {name: repr(self[name]["answer"]) for name in self._headline.split()}


class Changing(Result):
    """A result with a changed copy of the net, as `net`. That is not part of the JSON."""

    def __init__(self, outcome: _core.Outcome) -> None:
        super().__init__(outcome)
        self.net: Net = wrap_net(outcome.net())

    def _picture(self) -> Drawing:
        return self.net.draw()
