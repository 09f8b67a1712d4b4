"""Reads an instance for the CP-SAT peer, as `samsp convert` writes it."""

import xml.etree.ElementTree as ET
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import permutations


@dataclass
class Way:
    """An activity without modes, or one mode with all that stands outside the modes."""

    duration: int
    uses: Counter[str]
    occupies: Counter[str]
    vacates: Counter[str]
    routes: dict[str, str]
    states: dict[str, tuple[str, str]]


# An activity, and whether its end is meant.
Point = tuple[str, bool]


@dataclass
class TestType:
    # By activity and mode. An activity without modes has one way, called "".
    activities: dict[str, dict[str, Way]]
    arcs: list[tuple[Point, Point, int]]
    # By activity: the first of those that same-mode ties it to.
    leaders: dict[str, str]
    # Activity, period, min and max.
    clocks: list[tuple[str, int, int, int]]
    # The release and deadline of each copy.
    windows: list[tuple[int, int | None]] = field(default_factory=list)
    # Likewise, the weight and the due time.
    weightings: list[tuple[int, int | None]] = field(default_factory=list)

    @property
    def count(self) -> int:
        return len(self.windows)


@dataclass
class Storage:
    capacity: int
    initial: int
    minimum: int | None


@dataclass
class Resource:
    capacity: int
    pack: int
    changeover: int
    changeovers: dict[tuple[str, str], int]
    breaks: list[tuple[int, int]]

    @property
    def longest_changeover(self) -> int:
        return max([self.changeover, *self.changeovers.values()])

    def change(self, left: str, needed: str) -> int:
        return self.changeovers.get((left, needed), 0 if left == needed else self.changeover)


@dataclass
class Instance:
    resources: dict[str, Resource]
    storages: dict[str, Storage]
    types: dict[str, TestType]


def top_level(text: str) -> Iterator[ET.Element]:
    for element in ET.fromstring(text):
        yield from element if element.tag in ("machine", "workload") else [element]


class Reader:
    def __init__(self, text: str) -> None:
        self.elements = list(top_level(text))
        self.parameters: dict[str, int] = {}
        for element in self.tagged("parameter"):
            self.parameters[element.attrib["id"]] = self.number(element, "value")

    def tagged(self, tag: str) -> list[ET.Element]:
        return [element for element in self.elements if element.tag == tag]

    def number(self, element: ET.Element, name: str, default: int = 1) -> int:
        text = element.get(name, str(default))
        return self.parameters[text[1:]] if text.startswith("$") else int(text)

    def optional(self, element: ET.Element, name: str) -> int | None:
        return self.number(element, name) if name in element.attrib else None

    def way(self, parts: list[ET.Element]) -> Way:
        """Of an activity, or of an activity and one of its modes."""
        children = [child for part in parts for child in part]

        def amounts(tag: str, key: str) -> Counter[str]:
            total: Counter[str] = Counter()
            for element in children:
                if element.tag == tag:
                    total[element.attrib[key]] += self.number(element, "amount")
            return total

        uses = {each.attrib["resource"]: each.attrib for each in children if each.tag == "use"}
        return Way(
            self.number(parts[-1], "duration", self.number(parts[0], "duration")),
            amounts("use", "resource"),
            amounts("occupy", "storage"),
            amounts("vacate", "storage"),
            {name: use.get("route", "") for name, use in uses.items()},
            {
                name: (use.get("from", use.get("state", "")), use.get("to", use.get("state", "")))
                for name, use in uses.items()
            },
        )

    def test_type(self, element: ET.Element) -> TestType:
        activities = {
            each.attrib["id"]: {m.attrib["id"]: self.way([each, m]) for m in each.findall("mode")}
            or {"": self.way([each])}
            for each in element.findall("activity")
        }
        arcs = []
        for lag in element.findall("precedence") + element.findall("lag"):
            from_end = lag.tag == "precedence"
            source, target = (lag.attrib["from"], from_end), (lag.attrib["to"], False)
            if from_end or "min" in lag.attrib:
                arcs.append((source, target, self.number(lag, "min", 0)))
            if "max" in lag.attrib:
                arcs.append((target, source, -self.number(lag, "max")))
        leaders = {name: name for name in activities}
        for same in element.findall("same-mode"):
            kept, dropped = leaders[same.attrib["from"]], leaders[same.attrib["to"]]
            leaders = {name: kept if old == dropped else old for name, old in leaders.items()}
        clocks = [
            (
                clock.attrib["activity"],
                self.number(clock, "period"),
                self.number(clock, "min", 0),
                self.number(clock, "max", self.number(clock, "min", 0)),
            )
            for clock in element.findall("clock")
        ]
        return TestType(activities, arcs, leaders, clocks)

    def resource(self, element: ET.Element) -> Resource:
        places = {each.attrib["id"]: self.number(each, "at") for each in element.findall("station")}
        travel = {(a, b): abs(places[a] - places[b]) for a, b in permutations(places, 2)}
        listed = {
            (each.attrib["from"], each.attrib["to"]): self.number(each, "time")
            for each in element.findall("changeover")
        }
        resource = Resource(
            self.number(element, "capacity"),
            self.number(element, "pack"),
            self.number(element, "changeover", 0),
            travel | listed,
            [(self.number(b, "start"), self.number(b, "end")) for b in element.findall("break")],
        )
        is_shared_arm = resource.longest_changeover and max(resource.capacity, resource.pack) > 1
        if is_shared_arm or {"initial", "samples"} & element.attrib.keys():
            raise SystemExit(
                f"resource '{element.attrib['id']}': the CP-SAT model has no tubes, "
                "initial states, or changeovers with several arms or packs"
            )
        return resource

    def storage(self, element: ET.Element) -> Storage:
        minimum = None if element.get("minimum") == "none" else self.number(element, "minimum", 0)
        initial = self.number(element, "initial", 0)
        return Storage(self.number(element, "capacity"), initial, minimum)


def read_instance(text: str) -> Instance:
    reader = Reader(text)
    types = {each.attrib["id"]: reader.test_type(each) for each in reader.tagged("test-type")}
    for tests in reader.tagged("tests"):
        own, count = types[tests.attrib["type"]], reader.number(tests, "count")
        release, deadline = reader.number(tests, "release", 0), reader.optional(tests, "deadline")
        own.windows += [(release, deadline)] * count
        own.weightings += [(reader.number(tests, "weight"), reader.optional(tests, "due"))] * count
    return Instance(
        {e.attrib["id"]: reader.resource(e) for e in reader.tagged("resource")},
        {e.attrib["id"]: reader.storage(e) for e in reader.tagged("storage")},
        {name: each for name, each in types.items() if each.count > 0},
    )
