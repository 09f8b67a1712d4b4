"""Reads the runs' files, and trusts none: every schedule goes through `samsp check`."""

import json
import math
import subprocess
from dataclasses import dataclass, field
from typing import Any

from runs import PEER, Run, Setup, read_meta


@dataclass
class Outcome:
    run: Run
    status: str = "not run"
    # The bounds that the run claims for the optimum.
    lower: float = 0
    upper: float = math.inf
    seconds: float = 0
    result: dict[str, Any] = field(default_factory=dict)
    meta: dict[str, Any] = field(default_factory=dict)
    fault: str = ""

    @property
    def proven(self) -> bool:
        return self.status in ("optimal", "infeasible") and not self.fault

    @property
    def charged_seconds(self) -> float:
        """A run without a proof counts as the whole limit."""
        return self.seconds if self.proven else self.run.limit

    @property
    def megabytes(self) -> float | None:
        return self.meta["peak_bytes"] / 2**20 if self.meta else None


def bounds_at(outcome: Outcome, seconds: float) -> tuple[float, float]:
    """The lower bound and the makespan that the run had by then."""
    known = [each for each in outcome.result.get("bounds", []) if each["seconds"] <= seconds]
    if not known:
        return 0, math.inf
    return known[-1]["lower"], math.inf if known[-1]["upper"] is None else known[-1]["upper"]


def gap(lower: float, upper: float) -> float:
    """In percent of the makespan. Without a schedule it is 100."""
    return 0 if lower >= upper else 100 * (1 - lower / upper)


def checked_value(setup: Setup, run: Run) -> int | None:
    command = [setup.samsp, "check", *run.case.arguments, str(run.path(setup)), "--json"]
    check = subprocess.run(command, capture_output=True, text=True, check=False)
    if check.returncode not in (0, 1):
        raise SystemExit(check.stderr)
    return None if check.returncode else int(json.loads(check.stdout)["value"])


def read_outcome(setup: Setup, run: Run) -> Outcome:
    path = run.path(setup)
    if not path.exists():
        return Outcome(run)
    result, meta = json.loads(path.read_text(encoding="utf-8")), read_meta(path)
    # The peer's own clock leaves out the start of Python.
    seconds = (meta if meta and run.solver != PEER else result)["seconds"]
    outcome = Outcome(
        run, result["status"], result.get("bound", result.get("lower_bound", 0)), math.inf, seconds
    )
    outcome.result, outcome.meta = result, meta
    if outcome.status == "infeasible":
        outcome.lower = math.inf
    claimed = result.get("value", result.get("makespan"))
    if outcome.status == "optimal":
        outcome.lower = claimed
    if outcome.status in ("optimal", "feasible"):
        value = checked_value(setup, run)
        if value is None:
            outcome.fault = "its schedule fails the check"
        elif value > claimed:
            outcome.fault = f"its schedule has the value {value}, not {claimed}"
        else:
            outcome.upper = value
    return outcome


def judge(setup: Setup, runs: list[Run]) -> list[Outcome]:
    """Holds each run against expected.csv, and against the checked schedules of the others."""
    outcomes = [read_outcome(setup, run) for run in runs]
    for outcome in outcomes:
        case = outcome.run.case
        best = min(case.upper, *(each.upper for each in outcomes if each.run.case == case))
        if outcome.lower > best:
            outcome.fault = f"it claims a bound of {outcome.lower:g}, but {best:g} is feasible"
        if outcome.upper < case.lower:
            outcome.fault = f"it finds {outcome.upper:g}, below the expected {case.lower:g}"
    return outcomes
