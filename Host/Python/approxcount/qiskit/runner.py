"""A runner for `approxcount --backend external` that uses Qiskit.

    --run "python -m approxcount.qiskit.runner"     Aer, on a made-up device of 12 qubits in a grid
    --run "… --calibration FILE"                    Aer, with the noise of an IBM device's properties in JSON
    --run "… --ibm ibm_boston"                      that device, with the account that qiskit-ibm-runtime has saved

The first two have been run. The third has only been run against IBM's client with a fake backend.
"""

import argparse
import sys
from pathlib import Path

from .aer import calibrated, made_up, on_aer
from .device import Device
from .ibm import on_ibm, route_for_ibm
from .routing import route


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--calibration", type=Path, metavar="FILE")
    choice.add_argument("--ibm", metavar="NAME")
    parser.add_argument("--seed", type=int, help="makes Aer's shots repeatable")
    options = parser.parse_args()
    if options.ibm:
        from qiskit_ibm_runtime import QiskitRuntimeService

        backend = QiskitRuntimeService().backend(options.ibm)
        name, target, run = options.ibm, backend.target, on_ibm(backend)
    elif options.calibration:
        original, target = calibrated(options.calibration)
        name, run = f"aer with the noise of {original}", on_aer(target, options.seed)
    else:
        target = made_up()
        name, run = "aer with made-up noise", on_aer(target, options.seed)

    prepare = route_for_ibm if options.ibm else route
    device = Device(name, target.num_qubits, lambda qasm: prepare(qasm, target), run)
    print(device.answer(None), flush=True)
    for line in sys.stdin:
        print(device.answer(line), flush=True)


if __name__ == "__main__":
    main()
