"""Reads a valid samsp XML instance for the CP-SAT peer, sharing no code with samsp."""

import xml.etree.ElementTree as ET
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Activity:
    duration: int
    uses: Counter[str]
    occupies: Counter[str]
    vacates: Counter[str]
    routes: dict[str, str]


@dataclass
class TestType:
    activities: dict[str, Activity]
    arcs: list[tuple[str, str, int]]
    # The release and deadline of each copy.
    windows: list[tuple[int, int | None]] = field(default_factory=list)

    @property
    def count(self) -> int:
        return len(self.windows)


@dataclass
class Storage:
    capacity: int
    initial: int
    minimum: int | None


@dataclass
class Instance:
    resources: dict[str, int]
    packs: dict[str, int]
    storages: dict[str, Storage]
    types: dict[str, TestType]


def top_level(path: Path) -> Iterator[ET.Element]:
    for element in ET.parse(path).getroot():
        if element.tag == "include":
            yield from top_level(path.parent / element.attrib["href"])
        elif element.tag in ("machine", "workload"):
            yield from element
        else:
            yield element


class Reader:
    def __init__(self, path: Path, settings: dict[str, int]) -> None:
        self.elements = list(top_level(path))
        self.settings = settings
        self.parameters: dict[str, int] = {}
        for element in self.tagged("parameter"):
            self.parameters[element.attrib["id"]] = self.settable(element, "value")

    def tagged(self, tag: str) -> list[ET.Element]:
        return [element for element in self.elements if element.tag == tag]

    def number(self, element: ET.Element, name: str, default: int = 1) -> int:
        text = element.get(name, str(default))
        return self.parameters[text[1:]] if text.startswith("$") else int(text)

    def settable(self, element: ET.Element, name: str) -> int:
        return self.settings.get(element.attrib["id"], self.number(element, name))

    def amounts(self, activity: ET.Element, tag: str, key: str) -> Counter[str]:
        total: Counter[str] = Counter()
        for element in activity.findall(tag):
            total[element.attrib[key]] += self.number(element, "amount")
        return total

    def test_type(self, element: ET.Element) -> TestType:
        activities = {
            each.attrib["id"]: Activity(
                self.number(each, "duration"),
                self.amounts(each, "use", "resource"),
                self.amounts(each, "occupy", "storage"),
                self.amounts(each, "vacate", "storage"),
                {use.attrib["resource"]: use.get("route", "") for use in each.findall("use")},
            )
            for each in element.findall("activity")
        }
        arcs = []
        for lag in element.findall("precedence") + element.findall("lag"):
            source, target = lag.attrib["from"], lag.attrib["to"]
            from_end = lag.tag == "precedence"
            offset = activities[source].duration if from_end and source in activities else 0
            if from_end or "min" in lag.attrib:
                arcs.append((source, target, offset + self.number(lag, "min", 0)))
            if "max" in lag.attrib:
                arcs.append((target, source, -offset - self.number(lag, "max")))
        return TestType(activities, arcs)

    def storage(self, element: ET.Element) -> Storage:
        minimum = None if element.get("minimum") == "none" else self.number(element, "minimum", 0)
        initial = self.number(element, "initial", 0)
        return Storage(self.settable(element, "capacity"), initial, minimum)


def read_instance(path: Path, settings: dict[str, int]) -> Instance:
    reader = Reader(path, settings)
    types = {each.attrib["id"]: reader.test_type(each) for each in reader.tagged("test-type")}
    for tests in reader.tagged("tests"):
        deadline = reader.number(tests, "deadline") if "deadline" in tests.attrib else None
        window = reader.number(tests, "release", 0), deadline
        types[tests.attrib["type"]].windows += [window] * reader.number(tests, "count")
    for name in types.keys() & settings.keys():
        types[name].windows = (types[name].windows or [(0, None)])[:1] * settings[name]
    return Instance(
        {e.attrib["id"]: reader.settable(e, "capacity") for e in reader.tagged("resource")},
        {e.attrib["id"]: reader.number(e, "pack") for e in reader.tagged("resource")},
        {e.attrib["id"]: reader.storage(e) for e in reader.tagged("storage")},
        {name: each for name, each in types.items() if each.count > 0},
    )
