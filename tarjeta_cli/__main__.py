"""The process around the command line: its streams, its start-up and its exit."""

import gc
import os
import sys
from contextlib import suppress
from types import ModuleType


def main() -> None:
    # Nothing here makes garbage in cycles, and looking for it slows every import.
    gc.disable()
    _skip_pydantic_plugins()
    try:
        from tarjeta_cli.cli.app import run

        code = run(sys.argv[1:])
    except KeyboardInterrupt:
        code = 130
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, OSError):
            stream.flush()
    if code <= 2 and "multiprocessing" in sys.modules:
        sys.exit(code)  # It has locks of its own to clean up.
    # Every file is closed by now. Freeing each module in turn would add a tenth to a short run.
    os._exit(code)


def _skip_pydantic_plugins() -> None:
    """Even when told to load none, pydantic's loader imports `importlib.metadata`, and with it
    `email` and `zipfile`: a twentieth of a short run. Should the loader move, it runs as usual.
    """
    loader = ModuleType("pydantic.plugin._loader")
    vars(loader)["get_plugins"] = list
    sys.modules.setdefault(loader.__name__, loader)


if __name__ == "__main__":
    main()
