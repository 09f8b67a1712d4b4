"""Makes a certificate for each case of several suites, checks it, and counts what is confirmed."""

import argparse
import json
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

import cases
from cases import Case
from measure import hardware, measure
from runs import GRACE_SECONDS
from storage import write_whole
from tables import Table, publish

Json = dict[str, Any]


def suites(options: argparse.Namespace) -> list[Case]:
    def named(suite: str, listed: list[Case]) -> list[Case]:
        return [replace(c, suite=suite, label=f"{c.name}.{c.objective}") for c in listed]

    small = [
        replace(case, objective="period") if table.parent.name == "cycles" else case
        for table in sorted(options.cases.rglob("expected.csv"))
        for case in cases.folder_cases(table.parent)
    ]
    whole = cases.folder_cases(options.machines) + cases.folder_cases(options.public, "shops.csv")
    return [
        *cases.analyser_suite("paper"),
        *named("cases", small),
        *named("real", cases.folder_cases(options.real)),
        *named("public", cases.folder_cases(options.public)),
        *named("modes", cases.folder_cases(options.public, "modes.csv")),
        *named("cycles", [case for case in whole if case.objective == "period"]),
    ]


def certified(options: argparse.Namespace, case: Case) -> Json:
    """The check gets twice the time of the making. A case that has its file is not run again."""
    folder = options.results / "certificates" / case.name
    record = folder.with_name(f"{folder.name}.json")
    if not record.exists():
        command = "cycle" if case.objective == "period" else "solve"
        limit = options.limit or (60 if case.suite == "paper" else 20)
        common = ["--jobs=1", "--json"]
        making = [options.samsp, command, *case.arguments, *case.goal, f"--certificate={folder}"]
        made = measure([*making, *common, "-q", f"--time-limit={limit:g}"], limit + GRACE_SECONDS)
        if made.status not in (0, 1):
            raise SystemExit(f"{case.name}: {made.err}")
        found = {"status": json.loads(made.out)["status"], "made": made.seconds}
        if found["status"] in ("optimal", "infeasible"):
            checking = [options.samsp, "check", *case.arguments, str(folder), *common]
            checked = measure([*checking, f"--time-limit={2 * limit:g}"], 2 * limit + GRACE_SECONDS)
            if checked.status not in (0, 1):
                raise SystemExit(f"{case.name}: {checked.err}")
            found |= {
                "confirmed": checked.status == 0,
                "assumes": json.loads(checked.out)["assumes"],
                "checked": checked.seconds,
                "bytes": sum(file.stat().st_size for file in folder.iterdir()),
            }
        write_whole(record, json.dumps(found))
    return dict(json.loads(record.read_text()))


def counts(suite: str, runs: list[Json]) -> list[str]:
    proofs = [run for run in runs if "confirmed" in run]
    confirmed = [run for run in proofs if run["confirmed"]]
    plain = [run for run in confirmed if not run["assumes"]]
    made, checked, size = (
        max((run[key] for run in proofs), default=0) for key in ("made", "checked", "bytes")
    )
    numbers = map(str, map(len, (runs, proofs, confirmed, plain)))
    return [suite, *numbers, f"{made:.1f}", f"{checked:.1f}", f"{size / 1000:.0f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("samsp", "commit"):
        parser.add_argument(f"--{name}", required=True)
    for name in ("results", "public", "real", "machines", "cases"):
        parser.add_argument(f"--{name}", type=Path, required=True)
    parser.add_argument("--rows", type=str.split, default=[])
    parser.add_argument("--limit", type=float)
    parser.add_argument("--jobs", type=int, required=True)
    options = parser.parse_args()
    chosen = [
        case
        for case in suites(options)
        if any(
            fnmatch(name, row) for name in (case.suite, case.name) for row in options.rows or ["*"]
        )
    ]
    by_suite = defaultdict(list)
    with ThreadPoolExecutor(options.jobs) as pool:
        for case, run in zip(
            chosen, pool.map(lambda c: certified(options, c), chosen), strict=True
        ):
            by_suite[case.suite].append(run)
    columns = ["Suite", "Cases", "Proofs", "Confirmed", "Assume nothing"]
    columns += ["Longest making, s", "Longest check, s", "Largest, kB"]
    table = Table("suites", columns, [counts(suite, runs) for suite, runs in by_suite.items()])
    provenance = {"commit": options.commit, "hardware": hardware()}
    publish(options.results, "certificates", [table], provenance)


if __name__ == "__main__":
    main()
