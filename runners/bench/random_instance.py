"""Seeded instances of 20 to 150 activities, in which any feature may meet any other."""

import xml.etree.ElementTree as ET
from itertools import product
from random import Random


def add(parent: ET.Element, tag: str, **attributes: object) -> ET.Element:
    """A trailing underscore is dropped from a name, and an attribute of None is left out."""
    given = {k.rstrip("_"): str(v) for k, v in attributes.items() if v is not None}
    return ET.SubElement(parent, tag, given)


class Draw:
    def __init__(self, seed: int) -> None:
        self.random = Random(seed)
        self.root = ET.Element("instance")
        self.machine = add(self.root, "machine")
        self.unit = self.random.choice([1] * 8 + [7, 1000])
        self.resources = [self.resource(n) for n in range(self.random.randint(1, 4))]
        self.storages = [self.storage(n) for n in range(self.random.choice([0, 0, 1, 2]))]
        self.tightness = self.random.choice([0, 0.15, 0.4])
        self.density = self.random.choice([0.3, 0.6, 0.9])

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def time(self, least: int, most: int) -> int:
        return self.random.randint(least * self.unit, most * self.unit)

    def resource(self, number: int) -> ET.Element:
        capacity = self.random.choice([1, 1, 1, 2, 2, 3, 3, 5, 10, 1000])
        pack = self.random.randint(2, 3) if self.chance(0.15) else None
        return add(self.machine, "resource", id=f"r{number}", capacity=capacity, pack=pack)

    def storage(self, number: int) -> ET.Element:
        capacity = self.random.choice([1, 2, 3, 4, 6, 10, 500])
        initial = self.random.randint(0, capacity - 1) if self.chance(0.2) else None
        return add(self.machine, "storage", id=f"s{number}", capacity=capacity, initial=initial)

    def amount(self, most: int) -> int:
        return 1 if most < 20 and self.chance(0.5) else self.random.randint(1, most)

    def activity(self, test: ET.Element, number: int) -> ET.Element:
        duration = 0 if self.chance(0.05) else self.time(1, 6)
        activity = add(test, "activity", id=f"a{number}", duration=duration)
        for resource in self.resources:
            if self.chance(1.3 / len(self.resources) if len(self.resources) > 1 else 0.8):
                route = self.random.choice(["u", "v", None]) if resource.get("pack") else None
                amount = self.amount(int(resource.attrib["capacity"]))
                add(activity, "use", resource=resource.get("id"), amount=amount, route=route)
        return activity

    def link(self, test: ET.Element, source: int, target: int) -> None:
        from_end = self.chance(0.7)
        least = self.time(0, self.random.choice([0, 3, 12])) if from_end else self.time(-3, 8)
        most = least + self.time(0, 12) if self.chance(self.tightness) else None
        tag = "precedence" if from_end else "lag"
        add(test, tag, from_=f"a{source}", to=f"a{target}", min=least, max=most)

    def test_type(self, name: str, size: int) -> None:
        test = add(self.root, "test-type", id=name)
        activities = [self.activity(test, number) for number in range(size)]
        for target in range(1, size):
            if self.chance(self.density):
                self.link(test, self.random.randint(max(0, target - 4), target - 1), target)
        for storage in self.storages * (1 + size // 10):
            first = self.random.randrange(size)
            last = min(first + self.random.randint(0, 3), size - 1)
            amount = self.amount(int(storage.attrib["capacity"]) - int(storage.get("initial", 0)))
            add(activities[first], "occupy", storage=storage.get("id"), amount=amount)
            add(activities[last], "vacate", storage=storage.get("id"), amount=amount)
            if first < last and self.chance(0.8):
                add(test, "precedence", from_=f"a{first}", to=f"a{last}")
        if self.chance(0.05):
            add(test, "lag", from_="a0", to="@end", min=self.time(0, 20))
        if self.chance(0.02):
            add(test, "lag", from_=f"a{size - 1}", to="@end", max=self.time(50, 400))

    def workload(self) -> None:
        total = self.random.randint(20, 150)
        types = 1 if self.chance(0.15) else self.random.randint(1, 4)
        project = types == 1 and self.chance(0.6)
        sizes = [total if project else self.random.randint(2, 7) for _ in range(types)]
        for number, size in enumerate(sizes):
            self.test_type(f"t{number}", size)
        workload = add(self.root, "workload")
        copies = max(-(-20 // sum(sizes)), total // sum(sizes))
        for number in range(types):
            early = self.random.randint(1, copies) if self.chance(0.25) else copies
            for count in filter(None, (early, copies - early)):
                release = self.time(0, self.random.choice([20, 20, 300, 10**6]))
                release *= self.chance(0.25)
                due = release + self.time(15, 20 + 5 * count * sizes[number])
                deadline = due if self.chance(0.15) else None
                add(
                    workload,
                    "tests",
                    type=f"t{number}",
                    count=count,
                    release=release,
                    deadline=deadline,
                )


class RealMachine:
    """Gives a finished instance modes, changeovers, breaks and clocks."""

    def __init__(self, draw: Draw) -> None:
        self.draw = draw
        self.random = draw.random
        self.tests = draw.root.findall("test-type")

    def add_some(self) -> None:
        for feature in (self.modes, self.changeovers, self.breaks, self.clocks):
            if self.draw.chance(0.45):
                feature()

    def modes(self) -> None:
        draw = self.draw
        spare = add(draw.machine, "resource", id="spare", capacity=self.random.choice([1, 1, 2]))
        add(draw.machine, "storage", id="budget", capacity=self.random.randint(0, 60))
        add(draw.machine, "storage", id="shelf", capacity=self.random.randint(1, 4))
        for test in self.tests:
            chosen = [each for each in test.findall("activity") if draw.chance(0.35)]
            for activity in chosen:
                usual = add(activity, "mode", id="usual")
                for use in activity.findall("use"):
                    if draw.chance(0.7):
                        activity.remove(use)
                        usual.append(use)
                other = add(activity, "mode", id="other", duration=draw.time(1, 8))
                add(other, "use", resource=spare.get("id"))
                if draw.chance(0.3):
                    add(other, "occupy", storage="budget", amount=self.random.randint(1, 4))
            for first, second in zip(chosen[::2], chosen[1::2], strict=False):
                if draw.chance(0.4):
                    add(test, "same-mode", from_=first.get("id"), to=second.get("id"))
                    add(first[-1], "occupy", storage="shelf")
                    add(second[-1], "vacate", storage="shelf")
                    add(test, "precedence", from_=first.get("id"), to=second.get("id"))

    def changeovers(self) -> None:
        resource = self.random.choice(self.draw.resources)
        resource.attrib = {"id": resource.attrib["id"], "changeover": str(self.draw.time(0, 2))}
        states = "pqrs"[: self.random.randint(2, 4)]
        for left, needed in product(states, states):
            if self.draw.chance(0.3):
                add(resource, "changeover", from_=left, to=needed, time=self.draw.time(0, 10))
        for use in self.draw.root.iter("use"):
            if use.get("resource") == resource.get("id"):
                use.attrib |= {"amount": "1", "from": self.random.choice(states)}
                use.set("to", self.random.choice([use.attrib["from"], *states]))

    def breaks(self) -> None:
        for _ in range(self.random.randint(1, 5)):
            start = self.draw.time(0, 200)
            resource = self.random.choice(self.draw.resources)
            add(resource, "break", start=start, end=start + self.draw.time(1, 20))

    def clocks(self) -> None:
        period = self.draw.time(2, 9)
        for test in self.tests:
            if self.draw.chance(0.7):
                activity = self.random.choice(test.findall("activity")).get("id")
                least, most = sorted(self.random.randrange(period) for _ in range(2))
                add(test, "clock", activity=activity, period=period, min=least, max=most)


def random_instance(seed: int) -> str:
    draw = Draw(seed)
    draw.workload()
    if draw.chance(0.5):
        RealMachine(draw).add_some()
    ET.indent(draw.root)
    return ET.tostring(draw.root, encoding="unicode") + "\n"
