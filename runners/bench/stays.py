"""Pairs what a test puts into a storage with what it takes out, for the CP-SAT peer."""

import math
from dataclasses import dataclass
from itertools import product

from instance import TestType


@dataclass
class Stay:
    occupier: str
    vacater: str
    # None: in every mode.
    mode: str | None
    amount: int
    least: int


def durations(test: TestType, node: str) -> list[int]:
    return [way.duration for way in test.activities.get(node, {}).values()] or [0]


def longest_paths(test: TestType) -> dict[tuple[str, str], float]:
    """From start to start, whatever the modes."""
    nodes = ["@start", "@end", *test.activities]
    path = {(a, b): 0.0 if a == b else -math.inf for a, b in product(nodes, nodes)}
    for (a, from_end), (b, to_end), lag in test.arcs:
        least = lag + from_end * min(durations(test, a)) - to_end * max(durations(test, b))
        path[a, b] = max(path[a, b], least)
    for via, a, b in product(nodes, nodes, nodes):
        path[a, b] = max(path[a, b], path[a, via] + path[via, b])
    return path


def changes(test: TestType, storage: str) -> list[tuple[str, str | None, int]]:
    """Activity, mode and signed amount. What all modes move has no mode."""
    found: list[tuple[str, str | None, int]] = []
    for (node, ways), sign in product(test.activities.items(), (1, -1)):
        moved = {m: (way.occupies if sign > 0 else way.vacates)[storage] for m, way in ways.items()}
        shared = min(moved.values())
        found.append((node, None, sign * shared))
        found += [(node, mode, sign * (amount - shared)) for mode, amount in moved.items()]
    return [each for each in found if each[2]]


def stays(test: TestType, storage: str) -> list[Stay] | None:
    """Pairs each occupation with the nearest vacation after it in the same mode, or gives up."""
    left = {(node, mode): -change for node, mode, change in changes(test, storage) if change < 0}
    path = longest_paths(test) if left else {}
    found = []
    for name, mode, amount in changes(test, storage):
        while amount > 0:
            lengths = [
                (path[name, b] + min(durations(test, b)), b)
                for (b, own), rest in left.items()
                if rest and own == mode and (mode is None or test.leaders[b] == test.leaders[name])
            ]
            later = [each for each in lengths if each[0] >= 0]
            if not later:
                return None
            length, vacater = min(later)
            shared = min(amount, left[vacater, mode])
            found.append(Stay(name, vacater, mode, shared, int(length)))
            left[vacater, mode] -= shared
            amount -= shared
    return None if any(left.values()) else found
