"""One function per command."""

from __future__ import annotations

import csv
import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from ._instance import Number
from ._options import (
    BenchmarkOptions,
    CompareOptions,
    File,
    Options,
    QueryOptions,
    Shape,
    SolveOptions,
    SweepOptions,
)
from ._program import Output, option_words, run
from ._results import (
    Bottleneck,
    Check,
    Entry,
    Explanation,
    HistoryEntry,
    Interrupted,
    Json,
    Result,
    Schedule,
    Sweep,
)
from ._source import InstanceLike, Source

if TYPE_CHECKING:
    from typing_extensions import Unpack

Found = TypeVar("Found", Result, Sweep, Bottleneck)


def _found(kind: type[Found], output: Output, source: Source) -> Found:
    found = kind(json.loads(output.text), source)
    found.notes = list(output.notes)
    if output.interrupted:
        raise Interrupted(found)
    return found


def _whole(output: Output) -> str:
    if output.interrupted:
        raise KeyboardInterrupt
    return output.text


def _prepared(
    instance: InstanceLike, options: Mapping[str, object], **named: object
) -> tuple[Source, Json]:
    plain = {
        key.rstrip("_"): value.json if isinstance(value, Result) else value
        for key, value in {**options, **named}.items()
    }
    return Source(instance, plain), plain


def _searched(
    kind: type[Found], command: str, instance: InstanceLike, options: Mapping[str, object]
) -> Found:
    source, rest = _prepared(instance, options, json=True)
    return _found(kind, source.run(command, rest), source)


def solve(instance: InstanceLike, **options: Unpack[SolveOptions]) -> Result:
    """The best schedule. With `from_=` a result and `now=`, it replans."""
    return _searched(Result, "solve", instance, options)


def cycle(instance: InstanceLike, **options: Unpack[SolveOptions]) -> Result:
    """The shortest period in which the workload can repeat."""
    return _searched(Result, "cycle", instance, options)


def sweep(
    instance: InstanceLike,
    vary: Mapping[str, Iterable[Number]] | None = None,
    **options: Unpack[SweepOptions],
) -> Sweep:
    """Every combination of the values in `vary`. The time limit is for each run."""
    return _searched(Sweep, "sweep", instance, {"vary": vary, **options})


def bottleneck(instance: InstanceLike, **options: Unpack[SweepOptions]) -> Bottleneck:
    """What each single change of the machine gains. The time limit is for each run."""
    return _searched(Bottleneck, "bottleneck", instance, options)


def check(
    instance: InstanceLike,
    schedule: Result | Iterable[Entry | Json] | File,
    **options: Unpack[Options],
) -> Check:
    """`schedule` is a result, a result's file, a certificate's folder, or entries."""
    source, rest = _prepared(instance, options, json=True)
    result: str | Json
    if isinstance(schedule, Result):
        result = schedule.json
    elif isinstance(schedule, str | os.PathLike):
        result = os.path.abspath(schedule)
    else:
        entries = (
            asdict(entry) | entry._more() | {"history": isinstance(entry, HistoryEntry)}
            if isinstance(entry, Entry)
            else entry
            for entry in schedule
        )
        whole = schedule._result.json if isinstance(schedule, Schedule) else {}
        result = {
            "origin": whole.get("origin", ""),
            "now": whole.get("now"),
            "schedule": [{k: v for k, v in entry.items() if v is not None} for entry in entries],
        }
    output = source.run("check", rest, result)
    return Check(json.loads(_whole(output)), output.notes)


def explain(
    instance: InstanceLike,
    horizon: Number | None = None,
    **options: Unpack[QueryOptions],
) -> Explanation:
    """Why there is no schedule, or none within the horizon."""
    source, rest = _prepared(instance, options, horizon=horizon, json=True)
    output = source.run("explain", rest)
    return Explanation(json.loads(_whole(output)), output.notes)


def encode(
    instance: InstanceLike,
    horizon: Number | None = None,
    **options: Unpack[QueryOptions],
) -> str:
    """The SMT-LIB query "is there a schedule within the horizon?"."""
    source, rest = _prepared(instance, options, horizon=horizon)
    return _whole(source.run("encode", rest))


def compare(*paths: File, output: File | None = None, **options: Unpack[CompareOptions]) -> Json:
    """Runs solvers against each other on SMT-LIB files. `output` is a folder for the runs."""
    words = option_words({**options, "output": output, "json": True})
    return dict(json.loads(_whole(run(["compare", *map(os.path.abspath, paths), *words]))))


def benchmarks(
    instance: InstanceLike, output: File, **options: Unpack[BenchmarkOptions]
) -> list[dict[str, str]]:
    """Adds the instance's benchmarks to a folder, and returns the rows of its manifest."""
    source, rest = _prepared(instance, options, output=output)
    _whole(source.run("benchmarks", rest))
    manifest = Path(output, "manifest.csv")
    text = manifest.read_text(encoding="utf-8-sig") if manifest.exists() else ""
    return list(csv.DictReader(text.splitlines()))


def generate(output: File, **shape: Unpack[Shape]) -> Path:
    """Writes a random instance. The keywords are the options of `samsp generate`."""
    _whole(run(["generate", *option_words({**shape, "output": output})]))
    return Path(output)
