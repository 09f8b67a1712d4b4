"""One function per command."""

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from datetime import timedelta
from typing import TYPE_CHECKING, TypeAlias, TypeVar

from ._instance import Number
from ._program import Output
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
    import pandas

Settings = Mapping[str, Number] | None
Orders: TypeAlias = "str | os.PathLike[str] | pandas.DataFrame | None"
Seconds = float | timedelta | None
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


def _prepared(instance: InstanceLike, options: Json, **named: object) -> tuple[Source, Json]:
    options = {
        key.rstrip("_"): value.json if isinstance(value, Result) else value
        for key, value in (options | named).items()
    }
    return Source(instance, options), options


def solve(
    instance: InstanceLike,
    *,
    set: Settings = None,
    orders: Orders = None,
    time_limit: Seconds = None,
    **options: object,
) -> Result:
    """The best schedule. With `from_=` a result and `now=`, it replans."""
    source, rest = _prepared(
        instance, options, set=set, orders=orders, time_limit=time_limit, json=True
    )
    return _found(Result, source.run("solve", rest), source)


def cycle(
    instance: InstanceLike,
    *,
    set: Settings = None,
    orders: Orders = None,
    time_limit: Seconds = None,
    **options: object,
) -> Result:
    """The shortest period in which the workload can repeat."""
    source, rest = _prepared(
        instance, options, set=set, orders=orders, time_limit=time_limit, json=True
    )
    return _found(Result, source.run("cycle", rest), source)


def sweep(
    instance: InstanceLike,
    vary: Mapping[str, Iterable[Number]] | None = None,
    *,
    set: Settings = None,
    orders: Orders = None,
    time_limit: Seconds = None,
    **options: object,
) -> Sweep:
    """Every combination of the values in `vary`. The time limit is for each run."""
    source, rest = _prepared(
        instance,
        options,
        vary=vary,
        set=set,
        orders=orders,
        time_limit=time_limit,
        json=True,
    )
    return _found(Sweep, source.run("sweep", rest), source)


def bottleneck(
    instance: InstanceLike,
    *,
    set: Settings = None,
    orders: Orders = None,
    time_limit: Seconds = None,
    **options: object,
) -> Bottleneck:
    """What each single change of the machine gains. The time limit is for each run."""
    source, rest = _prepared(
        instance, options, set=set, orders=orders, time_limit=time_limit, json=True
    )
    return _found(Bottleneck, source.run("bottleneck", rest), source)


def check(
    instance: InstanceLike,
    schedule: Result | Iterable[Entry | Json] | str | os.PathLike[str],
    *,
    set: Settings = None,
    orders: Orders = None,
    **options: object,
) -> Check:
    """`schedule` is a result, a result's file, a certificate's folder, or entries."""
    source, rest = _prepared(instance, options, set=set, orders=orders, json=True)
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
    *,
    set: Settings = None,
    orders: Orders = None,
    **options: object,
) -> Explanation:
    """Why there is no schedule, or none within the horizon."""
    source, rest = _prepared(instance, options, horizon=horizon, set=set, orders=orders, json=True)
    output = source.run("explain", rest)
    return Explanation(json.loads(_whole(output)), output.notes)


def encode(
    instance: InstanceLike,
    horizon: Number | None = None,
    *,
    set: Settings = None,
    orders: Orders = None,
    **options: object,
) -> str:
    """The SMT-LIB query "is there a schedule within the horizon?"."""
    source, rest = _prepared(instance, options, horizon=horizon, set=set, orders=orders)
    return _whole(source.run("encode", rest))
