"""The cell magic %%pmpm, for IPython and Jupyter."""

import builtins
import keyword
import sys
import warnings
from collections.abc import Mapping
from typing import Any

from ._errors import BadInput, Error, LimitReached
from ._program import Program

_USAGE = "write %%pmpm [VARIABLE] [--entry PROCEDURE]"


def load_ipython_extension(shell: Any) -> None:
    """Add %%pmpm to an IPython shell. Importing pmpm there does so, as does `%load_ext pmpm`."""
    if not hasattr(shell, "register_magic_function"):
        raise TypeError(f"`shell` must be an IPython shell, not {type(shell).__name__}")

    def pmpm(line: str, cell: str) -> None:
        """Compile the cell as a marker program, and keep it in a variable.

        %%pmpm [VARIABLE] [--entry PROCEDURE]

        By default the variable is named after the procedure, with _ for each -. That name
        must be free, or hold a program.
        """
        try:
            # Left to itself, Python would show each only once, and at a line of IPython's.
            with warnings.catch_warnings(record=True) as caught:
                name, program = _compile_cell(line, cell, shell.user_ns)
        except (BadInput, LimitReached) as error:
            raise _without_traceback(error) from None
        for warning in caught:
            print(warning.message, file=sys.stderr)
        shell.user_ns[name] = program

    # Otherwise IPython would put Python's variables in place of $x and {x} on the first line.
    pmpm._ipython_magic_no_var_expand = True  # type: ignore[attr-defined]
    shell.register_magic_function(pmpm, magic_kind="cell")


def register_in_running_shell() -> None:
    get_shell = getattr(sys.modules.get("IPython"), "get_ipython", None)
    if get_shell and (shell := get_shell()):
        load_ipython_extension(shell)


def _compile_cell(line: str, cell: str, variables: Mapping[str, object]) -> tuple[str, Program]:
    match line.replace("--entry=", "--entry ").split():
        case [*names, "--entry", entry]:
            pass
        case names:
            entry = ""
    if len(names) > 1 or not all(name.isidentifier() for name in names):
        raise BadInput(_USAGE)
    # The magic's own line is the cell's first.
    program = Program.compile("\n" + cell, entry)
    name = names[0] if names else program.entry.replace("-", "_")
    if not name.isidentifier() or keyword.iskeyword(name):
        raise BadInput(f"'{name}' cannot be a variable's name; {_USAGE}")
    held = variables.get(name, getattr(builtins, name, program))
    if not names and not isinstance(held, Program):
        raise BadInput(
            f"the program would replace `{name}`, which is a {type(held).__name__}; name another"
            f" variable, as in %%pmpm {name}_program"
        )
    return name, program


def _without_traceback(error: Error) -> Error:
    # The message points at the cell's line, and Python's frames would only bury it.
    error._render_traceback_ = lambda: [str(error)]  # type: ignore[attr-defined]
    return error
