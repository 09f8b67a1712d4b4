"""What the commands return. `json` holds all that the program printed."""

import os
from collections.abc import Iterable
from dataclasses import asdict, dataclass, fields
from datetime import datetime, timedelta
from typing import TYPE_CHECKING, Any, Literal

from ._source import Source
from ._times import text_of

if TYPE_CHECKING:
    import pandas

Json = dict[str, Any]


def _table(rows: list[Json], columns: list[str] | None = None) -> "pandas.DataFrame":
    try:
        import pandas
    except ImportError as error:
        raise ImportError("to_pandas needs pandas: pip install pandas") from error
    return pandas.DataFrame(rows, columns=columns)


@dataclass(frozen=True)
class Entry:
    """One activity of one test. Times are in the instance's unit."""

    type: str
    copy: int
    activity: str
    start: int
    end: int
    mode: str | None = None
    sample: str | None = None

    @property
    def units(self) -> dict[str, int]:
        """The arm that it takes, from 1, of each resource that has several."""
        return dict(self._more().get("units", {}))

    @property
    def actual_end(self) -> int | None:
        return self._more().get("actual_end")

    def _more(self) -> Json:
        """What a result says beyond the fields, which programs count on."""
        return dict(vars(self).get("_json", {}))


class HistoryEntry(Entry):
    """Of a test that has ended, and that the orders of a replan do not list."""


def _entry(json: Json) -> Entry:
    values: list[Any] = [json.get(field.name) for field in fields(Entry)]
    entry = (HistoryEntry if json.get("history") else Entry)(*values)
    vars(entry)["_json"] = {key: json[key] for key in ("units", "actual_end") if key in json}
    return entry


class Schedule(list[Entry]):
    def __init__(self, entries: Iterable[Entry], result: "Result") -> None:
        super().__init__(entries)
        self._result = result

    def to_pandas(self) -> "pandas.DataFrame":
        """A row per entry. `mode` and `sample` are columns only if some entry has one."""
        columns = [
            field.name
            for field in fields(Entry)
            if field.default is not None or any(getattr(entry, field.name) for entry in self)
        ]
        return _table([asdict(entry) for entry in self], columns)

    def _repr_svg_(self) -> str | None:
        return self._result._repr_svg_()


class Result:
    def __init__(self, json: Json, source: Source) -> None:
        self.json = json
        self.notes: list[str] = []
        self.status: Literal["optimal", "feasible", "infeasible", "unknown"] = json["status"]
        self.makespan: int | None = json["makespan"]
        self.lower_bound: int = json["lower_bound"]
        self.period: int | None = json.get("period")
        self.value: int | None = json.get("value")
        self.figures: Json = json.get("figures") or {}
        self.tests_per_hour: float | None = self.figures.get("tests_per_hour")
        self.laboratory: Json = json.get("laboratory") or {}
        """Figures such as `urgent_p90`, `tube_median` and `on_time`."""
        self.days: list[Json] = json.get("days", [])
        """Where orders arrive on several dates: each `date`, its `tests`, and the same figures."""
        self.moved: int | None = json.get("moved")
        self.baselines: Json = {each["search"]: each for each in json.get("baselines", [])}
        self.schedule = Schedule(map(_entry, json.get("schedule") or []), self)
        self._source = source

    def with_actual_end(self, entry: Entry, end: int | timedelta | datetime) -> "Result":
        """For `from_=`: the same, but that this activity has ended, or will end, at that time."""
        name = (entry.type, entry.copy, entry.activity)
        entries = [dict(each) for each in self.json["schedule"]]
        own = [each for each in entries if (each["type"], each["copy"], each["activity"]) == name]
        if not own:
            raise KeyError(name)
        own[0]["actual_end"] = end if isinstance(end, int) else text_of(end)
        return Result({**self.json, "schedule": entries}, self._source)

    def report(self, form: Literal["txt", "csv", "svg", "html"] = "txt") -> str:
        return self._source.run("report", {"as": form}, self.json).text

    def save(self, path: str | os.PathLike[str]) -> None:
        """As `.json`, `.csv`, `.svg`, `.html` or text, by the name."""
        self._source.run("report", {"output": path}, self.json)

    def _repr_svg_(self) -> str | None:
        return self.report("svg") if self.schedule else None

    def __repr__(self) -> str:
        return f"<Result {self.status}: {self.json.get('objective', 'makespan')} {self.value}>"


class Sweep:
    def __init__(self, json: Json, source: Source) -> None:
        self.json = json
        self.notes: list[str] = []
        self.runs = [Result(run, source.with_settings(run["set"])) for run in json["runs"]]
        chosen = json.get("target", {}).get("run")
        self.cheapest: Result | None = None if chosen is None else self.runs[chosen]
        """The cheapest design that reaches the `target`."""
        self._is_a_day = bool(json.get("day"))

    def to_pandas(self) -> "pandas.DataFrame":
        """A row per run: its settings, and then its figures."""
        rows = []
        for run in self.runs:
            keys = ("name", "status", "makespan", "period", "value", "bound", "cost", "unbeaten")
            own = {key: run.json[key] for key in (*keys, "days_met") if key in run.json}
            own["tests_per_hour"] = run.tests_per_hour
            if self._is_a_day:
                own |= {key: each for key, each in run.laboratory.items() if each is not None}
            settings = {f"set.{id}" if id in own else id: n for id, n in run.json["set"].items()}
            rows.append(settings | own)
        return _table(rows)

    def __repr__(self) -> str:
        return "\n".join(f"{run.json['set']}: {run!r}" for run in self.runs)


class Bottleneck(Sweep):
    """`changes` has each single change of the machine, the one that gains most first."""

    def __init__(self, json: Json, source: Source) -> None:
        super().__init__(json, source)
        self.changes: list[Json] = json["changes"]

    def to_pandas(self) -> "pandas.DataFrame":
        """A row per change."""
        return _table(self.changes)

    def __repr__(self) -> str:
        return "\n".join(
            f"{each['id']} {each['from']} -> {each['to']}: gain {each['gain']}, {each['standing']}"
            for each in self.changes
        )


class Check:
    """True if the schedule is valid. For a certificate: if all that it claims is confirmed."""

    def __init__(self, json: Json, notes: Iterable[str] = ()) -> None:
        self.json = json
        self.notes = list(notes)
        self.valid: bool = json["valid"]
        self.makespan: int | None = json["makespan"]
        self.violations: list[Json] = json["violations"]
        self.optimal: bool = json.get("optimal", False)
        self.bound: int | None = json.get("bound")
        """The confirmed bound of a certificate. None also if there is no schedule at all."""
        self.assumes: list[str] = json.get("assumes", [])

    def __bool__(self) -> bool:
        if "unconfirmed" in self.json:
            return not self.violations and not self.json["unconfirmed"]
        return self.valid

    def __repr__(self) -> str:
        faults = [each["message"] for each in self.violations] + self.json.get("unconfirmed", [])
        verdict = "optimal" if self.optimal else "valid" if self.valid else "no schedule"
        return "\n".join(faults) or verdict


class Explanation:
    def __init__(self, json: Json, notes: Iterable[str] = ()) -> None:
        self.json = json
        self.notes = list(notes)
        self.status: Literal["infeasible", "feasible", "unknown"] = json["status"]
        self.constraints: list[Json] = json["constraints"]

    def __repr__(self) -> str:
        return "\n".join(
            [self.status, *(f"  line {c['line']}: {c['text']}" for c in self.constraints)]
        )


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a search. `result` is the best that it had found."""

    def __init__(self, result: Result | Sweep) -> None:
        super().__init__()
        self.result = result
