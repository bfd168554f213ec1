"""Runs a command of GuaranteeSweep through the package, and answers as the tool would. `--sampler SEED` adds a device."""

import json
import sys
import warnings
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[2] / "Host" / "Python"))

import approxcount

SWITCHES = {"--exact", "--absolute", "--json", "--probability", "--phase", "--simplify", "--skip-missing"}


def sampler_of(seed):
    from qiskit.primitives import BackendSamplerV2, StatevectorSampler
    from qiskit_aer import AerSimulator
    from qiskit_aer.primitives import SamplerV2

    through_backend = BackendSamplerV2(backend=AerSimulator(), options={"seed_simulator": seed})
    return [StatevectorSampler(seed=seed), SamplerV2(seed=seed), AerSimulator(seed_simulator=seed), through_backend][seed // 2 % 4]


def main(command, *rest):
    words, options, problem = iter(rest), {}, None
    for word in words:
        if word in ("--variable", "--missing"):
            options.setdefault({"--variable": "variables", "--missing": "missing"}[word], []).append(next(words))
        elif word.startswith("--"):
            options[word[2:].replace("-", "_")] = word in SWITCHES or next(words)
        else:
            problem = word
    if "sampler" in options:
        from qiskit import qasm2

        options["sampler"] = sampler_of(int(options["sampler"]))
        problem = problem and qasm2.load(problem)

    warnings.simplefilter("always")
    try:
        result = getattr(approxcount, command)(problem, **options)
    except approxcount.InputError as refusal:
        print(f"error: {str(refusal).replace('`circuit`', '--circuit')}", file=sys.stderr)
        return 2
    print(json.dumps(result.json) if options.get("json") else result.text)
    return 0 if result.status in ("complete", "belowFloor") else 3


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
