"""Drawings and replays, which show themselves in a notebook."""

import base64
import html

from . import _core
from ._options import StrPath

# Jupyter strips what could run from a notebook that it does not trust, and then shows this.
_HINT = "To see this {}, trust the notebook or run the cell again."


class Drawing:
    """A picture of a net or of its markers. `svg` is its text."""

    def __init__(self, svg: str) -> None:
        self.svg = svg

    def save(self, path: StrPath) -> None:
        """Write it as an SVG file."""
        _core.write_file(path, self.svg, "svg")

    def __repr__(self) -> str:
        return "<pmpm.Drawing>"

    def _repr_svg_(self) -> str:
        return self.svg[self.svg.index("<svg") :]

    def _repr_html_(self) -> str:
        # As an image, it cannot fall apart into loose text. A large one scrolls.
        source = base64.b64encode(self.svg.encode()).decode()
        return (
            f'<div style="max-height: 900px; overflow: auto"><img alt="{_HINT.format("drawing")}"'
            f' src="data:image/svg+xml;base64,{source}" style="max-width: none"></div>'
        )


class Replay:
    """A page that plays a run, cycle by cycle. `html` is its text."""

    def __init__(self, page: str, height: int) -> None:
        self.html = page
        self.height = height

    def save(self, path: StrPath) -> None:
        """Write it as an HTML file, which needs no network."""
        _core.write_file(path, self.html, "html")

    def __repr__(self) -> str:
        return "<pmpm.Replay>"

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and keys apart from the notebook's.
        return (
            f'<iframe title="pmpm replay" sandbox="allow-scripts" srcdoc="{html.escape(self.html)}"'
            f' style="width: 100%; height: {self.height:d}px; box-sizing: border-box;'
            f' border: 1px solid #d9dde4">{_HINT.format("replay")}</iframe>'
        )
