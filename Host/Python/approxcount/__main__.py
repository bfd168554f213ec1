"""The command `approxcount`: the tool itself, with this process's arguments, streams and signals."""

import os
import signal
import subprocess
import sys

from ._tool import program


def main() -> None:
    words = [program(), *sys.argv[1:]]
    if sys.platform != "win32":
        os.execv(words[0], words)

    # Windows cannot replace a process. Ctrl+C reaches the tool too, which then prints its bounds.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(words))


if __name__ == "__main__":
    main()
