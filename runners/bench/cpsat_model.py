"""An instance as a CP-SAT model, written as a practised user would."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, permutations, product
from typing import Any

from instance import Instance, Point, Resource, TestType, Way
from ortools.sat.python import cp_model
from stays import changes, stays

Key = tuple[str, int, str]  # type, copy, activity
OBJECTIVES = ("makespan", "turnaround", "tardiness")


@dataclass
class Run:
    """One way of one activity. `chosen` is a literal, or True."""

    key: Key
    way: Way
    start: cp_model.IntVar
    chosen: Any


def horizon_of(instance: Instance) -> int:
    """Activities one after another, each with its longest wait and changeover, after all breaks."""
    resources, types = instance.resources.values(), instance.types.values()
    cycle = math.lcm(*(clock[1] for test in types for clock in test.clocks))
    spare = cycle - 1 + max((each.longest_changeover for each in resources), default=0)
    total = max((end for each in resources for _, end in each.breaks), default=0)
    total += max((window[0] for test in types for window in test.windows), default=0)
    for test in types:
        for name in ("@start", *test.activities):
            longest = max(
                (way.duration for way in test.activities.get(name, {}).values()), default=0
            )
            lags = [lag + longest * at_end for (a, at_end), _, lag in test.arcs if a == name]
            total += test.count * (max([longest, *lags]) + spare)
    return total


def never_saves_by_detour(name: str, resource: Resource, uses: list[Run]) -> bool:
    """The triangle inequality: no use between two others shortens the time between them."""
    shapes = {(*run.way.states[name], run.way.duration) for run in uses}
    lefts, neededs = {shape[1] for shape in shapes}, {shape[0] for shape in shapes}
    change = resource.change
    return all(
        change(left, needed) <= change(left, begins) + duration + change(ends, needed)
        for left, needed, (begins, ends, duration) in product(lefts, neededs, shapes)
    )


class Model:
    def __init__(self, instance: Instance, objective: str = "makespan") -> None:
        self.instance = instance
        self.objective = objective
        self.model = cp_model.CpModel()
        self.horizon = horizon_of(instance)
        self.makespan = self.model.new_int_var(0, self.horizon, "makespan")
        self.start: dict[Key, cp_model.IntVar] = {}
        self.end: dict[Key, cp_model.LinearExprT] = {}
        self.modes: dict[Key, dict[str, Any]] = {}
        for name, test in instance.types.items():
            for copy in range(test.count):
                self.add_test(name, copy, test)
        for name, resource in instance.resources.items():
            self.add_resource(name, resource)
        for storage in instance.storages:
            self.add_storage(storage)
        self.model.minimize(self.makespan if objective == "makespan" else self.weighted_sum())

    def weighted_sum(self) -> cp_model.LinearExprT:
        """Of how long each test ends after its release, or after its due time."""
        terms = []
        for name, test in self.instance.types.items():
            for copy, (weight, due) in enumerate(test.weightings):
                since = test.windows[copy][0] if self.objective == "turnaround" else due
                if since is None:
                    continue
                past = self.model.new_int_var(0, max(self.horizon - since, 0), "")
                for node in test.activities:
                    self.model.add(past >= self.end[name, copy, node] - since)
                terms.append(weight * past)
        return sum(terms)

    def time(self, name: str, copy: int, point: Point) -> cp_model.LinearExprT:
        node, at_end = point
        if node.startswith("@"):
            return self.makespan if node == "@end" else 0
        return (self.end if at_end else self.start)[name, copy, node]

    def add_activity(self, key: Key, ways: dict[str, Way], options: dict[str, Any]) -> None:
        start = self.start[key] = self.model.new_int_var(0, self.horizon, "")
        self.modes[key] = {mode: chosen for mode, chosen in options.items() if mode in ways}
        durations = {ways[mode].duration for mode in options}
        if len(durations) == 1:
            self.end[key] = start + min(durations)
            return
        end = self.end[key] = self.model.new_int_var(0, self.horizon, "")
        length = self.model.new_int_var_from_domain(
            cp_model.Domain.from_values(sorted(durations)), ""
        )
        self.model.new_interval_var(start, length, end, "")
        for mode, chosen in options.items():
            self.model.add(length == ways[mode].duration).only_enforce_if(chosen)

    def add_test(self, name: str, copy: int, test: TestType) -> None:
        options = {}
        for leader in dict.fromkeys(test.leaders.values()):
            tied = [test.activities[each] for each, own in test.leaders.items() if own == leader]
            shared = [mode for mode in tied[0] if all(mode in ways for ways in tied)]
            options[leader] = {
                mode: len(shared) == 1 or self.model.new_bool_var("") for mode in shared
            }
            if len(shared) > 1:
                self.model.add_exactly_one(options[leader].values())
        release, deadline = test.windows[copy]
        for node, ways in test.activities.items():
            key = name, copy, node
            self.add_activity(key, ways, options[test.leaders[node]])
            self.model.add(self.makespan >= self.end[key])
            self.model.add(self.start[key] >= release)
            if deadline is not None:
                self.model.add(self.end[key] <= deadline)
        for a, b, lag in test.arcs:
            self.model.add(self.time(name, copy, b) >= self.time(name, copy, a) + lag)
        for node, period, least, most in test.clocks:
            turns = self.model.new_int_var(0, self.horizon // period, "")
            self.model.add_linear_constraint(
                self.start[name, copy, node] - period * turns, least, most
            )
        is_alike = (
            self.objective == "makespan" or test.weightings[copy - 1] == test.weightings[copy]
        )
        if copy > 0 and test.windows[copy - 1] == test.windows[copy] and is_alike:
            self.order_copies(name, copy, test)

    def order_copies(self, name: str, copy: int, test: TestType) -> None:
        """Each activity's copies start in order; with modes, only the first activity's."""
        plain = all(len(ways) == 1 for ways in test.activities.values())
        for node, ways in list(test.activities.items())[: None if plain else 1]:
            way = next(iter(ways.values()))
            alone = plain and any(
                2 * amount > self.instance.resources[r].capacity and not self.shares(way, r)
                for r, amount in way.uses.items()
            )
            gap = way.duration if alone else 0
            self.model.add(self.start[name, copy, node] >= self.start[name, copy - 1, node] + gap)

    def runs(self) -> Iterator[Run]:
        for key, start in self.start.items():
            ways = self.instance.types[key[0]].activities[key[2]]
            for mode, chosen in self.modes[key].items():
                yield Run(key, ways[mode], start, chosen)

    def shares(self, way: Way, resource: str) -> bool:
        return self.instance.resources[resource].pack > 1 and bool(way.routes[resource])

    def interval(self, run: Run) -> cp_model.IntervalVar:
        if run.chosen is True:
            return self.model.new_fixed_size_interval_var(run.start, run.way.duration, "")
        return self.model.new_optional_fixed_size_interval_var(
            run.start, run.way.duration, run.chosen, ""
        )

    def add_resource(self, name: str, resource: Resource) -> None:
        uses = [run for run in self.runs() if run.way.uses[name] and run.way.duration]
        if resource.longest_changeover and never_saves_by_detour(name, resource, uses):
            self.add_disjunctions(name, resource, uses)
        elif resource.longest_changeover:
            self.add_circuit(name, resource, uses)
        intervals = []
        demands: list[cp_model.IntVar | int] = []
        reached = 0
        for start, end in sorted(resource.breaks):
            if end > max(start, reached):
                start = max(start, reached)
                intervals.append(self.model.new_fixed_size_interval_var(start, end - start, ""))
                demands.append(resource.capacity)
                reached = end
        batches = defaultdict(list)
        for run in uses:
            if self.shares(run.way, name):
                batches[run.way.routes[name], run.way.duration].append(run)
            else:
                intervals.append(self.interval(run))
                demands.append(run.way.uses[name])
        if resource.capacity == 1 and not batches and set(demands) <= {1}:
            self.model.add_no_overlap(intervals)
            return
        for (_, duration), riders in batches.items():
            intervals += [
                self.model.new_fixed_size_interval_var(r.start, duration, "") for r in riders
            ]
            demands += self.units(name, resource, riders)
        self.model.add_cumulative(intervals, demands, resource.capacity)

    def units(self, name: str, resource: Resource, riders: list[Run]) -> list[cp_model.IntVar]:
        """Each rider goes on its own units, or on those of an earlier one with the same start."""
        units = [self.model.new_int_var(0, resource.capacity, "") for _ in riders]
        loads: list[list[cp_model.LinearExprT]] = [[] for _ in riders]
        for rider, run in enumerate(riders):
            choices = [self.model.new_bool_var("") for _ in range(rider + 1)]
            self.model.add_exactly_one(choices if run.chosen is True else [*choices, ~run.chosen])
            for leader, chosen in enumerate(choices):
                self.model.add(run.start == riders[leader].start).only_enforce_if(chosen)
                self.model.add(units[leader] >= run.way.uses[name]).only_enforce_if(chosen)
                loads[leader].append(run.way.uses[name] * chosen)
        for count, load in zip(units, loads, strict=True):
            self.model.add(sum(load) <= resource.pack * count)
        return units

    def add_disjunctions(self, name: str, resource: Resource, uses: list[Run]) -> None:
        """Of two uses, one comes first. Pairs that need no changeover are left to `no_overlap`."""
        for pair in combinations(uses, 2):
            a, b = pair
            there = resource.change(a.way.states[name][1], b.way.states[name][0])
            back = resource.change(b.way.states[name][1], a.way.states[name][0])
            if a.key == b.key or there + back == 0:
                continue
            both = [run.chosen for run in pair if run.chosen is not True]
            first = self.model.new_bool_var("")
            self.model.add(b.start >= a.start + a.way.duration + there).only_enforce_if(
                [first, *both]
            )
            self.model.add(a.start >= b.start + b.way.duration + back).only_enforce_if(
                [~first, *both]
            )

    def add_circuit(self, name: str, resource: Resource, uses: list[Run]) -> None:
        """A circuit through the uses that are chosen, and a node 0 for the two ends."""
        arcs = [(0, 0, self.model.new_bool_var(""))]
        for node, run in enumerate(uses, 1):
            arcs += [(0, node, self.model.new_bool_var("")), (node, 0, self.model.new_bool_var(""))]
            if run.chosen is not True:
                arcs.append((node, node, ~run.chosen))
        for (i, first), (j, second) in permutations(enumerate(uses, 1), 2):
            if first.key == second.key:
                continue
            gap = first.way.duration + resource.change(
                first.way.states[name][1], second.way.states[name][0]
            )
            arcs.append((i, j, self.model.new_bool_var("")))
            self.model.add(second.start >= first.start + gap).only_enforce_if(arcs[-1][2])
        self.model.add_circuit(arcs)

    def chosen(self, key: Key, mode: str | None) -> Any:
        return True if mode is None else self.modes[key].get(mode, False)

    def add_storage(self, name: str) -> None:
        storage = self.instance.storages[name]
        paired = {each: stays(test, name) for each, test in self.instance.types.items()}
        if None in paired.values() or storage.initial < (storage.minimum or 0):
            self.add_reservoir(name)
            return
        intervals, demands = [], []
        for each, test in self.instance.types.items():
            for copy, stay in product(range(test.count), paired[each] or []):
                length = self.model.new_int_var(stay.least, self.horizon, "")
                span = (
                    self.start[each, copy, stay.occupier],
                    length,
                    self.end[each, copy, stay.vacater],
                )
                chosen = self.chosen((each, copy, stay.occupier), stay.mode)
                intervals.append(
                    self.model.new_interval_var(*span, "")
                    if chosen is True
                    else self.model.new_optional_interval_var(*span, chosen, "")
                )
                demands.append(stay.amount)
        self.model.add_cumulative(intervals, demands, storage.capacity - storage.initial)

    def add_reservoir(self, name: str) -> None:
        storage = self.instance.storages[name]
        events: list[tuple[cp_model.LinearExprT, int, Any]] = []
        for each, test in self.instance.types.items():
            for copy, (node, mode, change) in product(range(test.count), changes(test, name)):
                key = each, copy, node
                events.append(
                    ((self.start if change > 0 else self.end)[key], change, self.chosen(key, mode))
                )
        if all(change > 0 for _, change, _ in events) and storage.initial >= (storage.minimum or 0):
            spent = sum(change * chosen for _, change, chosen in events)
            self.model.add(storage.initial + spent <= storage.capacity)
            return
        least = -abs(storage.initial) - sum(abs(change) for _, change, _ in events)
        floor = least if storage.minimum is None else storage.minimum
        # CP-SAT wants 0 within a reservoir's limits, so a positive floor is taken out at time 0.
        lift = max(floor, 0)
        times, amounts, actives = zip(*events, (0, storage.initial - lift, True), strict=True)
        self.model.add_reservoir_constraint_with_active(
            times, amounts, actives, floor - lift, storage.capacity - lift
        )
