"""A run, one command at a time."""

import json
from collections.abc import Iterator
from typing import Any, NamedTuple, Unpack

from . import _core
from ._device import Device
from ._net import Net, core_of
from ._options import MachineOptions, Names
from ._pictures import Drawing
from ._program import Program, program_for
from ._result import Cost


class Change(NamedTuple):
    """A marker that a command has set or cleared."""

    element: str
    marker: str
    set: bool


class Stepper(Device):
    """One run of a program, on a machine of its own. It takes the options of a Machine.

    A `for` loop over it steps to the end, and gets each command's changes.
    """

    _core: _core.Stepper

    def __init__(
        self, net: Net, program: Program, *arguments: str | int, **options: Unpack[MachineOptions]
    ) -> None:
        self._program = program_for(program, net)
        self._arguments = arguments
        super().__init__(_core.Stepper(core_of(net), self._program, arguments, options), net)

    @property
    def finished(self) -> bool:
        """Whether the program has ended."""
        return self._core.finished()

    @property
    def line(self) -> int:
        """The source line of the next command, or 0 once finished."""
        return self._core.line()

    @property
    def file(self) -> str:
        """The file that the line is in, or "" once finished."""
        return self._core.file()

    @property
    def cost(self) -> Cost:
        """The cost of the run so far."""
        return Cost(self._core.cost())

    @property
    def printed(self) -> list[dict[str, Any]]:
        """What the program has printed so far, as in a RunResult."""
        return [json.loads(item) for item in self._core.printed()]

    def step(self) -> list[Change]:
        """Broadcast the program's next command, and return what changed."""
        return [Change(*change) for change in self._core.step()]

    def broadcast(self, commands: str) -> list[Change]:
        """Broadcast commands of your own, without loops or choices. They cost no cycles."""
        return [Change(*change) for change in self._core.broadcast(commands)]

    def go_back_to(self, commands: int) -> None:
        """Return to the state after that many commands, by running again from the start."""
        self._core.go_back_to(commands)

    def draw(self, markers: Names = ()) -> Drawing:
        """Draw what bears these markers now; by default, any marker."""
        return Drawing(self._core.draw(core_of(self.net), self._program, self._arguments, markers))

    def __iter__(self) -> Iterator[list[Change]]:
        while not self.finished:
            yield self.step()

    def _repr_svg_(self) -> str:
        return self.draw()._repr_svg_()

    def _repr_html_(self) -> str:
        return self.draw()._repr_html_()
