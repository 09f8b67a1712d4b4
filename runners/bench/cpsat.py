"""The peer: solves an instance with OR-Tools CP-SAT and prints a samsp JSON result.

The clock starts after Python and OR-Tools have loaded, and samsp has converted the file.
"""

import argparse
import json
import math
import subprocess
import time
from pathlib import Path
from typing import Any

from cpsat_model import OBJECTIVES, Key, Model
from instance import read_instance
from ortools.sat.python import cp_model


class Progress(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
    """The bounds over time, as the `bounds` of a samsp result."""

    def __init__(self, began: float) -> None:
        super().__init__()
        self.began = began
        self.log: list[dict[str, float | None]] = [{"seconds": 0, "lower": 0, "upper": None}]

    def note(self, **change: float) -> None:
        self.log.append({**self.log[-1], **change, "seconds": time.monotonic() - self.began})

    def on_solution_callback(self) -> None:
        self.note(upper=round(self.objective_value))


def entry(model: Model, solver: cp_model.CpSolver, key: Key) -> dict[str, Any]:
    name, copy, node = key
    line = {
        "type": name,
        "copy": copy + 1,
        "activity": node,
        "start": solver.value(model.start[key]),
    }
    mode = next(each for each, chosen in model.modes[key].items() if solver.boolean_value(chosen))
    return {**line, "mode": mode} if mode else line


def solve(text: str, limit: float, jobs: int, objective: str = "makespan") -> dict[str, Any]:
    began = time.monotonic()
    model = Model(read_instance(text), objective)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = jobs
    solver.parameters.max_time_in_seconds = max(limit - (time.monotonic() - began), 0)
    progress = Progress(began)
    solver.best_bound_callback = lambda bound: progress.note(lower=math.ceil(bound))
    verdict = solver.status_name(solver.solve(model.model, progress)).lower()
    progress.note(lower=math.ceil(solver.best_objective_bound))
    if verdict == "model_invalid":
        raise SystemExit(model.model.validate())
    found = verdict in ("optimal", "feasible")
    return {
        "version": 1,
        "status": verdict,
        "makespan": solver.value(model.makespan) if found else None,
        "lower_bound": math.ceil(solver.best_objective_bound) if objective == "makespan" else 0,
        "objective": objective,
        "value": round(solver.objective_value) if found else None,
        "bound": math.ceil(solver.best_objective_bound),
        "seconds": time.monotonic() - began,
        "bounds": progress.log,
        "schedule": [entry(model, solver, key) for key in model.start if found],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--samsp", default="build/samsp")
    parser.add_argument("--set", action="append", default=[])
    parser.add_argument("--time-limit", type=float, required=True)
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--objective", choices=OBJECTIVES, default="makespan")
    options = parser.parse_args()
    settings = [f"--set={each}" for each in options.set]
    text = subprocess.check_output([options.samsp, "convert", options.file, *settings], text=True)
    print(json.dumps(solve(text, options.time_limit, options.jobs, options.objective)))


if __name__ == "__main__":
    main()
