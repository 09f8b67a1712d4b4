"""Holds samsp to CP-SAT on seeded instances that are too large for brute force.

CP-SAT goes first. Where it has a proof, samsp gets long enough to show whether it is slow.
Elsewhere both get the same time, and only the bounds and the time limit are judged.
A second run certifies samsp's bound, so that a wrong one also shows where CP-SAT knows no better.
"""

import argparse
import json
import math
import subprocess
import tempfile
from collections import Counter
from dataclasses import asdict, dataclass
from functools import partial
from multiprocessing import Pool
from pathlib import Path
from typing import Any

import cpsat
from measure import measure
from random_instance import random_instance
from storage import write_whole

SLOW_SECONDS = 1
SLOW_RATIO = 20
OVERRUN_SECONDS = 0.5
# samsp's limit lies this far past the time from which it counts as slow.
MARGIN_SECONDS = 0.1
CHECK_SECONDS = 5


@dataclass(frozen=True)
class Comparison:
    seed: int
    # By the kind of fault: wrong, overrun or slow.
    faults: dict[str, str]
    ours: str
    theirs: str
    our_seconds: float
    their_seconds: float
    certificate: str


def bounds_of(samsp: str, instance: Path, result: dict[str, Any]) -> tuple[float, float]:
    """The bound that the result claims, and the makespan that the checker finds."""
    lower = math.inf if result["status"] == "infeasible" else result["lower_bound"]
    if result.get("makespan") is None:
        return lower, math.inf
    file = instance.with_suffix(".result.json")
    write_whole(file, json.dumps(result))
    check = subprocess.run(
        [samsp, "check", instance, file, "--json"], capture_output=True, check=False
    )
    file.unlink()
    return lower, json.loads(check.stdout)["makespan"] if check.returncode == 0 else -math.inf


def certificate_of(samsp: str, instance: Path, choices: list[str]) -> tuple[str, str]:
    """What became of the certificate, and the error if that is "wrong"."""
    with tempfile.TemporaryDirectory() as folder:
        making = [samsp, "solve", str(instance), *choices, f"--certificate={folder}", "-q"]
        checking = [samsp, "check", str(instance), folder, "--jobs=1", "--json"]
        for command in (making, [*checking, f"--time-limit={CHECK_SECONDS}"]):
            run = subprocess.run(command, capture_output=True, text=True, check=False)
            if run.returncode not in (0, 1):
                return "wrong", run.stderr.strip()
    if run.returncode == 1:
        return "not confirmed in time", ""
    return "with assumptions" if json.loads(run.stdout)["assumes"] else "confirmed", ""


def compare(options: argparse.Namespace, seed: int) -> Comparison:
    file = options.results / "differential" / f"seed-{seed}.xml"
    write_whole(file, random_instance(seed))
    theirs = cpsat.solve(file.read_text(encoding="utf-8"), options.limit, 1)
    slow_from = max(SLOW_SECONDS, SLOW_RATIO * theirs["seconds"])
    proven = theirs["status"] in ("optimal", "infeasible")
    limit = slow_from + MARGIN_SECONDS if proven else options.limit
    choices = [f"--time-limit={limit}", "--jobs=1", f"--solver={options.solver}"]
    run = measure([options.samsp, "solve", str(file), *choices, "--json", "-q"], limit + 10)
    faults = {}
    if run.seconds > limit + OVERRUN_SECONDS:
        faults["overrun"] = f"{run.seconds:.2f} s with a limit of {limit:.2f} s"
    if proven and run.seconds > slow_from:
        faults["slow"] = f"{run.seconds:.2f} s against {theirs['seconds']:.3f} s"
    status = "failed"
    if run.status in (0, 1) and run.out:
        ours = json.loads(run.out)
        status = ours["status"]
        we, they = (bounds_of(options.samsp, file, each) for each in (ours, theirs))
        if max(we[0], they[0]) > min(we[1], they[1]):
            faults["wrong"] = f"samsp has the bounds {we}, and CP-SAT {they}"
    else:
        faults["wrong"] = f"exit status {run.status}: {run.err.strip()}"
    certificate, error = certificate_of(options.samsp, file, choices)
    if error:
        faults["wrong"] = error
    if not faults:
        file.unlink()
    for kind, fault in faults.items():
        print(f"{file}: {kind}: {fault}", flush=True)
    seconds = run.seconds, theirs["seconds"]
    return Comparison(seed, faults, status, theirs["status"], *seconds, certificate)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("samsp", "solver"):
        parser.add_argument(f"--{name}", required=True)
    for name in ("first", "count", "jobs"):
        parser.add_argument(f"--{name}", type=int, required=True)
    parser.add_argument("--results", type=Path, required=True)
    parser.add_argument("--limit", type=float, required=True)
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.count)
    with Pool(options.jobs) as pool:
        runs = pool.map(partial(compare, options), seeds, chunksize=1)
    write_whole(options.results / "differential.json", json.dumps([asdict(r) for r in runs]))
    faults = Counter(kind for run in runs for kind in run.faults)
    for who, statuses in (
        ("samsp", [run.ours for run in runs]),
        ("CP-SAT", [run.theirs for run in runs]),
        ("Certificates", [run.certificate for run in runs]),
    ):
        print(f"{who}:", ", ".join(f"{n} {each}" for each, n in Counter(statuses).most_common()))
    print(
        f"{len(runs)} instances:",
        ", ".join(f"{faults[k]} {k}" for k in ("wrong", "overrun", "slow")),
    )
    if faults["wrong"] or faults["overrun"]:
        raise SystemExit(1)


if __name__ == "__main__":
    main()
