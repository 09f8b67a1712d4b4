"""The instances that campaigns run on, with what is known of their optima."""

import csv
import math
import re
import subprocess
import xml.etree.ElementTree as ET
from dataclasses import dataclass
from pathlib import Path

from storage import write_whole

ROOT = Path(__file__).resolve().parents[2]
ANALYSER = ROOT / "instances/analyser.xml"


def slug(text: str) -> str:
    """Safe as a file's name and as a target of make: "t1=5 t2=5" becomes "t1-5_t2-5"."""
    return re.sub(r"[^A-Za-z0-9._-]", "-", re.sub(r"[ /]", "_", text))


@dataclass(frozen=True)
class Case:
    suite: str
    label: str
    file: Path
    settings: tuple[str, ...] = ()
    # Bounds on the optimum. An instance with no schedule has an infinite one.
    lower: float = 0
    upper: float = math.inf
    paper_makespan: str = ""
    paper_seconds: str = ""
    objective: str = "makespan"

    @property
    def name(self) -> str:
        return slug(f"{self.suite}.{self.label}")

    @property
    def workload(self) -> str:
        """The label without the settings of the analyser's machine."""
        return " ".join(each for each in self.settings if re.match(r"t\d=", each)) or self.label

    @property
    def arguments(self) -> list[str]:
        return [str(self.file), *(word for each in self.settings for word in ("--set", each))]

    @property
    def goal(self) -> list[str]:
        """The options that choose its objective. A period has a command of its own."""
        return [] if self.objective in ("makespan", "period") else [f"--objective={self.objective}"]


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def bound(cell: str) -> float:
    return math.inf if cell in ("", "infeasible") else int(cell)


def analyser_suite(suite: str) -> list[Case]:
    return [
        Case(
            suite,
            row["set"],
            ANALYSER,
            tuple(row["set"].split()),
            bound(row["lower"]),
            bound(row["upper"]),
            row["paper_makespan"],
            row["paper_seconds"],
        )
        for row in read_rows(ROOT / "instances/expected.csv")
        if row["suite"] == suite
    ]


def folder_cases(folder: Path, table: str = "expected.csv") -> list[Case]:
    """The files that the folder's table lists. Each subfolder is a suite."""
    cases = []
    for row in read_rows(folder / table):
        file = folder / row["file"]
        lower, upper = bound(row["lower"] or "0"), bound(row["upper"])
        suite, objective = file.resolve().parent.name, row.get("objective", "makespan")
        settings = tuple(row.get("set", "").split())
        label = " ".join([file.name, *settings])
        cases.append(Case(suite, label, file, settings, lower, upper, objective=objective))
    return cases


def day(each_type: int) -> Case:
    settings = tuple(f"t{number}={each_type}" for number in range(1, 5))
    return Case("day", " ".join(settings), ANALYSER, settings)


def generated(samsp: str, seed: int, folder: Path) -> Case:
    file = folder / f"seed-{seed}.xml"
    if not file.exists():
        write_whole(file, subprocess.check_output([samsp, "generate", f"--seed={seed}"], text=True))
    return Case("generated", f"seed={seed}", file)


def generated_at_real_scale(samsp: str, seed: int, folder: Path) -> Case:
    """Sizes and menus vary with the seed."""
    tests, types = (30, 60, 100, 200)[seed % 4], (2, 5, 10, 20, 3)[seed % 5]
    file = folder / f"real-seed-{seed}.xml"
    if not file.exists():
        options = ["--scale=real", f"--seed={seed}", f"--tests={tests}", f"--types={types}"]
        write_whole(file, subprocess.check_output([samsp, "generate", *options], text=True))
    return Case("generated-real", f"seed={seed} tests={tests} types={types}", file)


def generated_machine(samsp: str, seed: int, folder: Path) -> Case:
    """The seed chooses the design. Odd seeds are batches, and even ones days."""
    file, is_day = folder / f"machine-seed-{seed}.xml", seed % 2 == 0
    if not file.exists():
        options = ["--scale=machine", f"--seed={seed}", *["--day"] * is_day]
        write_whole(file, subprocess.check_output([samsp, "generate", *options], text=True))
    label = ET.parse(file).getroot().attrib["name"].removeprefix("generated-")
    return Case("generated-machines", label, file, objective="turnaround" if is_day else "makespan")


def slowed(case: Case, factor: int, folder: Path) -> Case:
    """A case of the analyser with every time multiplied. Its parameters are all durations."""
    root = ET.parse(case.file).getroot()
    for element in root.iter():
        for name in {"value", "min", "max"} & set(element.attrib):
            element.set(name, str(int(element.attrib[name]) * factor))
    file = folder / f"analyser-x{factor}.xml"
    write_whole(file, ET.tostring(root, encoding="unicode"))
    lower, upper = case.lower * factor, case.upper * factor
    return Case(f"x{factor}", case.label, file, case.settings, lower, upper)
