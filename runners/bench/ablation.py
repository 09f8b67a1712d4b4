"""What each part of samsp is worth, and what a rule costs that forbids nothing."""

import math
import subprocess
import xml.etree.ElementTree as ET
from dataclasses import replace
from pathlib import Path
from statistics import mean

from cases import Case
from outcomes import Outcome, gap
from storage import write_whole
from summaries import grouped, number, proven, total_seconds
from tables import Table

HARMLESS_RULES = ("clock", "break", "modes")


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


def parts_table(outcomes: list[Outcome]) -> list[Table]:
    groups = grouped(outcomes, lambda each: each.run.skipped)
    rows = []
    for part, group in groups.items():
        above = [percent_above(*pair) for pair in zip(group, groups[""], strict=True)]
        figures = [total_seconds(group), mean(above), max(above)]
        figures.append(mean(gap(each.lower, each.upper) for each in group))
        rows.append([part or "nothing", str(proven(group)), *(number(x, 2) for x in figures)])
    columns = ["Without", "Proven", "Seconds", "Mean % longer", "Most % longer", "Mean gap %"]
    return [Table("parts", columns, rows)]


def rules_table(outcomes: list[Outcome]) -> list[Table]:
    rows = []
    for label, (plain, *ruled) in grouped(
        outcomes, lambda each: each.run.case.label.split(" +")[0]
    ).items():
        above = (number(percent_above(each, plain), 1) for each in ruled)
        rows.append([label, number(plain.upper), *above])
    columns = ["Instance", "Makespan", *(f"% longer with {rule}" for rule in HARMLESS_RULES)]
    return [Table("rules", columns, rows)]
