"""Measures cycles, turnaround beside CP-SAT, and replanning. Every schedule is checked."""

import argparse
import json
import subprocess
import xml.etree.ElementTree as ET
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from cases import ANALYSER, Case, read_rows
from measure import hardware, measure
from storage import write_whole
from tables import Table, publish

URGENT_TESTS = 5
URGENT_WEIGHT = 10


class Bench:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.folder: Path = options.results / "throughput"
        self.last = self.folder / "last.json"

    def run(self, command: list[str], case: Case, limit: float, *more: str) -> dict[str, Any]:
        """The result, with its wall time as `wall`."""
        words = [*command, *case.arguments, f"--time-limit={limit:g}", "--jobs=2", *more]
        measured = measure(words, limit + 60)
        if measured.status not in (0, 1):
            raise SystemExit(measured.err)
        result = json.loads(measured.out)
        write_whole(self.last, measured.out)
        if result["schedule"]:
            check = [self.options.samsp, "check", *case.arguments, str(self.last)]
            subprocess.run(check, check=True, stdout=subprocess.DEVNULL)
        return {**result, "wall": measured.seconds}

    def samsp(self, command: str, case: Case, limit: float, *more: str) -> dict[str, Any]:
        solver = f"--solver={self.options.solver}"
        return self.run([self.options.samsp, command], case, limit, solver, "--json", "-q", *more)

    def machines(self) -> list[Path]:
        files = [
            self.options.real / row["file"] for row in read_rows(self.options.real / "expected.csv")
        ]
        return [file for file in files if file.name.startswith("tests")]

    def single_types(self, file: Path) -> Iterator[Case]:
        names = [each.attrib["id"] for each in ET.parse(file).getroot().iter("test-type")]
        for name in names:
            yield Case("", name, file, tuple(f"{each}={int(each == name)}" for each in names))

    def cycles(self) -> Table:
        hoist = self.options.public / "hoist/phillips-unger.xml"
        suites = {
            hoist.name: [Case("", "", hoist)],
            "analyser.xml, one of each type": [
                Case("", "", ANALYSER, ("t1=1", "t2=1", "t3=1", "t4=1"))
            ],
            **{
                f"{file.name}, each type alone": list(self.single_types(file))
                for file in self.machines()
            },
        }
        table = Table("cycles", ["Mix", "Proven", "Periods", "Slowest, s"], [])
        for name, cases in suites.items():
            results = [self.samsp("cycle", case, 30) for case in cases]
            periods = sorted({each["period"] or 0 for each in results})
            table.rows.append(
                [
                    name,
                    f"{sum(each['status'] == 'optimal' for each in results)}/{len(results)}",
                    f"{periods[0]} to {periods[-1]}" if len(periods) > 1 else str(periods[0]),
                    f"{max(each['wall'] for each in results):.2f}",
                ]
            )
        return table

    def turnaround(self) -> Table:
        peer = [self.options.peer_python, str(Path(__file__).with_name("cpsat.py"))]
        peer.append(f"--samsp={self.options.samsp}")
        table = Table("turnaround", ["Instance", "samsp", "Bound", "CP-SAT", "Bound"], [])
        for case in (
            Case("", "analyser.xml t1=5 t3=5", ANALYSER, ("t1=5", "t3=5")),
            Case("", "tests100-types5.xml", self.options.real / "tests100-types5.xml"),
        ):
            ours = self.samsp("solve", case, self.options.limit, "--objective=turnaround")
            theirs = self.run(peer, case, self.options.limit, "--objective=turnaround")
            cells = [str(each[key]) for each in (ours, theirs) for key in ("value", "bound")]
            table.rows.append([case.label, *cells])
        return table

    def with_urgent_tests(self, file: Path, now: int, turnaround: int) -> Case:
        root = ET.parse(file).getroot()
        names = [each.attrib["id"] for each in root.iter("test-type")]
        workload = ET.SubElement(root, "workload")
        for index in range(URGENT_TESTS):
            numbers = {"release": now, "due": now + turnaround, "weight": URGENT_WEIGHT}
            attributes = {key: str(value) for key, value in numbers.items()}
            ET.SubElement(workload, "tests", attributes, type=names[index % len(names)])
        write_whole(self.folder / file.name, ET.tostring(root, encoding="unicode"))
        return Case("", file.name, self.folder / file.name)

    def replanning(self) -> Table:
        """The urgent tests arrive after a third of the run, and are due as soon as any test was."""
        columns = ["Instance", "Now", "Tardiness", "Bound", "Makespan", "Before", "First plan, s"]
        table = Table("replanning", columns, [])
        for file in (each for each in self.machines() if each.name.startswith("tests100-")):
            before = self.samsp("solve", Case("", "", file), 3)
            running = self.last.rename(self.folder / "running.json")
            now = before["makespan"] // 3
            case = self.with_urgent_tests(file, now, before["figures"]["first_result"])
            more = f"--from={running}", f"--now={now}", "--objective=tardiness,makespan"
            after = self.samsp("solve", case, 1, *more)
            found = [each["seconds"] for each in after["bounds"] if each["upper"] is not None]
            numbers = now, after["value"], after["bound"], after["makespan"], before["makespan"]
            table.rows.append(
                [file.name, *map(str, numbers), f"{found[0]:.2f}" if found else "none"]
            )
        return table


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("samsp", "solver", "peer-python", "commit"):
        parser.add_argument(f"--{name}", required=True)
    for name in ("results", "public", "real"):
        parser.add_argument(f"--{name}", type=Path, required=True)
    parser.add_argument("--limit", type=float, required=True)
    options = parser.parse_args()
    bench = Bench(options)
    tables = [bench.cycles(), bench.replanning(), bench.turnaround()]
    provenance = {"commit": options.commit, "hardware": hardware(), "solver": options.solver}
    publish(options.results, "throughput", tables, provenance)


if __name__ == "__main__":
    main()
