"""The package against the tool's own command line."""

import html
import json
import os
import re
import subprocess
import sys
import types
from pathlib import Path

import pytest

import approxcount
import approxcount.azure
from approxcount import ApproxCountWarning, InputError

EXACT = {"method": "sequential", "exact": True, "delta": 1e-9, "seed": 1}
COMMANDS = ["count", "amplitude", "mean", "quantile", "compare", "show", "export", "analyse", "resources"]


def tool(*words):
    return subprocess.run([os.environ["APPROXCOUNT_TOOL"], *map(str, words)], capture_output=True, text=True, check=True).stdout


def test_count_is_the_tools(examples):
    result = approxcount.count(examples / "3sat.cnf", seed=7)

    assert result.json == json.loads(tool("count", examples / "3sat.cnf", "--seed", 7, "--json"))
    assert f"{result}\n" == tool("count", examples / "3sat.cnf", "--seed", 7)
    assert (result.proved, result.claim, result.max_r, result.probability) == (True, "proved", 14_746_969, None)
    assert sum(each.shots * (each.r + 1) // 2 for each in result.rounds) == result.queries


def test_every_option_of_the_tool_is_a_declared_keyword():
    options = {name for command in COMMANDS for name in re.findall(r"^  --([a-z-]+)", tool(command, "--help"), re.MULTILINE)}
    keywords = {name.replace("-", "_") for name in options} - {"json", "variable"}

    assert keywords | {"variables", "weights", "dimacs", "qasm", "sampler", "progress"} == set(approxcount.Options.__annotations__)


def test_every_command_answers(examples):
    small = {"items": 16, "marked": [3, 10, 11]}

    assert approxcount.quantile([1, 2, 3, 4], weights=[4, 3, 2, 1], level=0.8, delta=1e-9, seed=1).estimate == 3
    assert approxcount.analyse({"k": [0, 1, 2], "shots": [100] * 3, "good": [19, 95, 62]}, items=16).estimate == 3
    assert approxcount.show(**small, r=3).steps[1].heads_probability == pytest.approx(243 / 256)
    assert approxcount.resources(**small, method="sequential").two_qubit_gates_per_iteration == 24
    assert approxcount.export(**small, r=3, format="qasm2") == tool("export", *"--items 16 --marked 3,10,11 --r 3 --format qasm2".split())
    rows = approxcount.compare(true_amplitude=0.3, method=["sequential", "iqae"], epsilon=[0.1, 0.05], runs=3, seed=1).methods
    assert [(row.method, row.epsilon) for row in rows] == [("sequential", 0.1), ("iqae", 0.1), ("sequential", 0.05), ("iqae", 0.05)]

    approxcount.export(**small, r=3, project=Path("round"))
    assert approxcount.count("round", **EXACT).estimate == 3
    assert approxcount.count(**small, qsharp="round", **EXACT).estimate == 3
    with pytest.raises(InputError, match="AZURE_QUANTUM"):
        approxcount.azure.cancel("job-1")


def test_text_stands_in_for_a_file():
    source = "operation Mark(items : Qubit[], flag : Qubit) : Unit is Adj { CCNOT(items[0], items[1], flag); }"

    assert approxcount.count(qsharp=source, operation="Mark", qubits=4, **EXACT).estimate == 4
    assert approxcount.count(dimacs="p cnf 2 1\n1 2 0\n", **EXACT).estimate == 3


def test_an_input_may_be_longer_than_any_command_line():
    assert approxcount.count(items=2**19, marked=range(400_000), **EXACT).estimate == 400_000


def test_text_never_becomes_an_option():
    Path("--help").write_text("p cnf 2 1\n1 2 0\n")
    Path("-").write_text("p cnf 2 1\n1 0\n")

    assert [approxcount.count(name, **EXACT).estimate for name in ("--help", "-")] == [3, 2]
    assert approxcount.mean(variables="x ~ list(3)", value="--x", seed=1).estimate == 3
    with pytest.raises(InputError, match="^`expression`"):
        approxcount.count(expression="--report=run.html")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"max_dept": 3}, "`max_dept` is not an option of count. Did you mean `max_depth`?"),
        ({"method": "iqae", "exact": True}, "`exact` needs `method` sequential"),
        ({"epsilon": True}, "`epsilon` needs a value"),
        ({"exact": "no"}, "`exact` takes no value"),
        ({"epsilon": "0,1"}, "`epsilon`: '0,1' is not a number"),
        ({"report": "missing/run.html"}, "`report`: 'missing/run.html' is not a file in an existing folder"),
    ],
)
def test_bad_input_is_named_in_pythons_spelling(options, message):
    with pytest.raises(InputError, match=re.escape(message)):
        approxcount.count(items=4, marked=1, **options)


def test_a_mask_is_not_taken_for_a_list_of_items():
    with pytest.raises(InputError, match="a 0 or 1 for every item"):
        approxcount.count(items=4, marked=[0, 1, 1, 1])


def test_a_warning_points_at_the_callers_line():
    with pytest.warns(ApproxCountWarning, match="mod") as caught:
        approxcount.count(variables=["x ~ integers(-3, 3)"], where="x % 2 == 1", **EXACT)

    assert caught[0].filename == __file__


def test_a_failed_backend_raises_backend_error():
    with pytest.raises(approxcount.BackendError, match="the runner ended"):
        approxcount.count(items=4, marked=1, method="sequential", backend="external", run=f"'{sys.executable}' -c pass")


def test_a_notebook_shows_the_report_and_users_text_as_text(monkeypatch):
    markup = '"><img src=x>'
    plain = approxcount.mean({markup: [1, 2]}, seed=1)
    monkeypatch.setitem(sys.modules, "ipykernel", types.ModuleType("ipykernel"))
    shown = approxcount.mean({markup: [1, 2]}, seed=1, progress=False)

    assert plain.report is None and "<img" not in plain._repr_html_() and "img" in plain._repr_html_()
    assert "Where the queries went" in shown.report and "<img" not in shown.report
    assert html.unescape(re.search('srcdoc="([^"]*)"', shown._repr_html_())[1]) == shown.report

    # This has too many states to draw, and its result stands.
    assert approxcount.show(items=2**11, marked=1, r=1, progress=False).report is None


def test_a_model_is_written_out_by_a_loop():
    lines = ["s0 = 0"]
    for step in range(1, 4):
        lines += [f"d{step} ~ integers(1, 6)", f"s{step} = s{step - 1} + d{step}"]

    # The worst 10 of the 216 sums of three dice are one 18, three 17s and six 16s.
    risk = approxcount.quantile(variables=lines, value="s3", level=0.95, within=0.5, delta=1e-9, epsilon=0.01, seed=1)
    assert risk.estimate == pytest.approx(15, abs=0.5)
    assert risk.expected_shortfall_lower <= (18 + 3 * 17 + 6 * 16 + 0.8 * 15) / 10.8 <= risk.expected_shortfall_upper

    clamped = approxcount.mean(variables=lines, value="s3", between=(10, 11), absolute=True, epsilon=0.01, delta=1e-9, seed=1)
    assert clamped.estimate == pytest.approx(10.5, abs=0.01)
