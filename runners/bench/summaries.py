"""The tables of each campaign."""

import math
from collections import defaultdict
from collections.abc import Callable
from statistics import mean, median

from cases import ROOT, read_rows
from outcomes import Outcome, bounds_at, gap
from runs import PEER
from tables import Table


def grouped(outcomes: list[Outcome], key: Callable[[Outcome], str]) -> dict[str, list[Outcome]]:
    groups = defaultdict(list)
    for outcome in outcomes:
        groups[key(outcome)].append(outcome)
    return groups


def number(value: float | None, decimals: int = 0) -> str:
    return "" if value is None or math.isinf(value) else f"{value:.{decimals}f}"


def proof_time(outcome: Outcome) -> str:
    if outcome.fault or outcome.status == "not run":
        return "wrong" if outcome.fault else "not run"
    return number(outcome.seconds, 2) if outcome.proven else "-"


def optimum(outcomes: list[Outcome]) -> str:
    return next((number(each.upper) for each in outcomes if each.proven), "-")


def proven(outcomes: list[Outcome]) -> int:
    return sum(each.proven for each in outcomes)


def total_seconds(outcomes: list[Outcome]) -> float:
    return sum(each.charged_seconds for each in outcomes)


def each_run(name: str, outcomes: list[Outcome]) -> Table:
    columns = ["Suite", "Instance", "Status", "Makespan", "Bound", "Seconds", "MB"]
    rows = [
        [each.run.case.suite, each.run.case.label, "wrong" if each.fault else each.status]
        + [number(each.upper), number(each.lower), number(each.seconds, 2), number(each.megabytes)]
        for each in outcomes
    ]
    return Table(name, columns, rows)


def paper(outcomes: list[Outcome]) -> list[Table]:
    table = each_run("workloads", outcomes)
    table.remarks = [
        f"Proven within {outcomes[0].run.limit:g} s: {proven(outcomes)} of {len(outcomes)}",
        f"Total: {total_seconds(outcomes):.2f} s",
        f"Median: {median(each.charged_seconds for each in outcomes):.2f} s",
        f"Peak memory: {max(each.megabytes or 0 for each in outcomes):.0f} MB",
    ]
    return [table]


def table1(outcomes: list[Outcome]) -> list[Table]:
    printed = {r["set"]: r for r in read_rows(ROOT / "instances/paper/published-seconds.csv")}
    columns = grouped(outcomes, lambda each: each.run.encoding)
    rows = []
    for label, runs in grouped(outcomes, lambda each: each.run.case.label).items():
        row = [label, f"{optimum(runs)} ({runs[0].run.case.paper_makespan or '-'})"]
        for each in runs:
            theirs = printed[label].get(each.run.encoding)
            row.append(proof_time(each) + ("" if theirs is None else f" ({theirs or '-'})"))
        rows.append(row)
    rows.append(["Proven", "", *(str(proven(runs)) for runs in columns.values())])
    remarks = [f"Seconds to a proof, within {outcomes[0].run.limit:g} s; the paper's in brackets"]
    pairs = zip(columns.get("e-b-red", []), columns.get("auto", []), strict=False)
    if both := [(old.seconds, new.seconds) for old, new in pairs if old.proven and new.proven]:
        slow, fast = map(sum, zip(*both, strict=True))
        remarks.append(
            f"On the workloads that both prove ({len(both)}), e-b-red takes {slow:.2f} s and auto "
            f"{fast:.2f} s: {slow / fast:.1f} times as fast"
        )
    return [Table("encodings", ["Workload", "Optimum", *columns], rows, remarks)]


def table2(outcomes: list[Outcome]) -> list[Table]:
    def machine(outcome: Outcome) -> str:
        sizes = {"cold": "4", "hot1": "4", "hot2": "4", "observation": "2"}
        settings = dict(each.split("=") for each in outcome.run.case.settings)
        return ",".join(settings.get(storage, size) for storage, size in sizes.items())

    columns = ["Workload"]
    for name, runs in grouped(outcomes, machine).items():
        columns += [f"Optimum <{name}>", *grouped(runs, lambda each: each.run.encoding)]
    rows = []
    for workload, everywhere in grouped(outcomes, lambda each: each.run.case.workload).items():
        row = [workload]
        for runs in grouped(everywhere, machine).values():
            case = runs[0].run.case
            row.append(f"{optimum(runs)} ({case.paper_makespan or '-'})")
            theirs = {"e-b-red": f" ({case.paper_seconds or '-'})"}
            row += [proof_time(each) + theirs.get(each.run.encoding, "") for each in runs]
        rows.append(row)
    remarks = [
        "A machine is its positions in cold, hot1, hot2 and observation",
        f"Seconds to a proof, within {outcomes[0].run.limit:g} s; the paper's in brackets",
    ]
    return [Table("machines", columns, rows, remarks)]


def public(outcomes: list[Outcome]) -> list[Table]:
    rows = []
    sets = grouped(outcomes, lambda each: each.run.case.suite)
    for name, runs in [*sets.items(), ("All", outcomes)]:
        right = [each.status for each in runs if not each.fault]
        counts = [len(runs), proven(runs), right.count("feasible"), right.count("unknown")]
        seconds = sum(each.seconds for each in runs)
        rows.append([name, *map(str, [*counts, len(runs) - len(right)]), number(seconds, 1)])
    columns = ["Set", "Files", "Proven", "Feasible only", "Unknown", "Wrong", "Seconds"]
    return [Table("sets", columns, rows), each_run("open", [o for o in outcomes if not o.proven])]


def against_peer(suite: str, outcomes: list[Outcome]) -> Table:
    ours = [each for each in outcomes if each.run.solver != PEER]
    theirs = [each for each in outcomes if each.run.solver == PEER]
    rows, slower, longer = [], [], []
    for we, they in zip(ours, theirs, strict=True):
        row = [we.run.case.label]
        for each in (we, they):
            row += [number(each.upper) or "-", number(each.lower), proof_time(each)]
        rows.append([*row, number(we.megabytes)])
        if we.charged_seconds > they.charged_seconds > 1:
            slower.append(we.run.case.label)
        if we.upper > they.upper:
            longer.append(we.run.case.label)
    remarks = [
        f"Proven within {ours[0].run.limit:g} s, of {len(ours)}: "
        f"samsp {proven(ours)}, CP-SAT {proven(theirs)}",
        f"Total, with the whole limit for a run without a proof: samsp {total_seconds(ours):.1f} s,"
        f" CP-SAT {total_seconds(theirs):.1f} s, "
        f"a ratio of {total_seconds(theirs) / total_seconds(ours):.1f}",
        f"samsp is slower, where CP-SAT takes over a second: {', '.join(slower) or 'never'}",
        f"samsp has the worse value: {', '.join(longer) or 'never'}",
    ]
    columns = [f"{who} {what}" for who in ("samsp", "CP-SAT") for what in ("value", "bound", "s")]
    return Table(suite, ["Instance", *columns, "samsp MB"], rows, remarks)


def peers(outcomes: list[Outcome]) -> list[Table]:
    suites = grouped(outcomes, lambda each: each.run.case.suite)
    return [against_peer(suite, runs) for suite, runs in suites.items()]


def real_suite(suite: str, outcomes: list[Outcome]) -> Table:
    table = against_peer(suite, outcomes)
    ours = [each for each in outcomes if each.run.solver != PEER]
    theirs = [each for each in outcomes if each.run.solver == PEER]
    table.columns += ["Reference", "samsp after 1 s"]
    for row, each in zip(table.rows, ours, strict=True):
        row += [number(each.run.case.upper), number(bounds_at(each, 1)[1])]
    our_gap, their_gap = (mean(gap(o.lower, o.upper) for o in runs) for runs in (ours, theirs))
    table.remarks.append(
        f"Mean gap to its own bound: samsp {our_gap:.2f}%, CP-SAT {their_gap:.2f}%"
    )
    known = [each for each in ours if 0 < each.run.case.upper < math.inf]
    if excess := [100 * (each.upper / each.run.case.upper - 1) for each in known]:
        table.remarks.append(
            f"Against the reference: {mean(excess):+.2f}% on average, {max(excess):+.2f}% at worst"
        )
    pairs = zip(ours, theirs, strict=True)
    if both := [(we.seconds, they.seconds) for we, they in pairs if we.proven and they.proven]:
        fast, slow = map(sum, zip(*both, strict=True))
        table.remarks.append(
            f"On the {len(both)} that both prove: samsp {fast:.1f} s, CP-SAT {slow:.1f} s"
        )
    return table


def real(outcomes: list[Outcome]) -> list[Table]:
    suites = grouped(outcomes, lambda each: each.run.case.suite)
    return [real_suite(suite, runs) for suite, runs in suites.items()]


def projects(outcomes: list[Outcome]) -> list[Table]:
    table = real_suite("projects", outcomes)
    for row, each in zip(table.rows, outcomes[::2], strict=True):
        row[0] = f"{each.run.case.suite}/{row[0]}"
    return [table]


def percent_over(value: float, reference: float) -> float:
    return 100 * (value / reference - 1) if 0 < reference < math.inf else math.inf


def reference_table(name: str, outcomes: list[Outcome]) -> Table:
    columns = ["Instance", "Objective", "Value", "Bound", "Reference", "% over it", "After 2 s"]
    table = Table(name, [*columns, "Seconds to a proof", "MB"], [])
    for each in outcomes:
        case = each.run.case
        figures = [number(each.upper) or "-", number(each.lower), number(case.upper)]
        figures += [number(percent_over(each.upper, case.upper), 1), number(bounds_at(each, 2)[1])]
        table.rows.append(
            [case.label, case.objective, *figures, proof_time(each), number(each.megabytes)]
        )
    known = [each for each in outcomes if each.run.case.upper < math.inf]
    if excess := [percent_over(each.upper, each.run.case.upper) for each in known]:
        table.remarks.append(
            f"Against the reference: {mean(excess):+.1f}% on average, {max(excess):+.1f}% at worst"
        )
    bounded = [each for each in outcomes if each.run.case.objective != "tardiness"]
    if gaps := [percent_over(each.upper, each.lower) for each in bounded]:
        table.remarks.append(f"Mean of value / bound - 1, without tardiness: {mean(gaps):.1f}%")
    return table


def against_reference(outcomes: list[Outcome]) -> list[Table]:
    def kind(outcome: Outcome) -> str:
        case = outcome.run.case
        if case.objective == "period":
            return "cycles"
        return "schedules" if case.upper < math.inf else "generated"

    return [reference_table(name, runs) for name, runs in grouped(outcomes, kind).items()]


def first_schedule(outcome: Outcome) -> float | None:
    bounds = outcome.result.get("bounds", [])
    return next((each["seconds"] for each in bounds if each["upper"] is not None), None)


def scale(outcomes: list[Outcome]) -> list[Table]:
    table = each_run("sizes", outcomes)
    table.columns += ["First schedule, s", "Gap, %", "Largest query, bytes"]
    for row, each in zip(table.rows, outcomes, strict=True):
        gap = 100 * (each.upper / each.lower - 1) if 0 < each.lower < math.inf else None
        largest = max((query["bytes"] for query in each.result.get("queries", [])), default=0)
        row += [number(first_schedule(each), 3), number(gap, 2), str(largest)]

    def compare(what: str, runs: list[Outcome], of: Callable[[Outcome], float | None]) -> None:
        if len(runs) == 2 and (before := of(runs[0])) and (after := of(runs[1])):
            table.remarks.append(f"{what}: a factor of {after / before:.2f}")

    suites = grouped(outcomes, lambda each: each.run.case.suite)
    compare("From 100 tests to 1,000, time to the first schedule", suites["day"], first_schedule)
    compare("From 100 tests to 1,000, peak memory", suites["day"], lambda each: each.megabytes)
    slowed = suites["paper"] + suites["x1000"]
    compare("With every time multiplied by 1,000, the run time", slowed, lambda each: each.seconds)
    return [table]
