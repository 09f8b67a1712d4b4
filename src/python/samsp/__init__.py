"""Provably shortest schedules for sample analysis machines.

Each function runs the `samsp` command of its name. A keyword is that command's option, with `_`
for `-`: `solve("a.xml", set={"t1": 5}, time_limit=10, solver="z3")`.
"""

from ._commands import (
    benchmarks,
    bottleneck,
    check,
    compare,
    cycle,
    encode,
    explain,
    generate,
    solve,
    sweep,
)
from ._instance import Activity, Instance, Resource, TestType
from ._program import Error, InputError, InstanceWarning, Progress, SolverError
from ._results import Bottleneck, Check, Entry, Explanation, Interrupted, Result, Schedule, Sweep

__all__ = [
    "Activity",
    "Bottleneck",
    "Check",
    "Entry",
    "Error",
    "Explanation",
    "InputError",
    "Instance",
    "InstanceWarning",
    "Interrupted",
    "Progress",
    "Resource",
    "Result",
    "Schedule",
    "SolverError",
    "Sweep",
    "TestType",
    "benchmarks",
    "bottleneck",
    "check",
    "compare",
    "cycle",
    "encode",
    "explain",
    "generate",
    "solve",
    "sweep",
]
