"""Semantic networks."""

import csv
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, SupportsIndex, Unpack

from . import _core, _networkx
from ._errors import BadInput, expect, warn
from ._options import Node, ReadOptions, StrPath
from ._pictures import Drawing

if TYPE_CHECKING:
    import networkx


class _Frame(Protocol):
    index: Any
    columns: Any

    def convert_dtypes(self) -> Any: ...


class Link(NamedTuple):
    """A line of a .net file. An end is a node's name, or another link's label."""

    tail: str
    type: str
    head: str
    label: str = ""


class Net:
    """A semantic network. It never changes, so machines and threads may share it.

    `Net()` is empty. Make others with `read`, `parse`, or one of the `from_` methods.
    """

    def __init__(self) -> None:
        self._core = _core.Net.from_parts((), (), False, ())

    @staticmethod
    def read(path: StrPath, **options: Unpack[ReadOptions]) -> "Net":
        """Read a file in any format that pmpm knows, or a WordNet folder.

        format, encoding: By default, the name or the content decides.
        child_column, parent_column, type_column: Of a table: a heading, or a number from 1.
        level_columns: Of a table whose rows are paths, from the root down.
        undirected: Make each link go both ways.
        is_a: Link types to read as `->`, each by its full or local name.
        with_: Files to merge in, such as your exceptions.
        keep_text: Keep a .net file's comments and layout, for `text` and `save`.
        """
        return wrap_net(_core.Net.read(path, options))

    @staticmethod
    def parse(text: str, format: str = "net") -> "Net":
        """Read a net from its text, in any format that `read` takes."""
        return wrap_net(_core.Net.parse(text, {"format": format, "keep_text": True}))

    @staticmethod
    def from_table(table: _Frame, **options: Unpack[ReadOptions]) -> "Net":
        """Read a pandas DataFrame as `read` would its CSV file, with the same options.

        An index that has a name is the first column. Columns that are only numbered have no header.
        """
        if not hasattr(table, "convert_dtypes"):
            raise TypeError(f"`table` must be a DataFrame, not {type(table).__name__}")
        # An empty cell turns a column of integers into floats.
        text = table.convert_dtypes().to_csv(
            index=any(name is not None for name in table.index.names),
            header=not all(isinstance(heading, int) for heading in table.columns),
            quoting=csv.QUOTE_ALL,
        )
        # With a byte-order mark, `encoding` is left to the other files.
        return wrap_net(_core.Net.parse("\ufeff" + text, {"format": "csv", **options}))

    @staticmethod
    def from_links(links: Iterable[Sequence[Node | None]]) -> "Net":
        """Make a net of (tail, type, head) triples, such as ("penguin", "->", "bird").

        A fourth item is the link's label. A pair (child, parent) is a `->` link. A type such as
        "is_a" means what it does in a table. An error gives the link's place, from 1, as its line.
        """
        checked = tuple(_as_link(link, place) for place, link in enumerate(links, 1))
        return wrap_net(_core.Net.from_parts((), checked, False, ()))

    @staticmethod
    def from_networkx(graph: "networkx.DiGraph[Any]") -> "Net":
        """Make a net of a directed graph. An edge from a to b is `a -> b`, unless it has a `type`.

        Nodes are named by `str`. A node may have `individual`, `aliases` and `role_of`, an edge a
        `link_label`, and the graph `strict` and `single`. The types ".equivalent" and ".disjoint"
        are axioms.
        """
        return wrap_net(_networkx.net_of(graph))

    def to_networkx(self) -> "networkx.DiGraph[str]":
        """Return the graph that `from_networkx` would make this net of.

        It is a DiGraph, or a MultiDiGraph if two links have the same tail and head.
        """
        return _networkx.graph_of(self._core)

    @property
    def node_count(self) -> int:
        """How many nodes it has."""
        return self._core.node_count()

    @property
    def link_count(self) -> int:
        """How many links it has."""
        return self._core.link_count()

    def nodes(self) -> list[str]:
        """List the nodes' names, in address order."""
        return self._core.nodes()

    def links(self) -> list[Link]:
        """List the links in address order. Axioms are listed as the links that they bring."""
        return [Link(*link) for link in self._core.links()]

    def is_individual(self, node: Node) -> bool:
        """Tell whether the name, as results give it, is that of an individual."""
        return self._core.is_individual(node)

    def shown(self, node: Node) -> str:
        """Name a node for people: by its label, if it has one."""
        return self._core.shown(node)

    def text(self, format: str = "net") -> str:
        """Return the net as a "net" file, as "dot" for Graphviz, or as "svg"."""
        return self._core.text(format)

    def save(self, path: StrPath, format: str = "net") -> None:
        """Write `text(format)` to a file. If that fails, an earlier file stays as it was."""
        self._core.save(path, format)

    def draw(self) -> Drawing:
        """Draw the net, or its top if it has over 120 nodes."""
        return Drawing(self.text("svg"))

    def __repr__(self) -> str:
        return f"<pmpm.Net nodes={self.node_count} links={self.link_count}>"

    def _repr_svg_(self) -> str:
        return self.draw()._repr_svg_()

    def _repr_html_(self) -> str:
        return self.draw()._repr_html_()

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return Net.parse, (self.text(),)


def wrap_net(core: _core.Net) -> Net:
    net = Net.__new__(Net)
    net._core = core
    warn(core.warnings())
    return net


def core_of(net: Net) -> _core.Net:
    return expect(net, Net, "net")._core


def _as_link(link: Sequence[Node | None], place: int) -> tuple[object, ...]:
    ordered = isinstance(link, Iterable) and not isinstance(link, str | Mapping | set | frozenset)
    parts: list[object] = list(link) if ordered else [None]
    if len(parts) == 2:
        parts.insert(1, "->")
    if len(parts) > 2:
        parts[1] = _networkx.type_or_is_a(parts[1])
    if not all(isinstance(part, str | SupportsIndex) for part in parts):
        raise TypeError(f"link {place} must be a tuple of str or int, not {link!r}")
    if not 3 <= len(parts) <= 4:
        raise BadInput(f"link {place} must be a tail, a type and a head, not {link!r}")
    return (*parts, "")[:4]
