"""The process around the command line: its streams, its start-up and its exit."""

import gc
import os
import sys
from contextlib import suppress


def main() -> None:
    # Nothing here makes garbage in cycles, and looking for it slows every import.
    gc.disable()
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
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


if __name__ == "__main__":
    main()
