"""What each part of samsp is worth, and what a rule costs that forbids nothing."""

import math
import subprocess
import xml.etree.ElementTree as ET
from dataclasses import replace
from pathlib import Path
from statistics import mean, stdev

from cases import Case
from outcomes import Outcome
from storage import write_whole
from summaries import grouped, number, proven, total_seconds
from tables import Table

HARMLESS_RULES = ("clock", "break", "modes")
MEANT_FOR = {
    "decomposition": "machines",
    "divide-times": "real",
    "merge-types": "real machines",
    "order-twins": "paper public",
    "tighten-amounts": "public",
    "implied-resources": "public projects",
    "travel": "machines cycles",
    "objective": "machines shops",
    "period": "cycles",
    "energy": "paper real",
    "clock-turns": "machines",
    "shares": "machines modes",
    "washes": "machines",
    "breaks": "machines",
    "from-below": "paper public",
    "probes": "real",
    "lagrangian": "real machines",
    "feasibility": "public",
    "beam": "paper large",
    "order-search": "real machines shops",
    "sliding": "machines cycles",
    "list-search": "projects modes shops",
    "repair": "machines",
    "folding": "cycles",
    "unrolling": "large real cycles",
    "corridor": "large projects modes",
    "periods": "cycles",
}


def optional_parts(samsp: str) -> list[str]:
    lines = subprocess.check_output([samsp, "--parts"], text=True).splitlines()[2:]
    rows = [[cell.strip(" `") for cell in line.split("|")] for line in lines]
    return [row[1] for row in rows if row[2] not in ("formulation", "required pass")]


def with_harmless_rule(samsp: str, case: Case, rule: str, folder: Path) -> Case:
    """The rule goes on a type of the workload, and changes no optimum."""
    root = ET.fromstring(subprocess.check_output([samsp, "convert", *case.arguments]))
    used = next(each for each in root.iter("tests") if each.get("count") != "0")
    test_type = next(each for each in root.iter("test-type") if each.get("id") == used.get("type"))
    if rule == "clock":
        first = next(test_type.iter("activity"))
        ET.SubElement(test_type, "clock", activity=first.attrib["id"], period="1")
    else:
        added = ET.SubElement(test_type, "activity", id="harmless", duration="1")
    if rule == "break":
        resource = ET.SubElement(next(root.iter("machine")), "resource", id="harmless")
        ET.SubElement(resource, "break", start="1", end="2")
        ET.SubElement(added, "use", resource="harmless")
    if rule == "modes":
        ET.SubElement(added, "mode", id="quick")
        ET.SubElement(added, "mode", id="slow", duration="2")
    file = folder / f"{case.name}.{rule}.xml"
    write_whole(file, ET.tostring(root, encoding="unicode"))
    return replace(case, label=f"{case.label} +{rule}", file=file, settings=())


def percent_above(outcome: Outcome, usual: Outcome) -> float:
    """A schedule that is lost counts as 100."""
    if math.isinf(usual.upper) or usual.upper == 0:
        return 0
    return min(100 * (outcome.upper / usual.upper - 1), 100)


def with_spread(by_seed: list[float]) -> str:
    """The mean, and the standard error of that mean."""
    error = stdev(by_seed) / math.sqrt(len(by_seed)) if len(by_seed) > 1 else 0
    return f"{mean(by_seed):+.2f} ± {error:.2f}"


def effects(without: list[Outcome], usual: list[Outcome]) -> tuple[float, ...]:
    pairs = list(zip(without, usual, strict=True))
    bounded = [(a.lower, b.lower) for a, b in pairs if 0 < b.lower < math.inf]
    return (
        proven(without) - proven(usual),
        100 * (total_seconds(without) / total_seconds(usual) - 1),
        mean(percent_above(*pair) for pair in pairs),
        mean([100 * (min(own / other, 2) - 1) for own, other in bounded] or [0]),
    )


def parts_table(outcomes: list[Outcome]) -> list[Table]:
    """Each run without a part is held against the usual run of its instance and seed."""
    usual = {each.run: each for each in outcomes if not each.run.skipped}

    def row(name: str, group: list[Outcome]) -> list[str]:
        by_seed = [
            effects(runs, [usual[replace(each.run, skipped="")] for each in runs])
            for runs in grouped(group, lambda each: str(each.run.seed)).values()
        ]
        figures = (with_spread(list(column)) for column in zip(*by_seed, strict=True))
        return [name, str(len(group) // len(by_seed)), *figures]

    others = [each for each in outcomes if each.run.skipped]
    columns = ["Without", "Instances", "Proofs", "Time %", "Value %", "Bound %"]
    keys = {
        "parts": lambda each: each.run.skipped,
        "instances": lambda each: f"{each.run.skipped}, on {each.run.case.label}",
    }
    return [
        Table(name, columns, [row(*group) for group in grouped(others, key).items()])
        for name, key in keys.items()
    ]


def rules_table(outcomes: list[Outcome]) -> list[Table]:
    rows = []
    for label, (plain, *ruled) in grouped(
        outcomes, lambda each: each.run.case.label.split(" +")[0]
    ).items():
        above = (number(percent_above(each, plain), 1) for each in ruled)
        rows.append([label, number(plain.upper), *above])
    columns = ["Instance", "Makespan", *(f"% longer with {rule}" for rule in HARMLESS_RULES)]
    return [Table("rules", columns, rows)]
