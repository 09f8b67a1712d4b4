"""The runs of each campaign, and the summary that goes with them."""

from collections.abc import Callable
from dataclasses import replace
from fnmatch import fnmatch

import ablation
import cases
import summaries
from cases import Case
from outcomes import Outcome
from runs import PEER, Run, Setup
from tables import Table

PAPER_ENCODINGS = ["e", "e-sb1", "e-sb2", "e-sb", "e-amo", "e-b", "e-mu", "e-b-card", "e-b-red"]


def is_chosen(setup: Setup, *names: str) -> bool:
    return any(fnmatch(name, pattern) for name in names for pattern in setup.rows or ["*"])


def runs_on(
    setup: Setup, listed: list[Case], jobs: int, limit: float, encodings: list[str] | None = None
) -> list[Run]:
    """Each argument after the cases is the campaign's default, which a variable overrides."""
    return [
        Run(case, setup.solver, setup.jobs or jobs, setup.limit or limit, encoding)
        for case in listed
        if is_chosen(setup, case.suite, case.name, cases.slug(case.workload))
        for encoding in (setup.encodings or encodings if encodings else ["auto"])
    ]


def paper(setup: Setup) -> list[Run]:
    return runs_on(setup, cases.analyser_suite("paper"), 2, 30)


def table1(setup: Setup) -> list[Run]:
    return runs_on(setup, cases.analyser_suite("paper"), 1, 20, [*PAPER_ENCODINGS, "auto"])


def table2(setup: Setup) -> list[Run]:
    listed = cases.analyser_suite("paper") + cases.analyser_suite("machines")
    return runs_on(setup, listed, 1, 20, ["e-b-red", "auto"])


def public(setup: Setup) -> list[Run]:
    return runs_on(setup, cases.folder_cases(setup.public), 1, 20)


def beside_peer(ours: list[Run]) -> list[Run]:
    return [each for run in ours for each in (run, Run(run.case, PEER, run.jobs, run.limit))]


def peers(setup: Setup) -> list[Run]:
    folder = setup.results / "instances"
    ours = [
        *runs_on(setup, cases.analyser_suite("paper"), 2, 30),
        *runs_on(setup, [*cases.analyser_suite("large"), cases.day(250)], 2, 60),
        *runs_on(setup, [cases.generated(setup.samsp, n, folder) for n in setup.seeds], 2, 30),
    ]
    return beside_peer(ours)


def projects(setup: Setup, table: str = "large.csv") -> list[Run]:
    return beside_peer(runs_on(setup, cases.folder_cases(setup.public, table), 1, 20))


def modes(setup: Setup) -> list[Run]:
    return projects(setup, "modes.csv")


def real(setup: Setup) -> list[Run]:
    listed = [replace(case, suite="real-scale") for case in cases.folder_cases(setup.real)]
    listed.append(Case("example", "immunoassay.xml", cases.ROOT / "instances/immunoassay.xml"))
    folder = setup.results / "instances"
    listed += [cases.generated_at_real_scale(setup.samsp, seed, folder) for seed in setup.seeds]
    return beside_peer(runs_on(setup, listed, 2, 30))


def whole_machines(setup: Setup) -> list[Case]:
    folder = setup.results / "instances"
    generated = [cases.generated_machine(setup.samsp, seed, folder) for seed in setup.seeds]
    return cases.folder_cases(setup.machines) + generated


def machines(setup: Setup) -> list[Run]:
    return runs_on(setup, whole_machines(setup), 2, 20)


def machines_beside_peer(setup: Setup) -> list[Run]:
    return beside_peer([run for run in machines(setup) if run.case.objective != "period"])


def shops(setup: Setup) -> list[Run]:
    return runs_on(setup, cases.folder_cases(setup.public, "shops.csv"), 1, 20)


def scale(setup: Setup) -> list[Run]:
    mixed = next(case for case in cases.analyser_suite("paper") if case.label == "t1=5 t3=5")
    slowed = cases.slowed(mixed, 1000, setup.results / "instances")
    long = [c for c in cases.folder_cases(cases.ROOT / "tests/cases") if "milliseconds" in c.label]
    return runs_on(setup, [cases.day(25), cases.day(250), mixed, slowed, *long], 2, 60)


def without_each_part(setup: Setup) -> list[Run]:
    """Each part is left out only on the suites that it is meant for."""
    suites = {name: cases.analyser_suite(name) for name in ("paper", "large")}
    suites["machines"] = cases.folder_cases(setup.machines)
    suites["real"] = [replace(case, suite="real-scale") for case in cases.folder_cases(setup.real)]
    for name, table in (("projects", "large.csv"), ("modes", "modes.csv"), ("shops", "shops.csv")):
        suites[name] = cases.folder_cases(setup.public, table)
    suites["public"] = cases.folder_cases(setup.public)
    suites["cycles"] = [c for each in suites.values() for c in each if c.objective == "period"]
    runs = [
        replace(run, skipped=part, seed=seed)
        for part in setup.parts or ablation.optional_parts(setup.samsp)
        for suite in ablation.MEANT_FOR[part].split()
        for run in runs_on(setup, suites[suite], 1, 4)
        if (suite == "cycles") == (run.case.objective == "period")
        for seed in range(1, (setup.repeats or 1) + 1)
    ]
    return [*dict.fromkeys(replace(run, skipped="") for run in runs), *runs]


def harmless(setup: Setup) -> list[Run]:
    """On the analyser, with packs and without, and at real scale."""
    workloads = [("t1=20", "t3=20"), ("t1=1", "t4=200"), ("t1=25", "t2=25", "t3=25", "t4=25")]
    listed = [
        Case("analyser", " ".join(settings), cases.ANALYSER, settings)
        for workload in workloads
        for settings in (workload, (*workload, "shuttle.pack=2", "observation=4"))
    ]
    listed += [replace(case, suite="real-scale") for case in cases.folder_cases(setup.real)]
    folder = setup.results / "instances"
    runs = []
    for run in runs_on(setup, listed, 2, 8):
        runs.append(run)
        for rule in ablation.HARMLESS_RULES:
            ruled = ablation.with_harmless_rule(setup.samsp, run.case, rule, folder)
            runs.append(replace(run, case=ruled))
    return runs


CAMPAIGNS: dict[
    str, tuple[Callable[[Setup], list[Run]], Callable[[list[Outcome]], list[Table]]]
] = {
    "paper": (paper, summaries.paper),
    "table1": (table1, summaries.table1),
    "table2": (table2, summaries.table2),
    "public": (public, summaries.public),
    "peers": (peers, summaries.peers),
    "real": (real, summaries.real),
    "projects": (projects, summaries.projects),
    "modes": (modes, summaries.projects),
    "machines": (machines, summaries.against_reference),
    "machine-peers": (machines_beside_peer, summaries.peers),
    "shops": (shops, summaries.against_reference),
    "scale": (scale, summaries.scale),
    "ablation": (without_each_part, ablation.parts_table),
    "harmless": (harmless, ablation.rules_table),
}
