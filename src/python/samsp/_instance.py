"""Builds an instance's XML. The program alone judges what it says."""

import os
from collections.abc import Iterable, Mapping
from datetime import timedelta
from pathlib import Path
from xml.etree import ElementTree

from ._times import text_of

Number = int | str | timedelta
"""An integer, a time, or text such as "4.5 s" or "2 * $move"."""

Amounts = str | Iterable[str] | Mapping[str, Number]
"""One id, several, or each with its amount."""


def _attributes(values: Mapping[str, Number | None]) -> dict[str, str]:
    return {
        key.rstrip("_").replace("_", "-"): text_of(value)
        for key, value in values.items()
        if value is not None
    }


class _Part:
    def __init__(self, element: ElementTree.Element) -> None:
        self._element = element

    def _add(self, tag: str, /, **values: Number | None) -> ElementTree.Element:
        return ElementTree.SubElement(self._element, tag, _attributes(values))


class Resource(_Part):
    def changeover(self, from_: str, to: str, time: Number) -> None:
        self._add("changeover", from_=from_, to=to, time=time)

    def station(self, id: str, at: Number) -> None:
        self._add("station", id=id, at=at)

    def break_(self, start: Number, end: Number) -> None:
        self._add("break", start=start, end=end)


class Activity(_Part):
    """An activity, or one of its modes."""

    def use(self, resource: str, **attributes: Number) -> None:
        """With `amount`, `route`, and `state` or `from_` and `to`."""
        self._add("use", resource=resource, **attributes)

    def mode(
        self,
        id: str,
        duration: Number | None = None,
        *,
        use: Amounts = (),
        occupy: Amounts = (),
        vacate: Amounts = (),
        label: str | None = None,
    ) -> "Activity":
        return _with_needs(
            self._add("mode", id=id, duration=duration, label=label), use, occupy, vacate
        )


def _with_needs(
    element: ElementTree.Element, use: Amounts, occupy: Amounts, vacate: Amounts
) -> Activity:
    for tag, kind, amounts in (
        ("use", "resource", use),
        ("occupy", "storage", occupy),
        ("vacate", "storage", vacate),
    ):
        for id in [amounts] if isinstance(amounts, str) else amounts:
            amount = amounts[id] if isinstance(amounts, Mapping) else None
            ElementTree.SubElement(element, tag, _attributes({kind: id, "amount": amount}))
    return Activity(element)


class TestType(_Part):
    def activity(
        self,
        id: str,
        duration: Number | None = None,
        *,
        use: Amounts = (),
        occupy: Amounts = (),
        vacate: Amounts = (),
        label: str | None = None,
    ) -> Activity:
        return _with_needs(
            self._add("activity", id=id, duration=duration, label=label), use, occupy, vacate
        )

    def precedence(
        self, from_: str, to: str, min: Number | None = None, max: Number | None = None
    ) -> None:
        self._add("precedence", from_=from_, to=to, min=min, max=max)

    def lag(
        self, from_: str, to: str, min: Number | None = None, max: Number | None = None
    ) -> None:
        self._add("lag", from_=from_, to=to, min=min, max=max)

    def set(self, parameter: str, value: Number) -> None:
        self._add("set", parameter=parameter, value=value)

    def same_mode(self, from_: str, to: str) -> None:
        self._add("same-mode", from_=from_, to=to)

    def clock(
        self, activity: str, period: Number, min: Number | None = None, max: Number | None = None
    ) -> None:
        self._add("clock", activity=activity, period=period, min=min, max=max)


class Instance(_Part):
    """Each method adds the XML element of its name, and further keywords are its attributes."""

    def __init__(self, name: str = "instance", time_unit: str | None = None) -> None:
        super().__init__(
            ElementTree.Element(
                "instance", _attributes({"version": 1, "name": name, "time_unit": time_unit})
            )
        )
        self._machine = _Part(self._add("machine"))
        self._workload = _Part(self._add("workload"))

    def include(self, path: str | os.PathLike[str]) -> None:
        self._add("include", href=os.path.abspath(path))

    def parameter(self, id: str, value: Number, label: str | None = None) -> None:
        self._add("parameter", id=id, value=value, label=label)

    def resource(self, id: str, capacity: Number | None = None, **attributes: Number) -> Resource:
        return Resource(self._machine._add("resource", id=id, capacity=capacity, **attributes))

    def storage(self, id: str, capacity: Number, **attributes: Number) -> None:
        self._machine._add("storage", id=id, capacity=capacity, **attributes)

    def test_type(
        self,
        id: str,
        label: str | None = None,
        *,
        like: str | None = None,
        codes: str | Iterable[str] = (),
    ) -> TestType:
        listed = codes.split() if isinstance(codes, str) else list(codes)
        words = " ".join(listed)
        if len(words.split()) != len(listed):
            raise ValueError(f"an order code is one word, but these are {listed}")
        return TestType(self._add("test-type", id=id, label=label, like=like, codes=words or None))

    def tests(self, type: str, count: Number = 1, **attributes: Number) -> None:
        self._workload._add("tests", type=type, count=count, **attributes)

    def to_xml(self) -> str:
        """The lines that error messages count."""
        ElementTree.indent(self._element)
        return ElementTree.tostring(self._element, encoding="unicode") + "\n"

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_text(self.to_xml(), encoding="utf-8")
