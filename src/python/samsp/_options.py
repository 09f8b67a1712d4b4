"""The keywords of the functions. Each is an option of the command, with `_` for `-`."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import datetime, timedelta
from typing import TYPE_CHECKING, Literal, TypeAlias, TypedDict

from ._instance import Number
from ._program import Progress
from ._results import Result

if TYPE_CHECKING:
    import pandas

File: TypeAlias = str | os.PathLike[str]
Seconds: TypeAlias = float | timedelta | None
Words: TypeAlias = str | Sequence[str]


class Options(TypedDict, total=False):
    """Those that read an instance, choose a solver and an encoding, and set limits."""

    set: Mapping[str, Number] | None
    format: str
    orders: "File | pandas.DataFrame | None"
    column: Mapping[str, str] | Words
    priority: Mapping[str, int] | Words
    where: Mapping[str, Words] | Words
    dates: Literal["day-first", "month-first", "year-first"]
    date_format: str
    time_zone: str
    skip_unknown: bool
    objective: Words
    cycle: bool
    from_: Result | File
    now: Number | datetime
    keep_order: bool
    time_limit: Seconds
    memory_limit: int | str
    jobs: int
    seed: int
    search: str
    solver: Words
    solver_arg: Words
    cross_check: bool
    logic: str
    keep: File
    encoding: Words
    symmetry: str
    resources: str
    storage: str
    channelling: str
    idle_budget: str
    merged_chains: str
    order_literals: str
    windows: str
    header: File
    tune: Mapping[str, float]
    skip: Words
    report: File


class SolveOptions(Options, total=False):
    effort: float
    progress: Callable[[Progress], object]
    baselines: bool
    certificate: File


class SweepOptions(Options, total=False):
    effort: float
    rows: File | Sequence[File]
    cost: Mapping[str, float | str]
    target: float | str
    on_days: float | str
    budget: Seconds
    step: Number
    output: File
    shard: str


class QueryOptions(Options, total=False):
    period: Number
    bound: Number
    minimize: bool
    group: Words
    without: Words
    no_values: bool
    stats: bool
    core: bool
    fix: File


class BenchmarkOptions(Options, total=False):
    name: str
    author: str
    date: str
    license: str
    category: str
    offset: int | Iterable[int]
    no_incremental: bool
    min_seconds: float
    max_seconds: float
    query_limit: float
    solve_limit: float
    confirm: str


class CompareOptions(TypedDict, total=False):
    solver: Words
    solver_arg: Words
    seed: int
    time_limit: Seconds
    memory_limit: int | str
    jobs: int
    keep: File
    shard: str
    stored: bool
    report: File


class Shape(TypedDict, total=False):
    seed: int
    scale: Literal["paper", "real", "machine"]
    design: Literal["immunoassay", "coagulation", "stainer", "workcell", "carousel"]
    day: bool
    types: int
    tests: int
    areas: int
    arms: int
    shuttles: int
    reagents: int
    storage_pressure: int
    tightness: int
    alternatives: int
    travel: int
    breaks: int
    clock: int
