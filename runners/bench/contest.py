"""Every installed solver on the files of the family, with no options, as in a competition."""

import json
import math
from dataclasses import dataclass
from html import escape
from pathlib import Path

from campaigns import is_chosen
from cases import read_rows, slug
from measure import measure
from runs import Setup, read_meta, record, solver_list
from storage import write_whole
from tables import Table, provenance_of, publish

DEFAULT_SECONDS = 10
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"]


@dataclass(frozen=True)
class Attempt:
    solver: str
    program: str
    version: str
    file: Path
    checksum: str
    status: str
    limit: float

    def path(self, setup: Setup) -> Path:
        folder = slug(f"{self.solver}.file.{self.limit:g}s")
        return setup.results / "runs" / folder / slug(f"{self.file.stem}.{self.checksum}.json")

    def execute(self, setup: Setup) -> None:
        measured = measure([self.program, str(self.file)], self.limit)
        answer = measured.out.strip()
        if measured.killed or answer not in ("sat", "unsat", "unknown"):
            answer = "unknown" if measured.killed else "error"
        output = json.dumps({"version": 1, "answer": answer, "seconds": measured.seconds})
        record(setup, self.path(setup), output, measured, self.version)
        print(f"{self.path(setup)}: {answer} in {measured.seconds:.2f} s")


def attempts(setup: Setup) -> list[Attempt]:
    family, solvers = setup.results / "family", solver_list(setup)
    return [
        Attempt(
            solver["name"],
            solver["path"],
            solver["version"] or solver["name"],
            family / row["file"],
            row["crc32"],
            row["status"],
            setup.limit or DEFAULT_SECONDS,
        )
        for row in read_rows(family / "manifest.csv")
        if row["file"].startswith("non-incremental/") and is_chosen(setup, Path(row["file"]).stem)
        for solver in solvers
    ]


def cactus(times: dict[str, list[float]], files: int, limit: float) -> str:
    """How many files each solver decides within a time. The time axis is logarithmic."""
    left, right, top, bottom = 70, 540, 20, 360
    least, most = -2, max(math.ceil(math.log10(limit)), -1)

    def x(count: int) -> float:
        return left + (right - left) * count / files

    def y(seconds: float) -> float:
        power = math.log10(max(seconds, 10**least))
        return bottom - (bottom - top) * (power - least) / (most - least)

    def text(at_x: float, at_y: float, words: str, style: str = 'text-anchor="middle"') -> str:
        return f'<text x="{at_x:.1f}" y="{at_y:.1f}" {style}>{escape(words)}</text>'

    parts = ['<rect width="100%" height="100%" fill="white"/>']
    for seconds in (10.0**power for power in range(least, most + 1)):
        parts.append(f'<path d="M{left} {y(seconds):.1f}H{right}" stroke="#ddd"/>')
        parts.append(text(left - 8, y(seconds) + 4, f"{seconds:g} s", 'text-anchor="end"'))
    parts += [text(x(n), bottom + 18, str(n)) for n in range(0, files + 1, max(files // 5, 1))]
    parts.append(text((left + right) / 2, bottom + 40, f"Files decided, of {files}"))
    for index, (solver, solved) in enumerate(times.items()):
        colour = COLOURS[index % len(COLOURS)]
        points = " ".join(f"{x(n):.1f},{y(s):.1f}" for n, s in enumerate(sorted(solved), start=1))
        parts.append(
            f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>'
        )
        label = f"{solver}: {len(solved)}"
        parts.append(text(right + 12, top + 12 + 18 * index, label, f'fill="{colour}"'))
    frame = 'viewBox="0 0 660 410" font-family="sans-serif" font-size="13"'
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>', *parts, "</svg>\n"])


def summarise(setup: Setup, planned: list[Attempt]) -> list[str]:
    """Returns the answers that contradict a file's status, or that are no answer."""
    answers: dict[str, list[str]] = {each.solver: [] for each in planned}
    times: dict[str, list[float]] = {solver: [] for solver in answers}
    faults = []
    for each in (each for each in planned if each.path(setup).exists()):
        result = json.loads(each.path(setup).read_text())
        answer = result["answer"]
        if answer == "error" or {answer, each.status} == {"sat", "unsat"}:
            faults.append(f"{each.file}: {each.solver} gives {answer}, not {each.status}")
            answer = "wrong"
        answers[each.solver].append(answer)
        if answer in ("sat", "unsat"):
            times[each.solver].append(result["seconds"])
    kinds = ["sat", "unsat", "unknown", "wrong"]
    rows = [
        [solver, *(str(said.count(kind)) for kind in kinds), f"{sum(times[solver]):.1f}"]
        for solver, said in answers.items()
    ]
    files, limit = len(planned) // len(answers), planned[0].limit
    remarks = [f"{files} files, {limit:g} s each", "The cactus plot is solvers.svg"]
    table = Table("solvers", ["Solver", *kinds, "Seconds on those decided"], rows, remarks)
    provenance = provenance_of(read_meta(each.path(setup)) for each in planned)
    publish(setup.results, "solvers", [table], provenance)
    write_whole(setup.results / "solvers.svg", cactus(times, files, limit))
    return faults
