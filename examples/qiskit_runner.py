"""Starts the Qiskit runner from a clone, where the package need not be installed. `--help` lists its devices."""

import sys
from pathlib import Path

if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "Host" / "Python"))
    from approxcount.qiskit.runner import main

    main()
