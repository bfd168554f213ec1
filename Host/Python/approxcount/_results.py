"""Results. Their fields are those of the tool's JSON in snake case, which the manual's page on results describes."""

import html
import re
from typing import Any, Literal, TypeAlias

Status: TypeAlias = Literal["complete", "belowFloor", "interrupted", "budgetSpent", "noiseLimit", "tooWide", "inconsistent"]
Claim: TypeAlias = Literal["proved", "provedUnderAssumption", "fit", "nominal", "none"]


class Record:
    """An object of the JSON. A field that is declared here and that the tool left out is None."""

    def __init__(self, json: dict[str, Any]) -> None:
        self.json = json

    def __getattr__(self, name: str) -> Any:
        key = re.sub(r"_(\w)", lambda found: found[1].upper(), name)
        if key in vars(self).get("json", {}):
            return wrapped(self.json[key], RECORDS.get(key, Record))
        if any(name in getattr(kind, "__annotations__", {}) for kind in type(self).__mro__):
            return None
        raise AttributeError(f"{type(self).__name__} has no field {name!r}")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *(re.sub("(?=[A-Z])", "_", key).lower() for key in self.json)]

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.json})"


class Round(Record):
    """Shots at one r, of which `marked` were heads."""

    stage: str
    r: int
    shots: int
    marked: int
    caught: int | None
    theta_min: float | None
    theta_max: float | None


class Trials(Record):
    """Many runs of one method."""

    method: str
    proved: bool
    epsilon: float
    max_depth: int | None
    runs: int
    failures: int
    mean_queries: float
    p99_queries: float
    mean_rounds: float
    max_r: int


RECORDS: dict[str, type[Record]] = {"rounds": Round, "methods": Trials}


def wrapped(value: Any, kind: type[Record]) -> Any:
    if isinstance(value, list):
        return [wrapped(each, kind) for each in value]
    return kind(value) if isinstance(value, dict) else value


class Result(Record):
    """What a command found. It prints as the tool's text, and a notebook shows its report."""

    def __init__(self, json: dict[str, Any], text: str, notes: list[str], report: str | None) -> None:
        super().__init__(json)
        self.text = text
        self.notes = notes
        self.report = report

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        if self.report is None:
            return f"<pre>{html.escape(self.text)}</pre>"
        frame = 'title="The report" sandbox="allow-scripts" style="width: 100%; height: 36em; border: 0"'
        return f'<iframe {frame} srcdoc="{html.escape(self.report)}"></iframe>'


class Interval(Result):
    """An answer with its bounds. Unless `status` is "complete" there may be only bounds, or not even those."""

    status: Status
    reason: str | None
    estimate: float | None
    lower: float | None
    upper: float | None
    delta: float
    proved: bool
    claim: Claim
    claim_reason: str | None
    assumption: str | None
    caveat: str | None
    warnings: list[str]
    queries: int
    caught: int | None


class Estimate(Interval):
    """A count, an amplitude or a mean. With `dry_run` it has the fields of `resources` instead."""

    method: str
    backend: str
    epsilon: float
    seed: int
    probability: float | None
    probability_lower: float | None
    probability_upper: float | None
    grover_iterations: int
    shots: int
    max_r: int
    rounds: list[Round]


class Quantile(Interval):
    """A quantile, and the mean beyond it."""

    level: float
    on_step: bool
    tail_mean: float | None
    tail_mean_lower: float | None
    tail_mean_upper: float | None
    expected_shortfall: float | None
    expected_shortfall_lower: float | None
    expected_shortfall_upper: float | None
    steps: list[Record]


class Comparison(Result):
    """A row for each method, ε and depth."""

    methods: list[Trials]
