"""One run of one tool on one case, and the two files that it leaves.

NAME.json is the tool's own output. NAME.meta.json, which may be missing, says what was measured
around it. The folder's name holds every choice that changes a result.
"""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cases import Case, slug
from measure import Measured, hardware, measure
from storage import write_whole

PEER = "cpsat"
# A tool that overstays its limit by this long has failed.
GRACE_SECONDS = 60


@dataclass(frozen=True)
class Setup:
    """The variables of Makefile.bench."""

    samsp: str
    results: Path
    solver: str
    limit: float | None
    jobs: int | None
    rows: list[str]
    encodings: list[str]
    parts: list[str]
    public: Path
    real: Path
    machines: Path
    seeds: list[int]
    repeats: int | None
    peer_python: str
    commit: str


def solver_list(setup: Setup, *options: str) -> list[dict[str, Any]]:
    listing = subprocess.check_output([setup.samsp, "solvers", "--json", *options])
    return [each for each in json.loads(listing)["solvers"] if each["installed"]]


def meta_path(path: Path) -> Path:
    return path.with_suffix(".meta.json")


def record(setup: Setup, path: Path, output: str, measured: Measured, version: str) -> None:
    meta = {
        "version": 1,
        "seconds": measured.seconds,
        "peak_bytes": measured.peak_bytes,
        "commit": setup.commit,
        "hardware": hardware(),
        "solver": version,
    }
    write_whole(meta_path(path), json.dumps(meta))
    write_whole(path, output)


def read_meta(path: Path) -> dict[str, Any]:
    return dict(json.loads(meta_path(path).read_text())) if meta_path(path).exists() else {}


@dataclass(frozen=True)
class Run:
    case: Case
    solver: str
    jobs: int
    limit: float
    encoding: str = "auto"
    # A pass, bound or worker that is left out.
    skipped: str = ""
    seed: int | None = None

    @property
    def search(self) -> str:
        return "paper" if self.encoding == "e" or self.encoding.startswith("e-") else "auto"

    def path(self, setup: Setup) -> Path:
        tool = PEER if self.solver == PEER else f"{self.solver}.{self.encoding}"
        without = f".no-{self.skipped}" if self.skipped else ""
        seed = "" if self.seed is None else f".seed{self.seed}"
        folder = slug(f"{tool}{without}{seed}.j{self.jobs}.{self.limit:g}s")
        return setup.results / "runs" / folder / f"{self.case.name}.json"

    def command(self, setup: Setup) -> list[str]:
        common = [*self.case.arguments, *self.case.goal]
        common += [f"--time-limit={self.limit:g}", f"--jobs={self.jobs}"]
        if self.solver == PEER:
            peer = str(Path(__file__).with_name("cpsat.py"))
            return [setup.peer_python, peer, f"--samsp={setup.samsp}", *common]
        choices = ["--solver", self.solver, "--encoding", self.encoding, "--search", self.search]
        if self.skipped:
            choices += ["--skip", self.skipped]
        if self.seed is not None:
            choices += ["--seed", str(self.seed)]
        command = "cycle" if self.case.objective == "period" else "solve"
        return [setup.samsp, command, *common, *choices, "--json"]

    def version(self, setup: Setup) -> str:
        if self.solver == PEER:
            program = "import ortools; print('OR-Tools', ortools.__version__)"
            return subprocess.check_output([setup.peer_python, "-c", program], text=True).strip()
        return str(solver_list(setup, "--solver", self.solver)[0]["version"] or self.solver)

    def execute(self, setup: Setup) -> None:
        """A run that fails leaves no file, so the next campaign tries it again."""
        measured = measure(self.command(setup), self.limit + GRACE_SECONDS)
        output = measured.out
        if measured.status == 2 and "on query size" in measured.err:
            reason = measured.err.splitlines()[-1]
            output = json.dumps({"status": "unknown", "seconds": 0, "reason": reason})
        elif measured.status not in (0, 1) or not output:
            command = " ".join(self.command(setup))
            raise SystemExit(f"{command}: exit status {measured.status}\n{measured.err[-2000:]}")
        result = json.loads(output)
        record(setup, self.path(setup), output, measured, self.version(setup))
        print(f"{self.path(setup)}: {result['status']} {result.get('value') or ''}", end=" ")
        print(f"in {measured.seconds:.2f} s")
