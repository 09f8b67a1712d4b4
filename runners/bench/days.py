"""Measures a laboratory's day: the searches that do not know the future, and a quick replan."""

import argparse
import json
import random
import xml.etree.ElementTree as ET
from pathlib import Path
from statistics import mean
from typing import Any

import cases
from measure import hardware, measure
from runs import GRACE_SECONDS
from storage import write_whole
from tables import Table, publish

ANALYSER = cases.ROOT / "instances/immunoassay.xml"
SECONDS_BETWEEN_ORDERS = 40
URGENT_TESTS = 5


def solved(options: argparse.Namespace, *words: str) -> dict[str, Any]:
    """The result, with its wall time as `wall`."""
    run = measure([options.samsp, "solve", *words, "--json", "-q"], options.limit + GRACE_SECONDS)
    if run.status != 0:
        raise SystemExit(f"{' '.join(words)}: exit status {run.status}\n{run.err}")
    return {**json.loads(run.out), "wall": run.seconds}


def searches(options: argparse.Namespace) -> Table:
    table = Table(
        "searches", ["Day", "Objective", "first-come", "online", "Hindsight", "Bound"], []
    )
    excess = []
    for case in (each for each in cases.folder_cases(options.machines) if "-day-" in each.label):
        words = [*case.arguments, *case.goal, f"--time-limit={options.limit:g}", "--jobs=2"]
        runs = [solved(options, *words, f"--search={s}") for s in ("first-come", "online", "auto")]
        values = [run["value"] for run in runs]
        table.rows.append([case.label, case.objective, *map(str, [*values, runs[2]["bound"]])])
        if case.objective == "turnaround":
            excess.append(100 * (values[1] / values[2] - 1))
    table.remarks.append(f"In turnaround, online is {mean(excess):.1f}% above hindsight on average")
    return table


def orders(file: Path, routine: int, apart: int, urgent_at: int | None = None) -> str:
    """Writes a sheet of random tests, and returns the option that names it."""
    types = [each.attrib["type"] for each in ET.parse(ANALYSER).getroot().iter("tests")]
    dice = random.Random(routine)
    rows = [f"S{n},{dice.choice(types)},{n * apart} s,routine" for n in range(routine)]
    if urgent_at is not None:
        rows += [f"U{n},{dice.choice(types)},{urgent_at} s,urgent" for n in range(URGENT_TESTS)]
    write_whole(file, "\n".join(["sample,test,arrival,priority", *rows, ""]))
    return f"--orders={file}"


def speed(options: argparse.Namespace) -> Table:
    folder = options.results / "days"
    common = [str(ANALYSER), "--objective=turnaround"]
    long_day = orders(folder / "long.csv", 5000, SECONDS_BETWEEN_ORDERS)
    first_come = solved(options, *common, long_day, "--search=first-come")
    running = solved(options, *common, orders(folder / "running.csv", 300, 0), "--time-limit=3")
    write_whole(folder / "running.json", json.dumps(running))
    now = running["makespan"] // 3
    plan = [f"--from={folder / 'running.json'}", f"--now={now}", "--time-limit=1"]
    replan = solved(options, *common, orders(folder / "urgent.csv", 300, 0, now), *plan)
    first_plan = next(each["seconds"] for each in replan["bounds"] if each["upper"] is not None)
    rows = [
        ["first-come for 5,000 orders, whole process", f"{first_come['wall']:.2f}"],
        ["First checked plan for 300 tests under way and 5 urgent ones", f"{first_plan:.2f}"],
    ]
    return Table("speed", [ANALYSER.name, "Seconds"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("samsp", "commit"):
        parser.add_argument(f"--{name}", required=True)
    for name in ("results", "machines"):
        parser.add_argument(f"--{name}", type=Path, required=True)
    parser.add_argument("--limit", type=float, required=True)
    options = parser.parse_args()
    provenance = {"commit": options.commit, "hardware": hardware()}
    publish(options.results, "days", [searches(options), speed(options)], provenance)


if __name__ == "__main__":
    main()
