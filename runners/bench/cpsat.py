"""The peer: solves an instance with OR-Tools CP-SAT and prints a samsp JSON result.

The clock starts after Python and OR-Tools have loaded.
"""

import argparse
import json
import math
import time
from collections import defaultdict
from itertools import product
from pathlib import Path
from typing import Any

from instance import Activity, Instance, TestType, read_instance
from ortools.sat.python import cp_model

Stay = tuple[str, str, int, int]  # occupier, vacater, amount, shortest length


def longest_paths(test: TestType) -> dict[tuple[str, str], float]:
    nodes = ["@start", "@end", *test.activities]
    path = {(a, b): 0.0 if a == b else -math.inf for a, b in product(nodes, nodes)}
    for source, target, lag in test.arcs:
        path[source, target] = max(path[source, target], lag)
    for via, a, b in product(nodes, nodes, nodes):
        path[a, b] = max(path[a, b], path[a, via] + path[via, b])
    return path


def stays(test: TestType, storage: str) -> list[Stay] | None:
    """Pairs each occupation with the nearest vacation after it, or gives up."""
    path = longest_paths(test)
    left = {name: each.vacates[storage] for name, each in test.activities.items()}
    found = []
    for name, activity in test.activities.items():
        amount = activity.occupies[storage]
        while amount > 0:
            lengths = [(path[name, b] + test.activities[b].duration, b) for b in left if left[b]]
            later = [each for each in lengths if each[0] >= 0]
            if not later:
                return None
            length, vacater = min(later)
            shared = min(amount, left[vacater])
            found.append((name, vacater, shared, int(length)))
            left[vacater] -= shared
            amount -= shared
    return None if any(left.values()) else found


class Model:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.model = cp_model.CpModel()
        self.horizon = sum(
            test.count
            * max([each.duration if each else 0] + [x[2] for x in test.arcs if x[0] == a])
            for test in instance.types.values()
            for a, each in [("@start", None), *test.activities.items()]
        )
        self.horizon += max(
            (w[0] for test in instance.types.values() for w in test.windows), default=0
        )
        self.makespan = self.model.new_int_var(0, self.horizon, "makespan")
        self.start = {
            (name, copy, activity): self.model.new_int_var(0, self.horizon, "")
            for name, test in instance.types.items()
            for copy in range(test.count)
            for activity in test.activities
        }
        self.add_lags()
        self.add_resources()
        for storage in instance.storages:
            self.add_storage(storage)
        self.model.minimize(self.makespan)

    def time(self, name: str, copy: int, node: str) -> cp_model.IntVar | int:
        if node == "@start":
            return 0
        return self.makespan if node == "@end" else self.start[name, copy, node]

    def add_lags(self) -> None:
        for name, test in self.instance.types.items():
            for copy, (a, b, lag) in product(range(test.count), test.arcs):
                self.model.add(self.time(name, copy, b) >= self.time(name, copy, a) + lag)
        for (name, copy, node), start in self.start.items():
            activity = self.instance.types[name].activities[node]
            self.model.add(self.makespan >= start + activity.duration)
            windows = self.instance.types[name].windows
            release, deadline = windows[copy]
            self.model.add(start >= release)
            if deadline is not None:
                self.model.add(start + activity.duration <= deadline)
            if copy > 0 and windows[copy - 1] == windows[copy]:
                alone = any(
                    2 * n > self.instance.resources[r] and not self.shares(activity, r)
                    for r, n in activity.uses.items()
                )
                gap = activity.duration if alone else 0
                self.model.add(start >= self.start[name, copy - 1, node] + gap)

    def shares(self, activity: Activity, resource: str) -> bool:
        return self.instance.packs[resource] > 1 and bool(activity.routes[resource])

    def add_resources(self) -> None:
        for resource, capacity in self.instance.resources.items():
            intervals = []
            demands: list[cp_model.IntVar | int] = []
            batches = defaultdict(list)
            for (name, _, node), start in self.start.items():
                each = self.instance.types[name].activities[node]
                if not each.uses[resource] or not each.duration:
                    continue
                if self.shares(each, resource):
                    batches[each.routes[resource], each.duration].append(
                        (start, each.uses[resource])
                    )
                else:
                    intervals.append(
                        self.model.new_fixed_size_interval_var(start, each.duration, "")
                    )
                    demands.append(each.uses[resource])
            if capacity == 1 and not batches and set(demands) <= {1}:
                self.model.add_no_overlap(intervals)
                continue
            for (_, duration), riders in batches.items():
                intervals += [
                    self.model.new_fixed_size_interval_var(start, duration, "")
                    for start, _ in riders
                ]
                demands += self.units(resource, riders)
            self.model.add_cumulative(intervals, demands, capacity)

    def units(
        self, resource: str, riders: list[tuple[cp_model.IntVar, int]]
    ) -> list[cp_model.IntVar]:
        """Each rider goes on its own units, or on those of an earlier one with the same start."""
        units = [self.model.new_int_var(0, self.instance.resources[resource], "") for _ in riders]
        loads: list[list[cp_model.LinearExprT]] = [[] for _ in riders]
        for rider, (start, amount) in enumerate(riders):
            choices = [self.model.new_bool_var("") for _ in range(rider + 1)]
            self.model.add_exactly_one(choices)
            for leader, chosen in enumerate(choices):
                self.model.add(start == riders[leader][0]).only_enforce_if(chosen)
                self.model.add(units[leader] >= amount).only_enforce_if(chosen)
                loads[leader].append(amount * chosen)
        for count, load in zip(units, loads, strict=True):
            self.model.add(sum(load) <= self.instance.packs[resource] * count)
        return units

    def add_storage(self, name: str) -> None:
        storage = self.instance.storages[name]
        paired = {each: stays(test, name) for each, test in self.instance.types.items()}
        if None in paired.values() or storage.initial < (storage.minimum or 0):
            self.add_reservoir(name)
            return
        intervals, demands = [], []
        for each, test in self.instance.types.items():
            for copy, (a, b, amount, least) in product(range(test.count), paired[each] or []):
                length = self.model.new_int_var(least, self.horizon, "")
                begin = self.start[each, copy, a]
                end = self.start[each, copy, b] + test.activities[b].duration
                intervals.append(self.model.new_interval_var(begin, length, end, ""))
                demands.append(amount)
        self.model.add_cumulative(intervals, demands, storage.capacity - storage.initial)

    def add_reservoir(self, name: str) -> None:
        storage = self.instance.storages[name]
        events: list[tuple[cp_model.LinearExprT, int]] = [(0, storage.initial)]
        for (each, _, node), start in self.start.items():
            activity = self.instance.types[each].activities[node]
            events.append((start, activity.occupies[name]))
            events.append((start + activity.duration, -activity.vacates[name]))
        times = [when for when, change in events if change]
        changes = [change for _, change in events if change]
        floor = -sum(map(abs, changes)) if storage.minimum is None else storage.minimum
        # CP-SAT wants 0 within a reservoir's limits, so a positive floor is taken out at time 0.
        lift = max(floor, 0)
        self.model.add_reservoir_constraint(
            [*times, 0], [*changes, -lift], floor - lift, storage.capacity - lift
        )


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


def solve(file: Path, settings: dict[str, int], limit: float, jobs: int) -> dict[str, Any]:
    began = time.monotonic()
    model = Model(read_instance(file, settings))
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
        "lower_bound": math.ceil(solver.best_objective_bound),
        "seconds": time.monotonic() - began,
        "bounds": progress.log,
        "schedule": [
            {"type": name, "copy": copy + 1, "activity": node, "start": solver.value(start)}
            for (name, copy, node), start in model.start.items()
            if found
        ],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--set", action="append", default=[])
    parser.add_argument("--time-limit", type=float, required=True)
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    settings = {key: int(value) for key, value in (each.split("=") for each in options.set)}
    print(json.dumps(solve(options.file, settings, options.time_limit, options.jobs)))


if __name__ == "__main__":
    main()
