"""A script against the module of release 7478ca8. It must never be edited to make it run."""

import dataclasses

import samsp

first = samsp.solve("instance.xml", orders="orders.csv", objective="tardiness,makespan", jobs=1)
assert (first.status, first.value, first.makespan, first.period) == ("optimal", 5, 58, None)
assert first.lower_bound <= 58 and first.tests_per_hour and first.figures["tests"] == 3
kind, copy, activity, start, end, mode, sample = dataclasses.astuple(first.schedule[0])
assert (kind, copy, activity, sample) == ("tsh", 1, "load", "007") and mode and start < end
assert samsp.check("instance.xml", first, orders="orders.csv")
assert samsp.check("instance.xml", first.schedule, orders="orders.csv").violations == []
assert not samsp.check("instance.xml", [samsp.Entry("tsh", 1, "load", 0, 2, "near")]).valid
assert first.report("csv").startswith("type,copy,activity,start,end,")
assert samsp.solve("instance.xml", orders="orders.csv", from_=first, now=15).makespan == 58
assert samsp.cycle("instance.xml", set={"far": 2}, time_limit=60).period == 44
designs = samsp.sweep("instance.xml", {"far": [1, 3]}, cost={"far": 10}, target=200)
assert [run.makespan for run in designs.runs] == [71, 46] and designs.cheapest is designs.runs[1]
assert samsp.explain("instance.xml", "20 s").constraints
assert "(check-sat)" in samsp.encode("instance.xml", 46)

machine = samsp.Instance("built", time_unit="s")
machine.parameter("move", "2 s")
arm = machine.resource("arm", changeover=1)
arm.changeover("a", "b", 3)
arm.break_(0, 1)
machine.storage("oven", 1)
test = machine.test_type("t", "Test")
test.activity("in", "$move", occupy="oven").use("arm", state="a")
test.activity("out", vacate={"oven": 1}).mode("only", 2).use("arm", state="b")
test.precedence("in", "out", min=1, max=9)
test.lag("@start", "in", min=0)
test.clock("in", 2)
machine.tests("t", 1, due=5)
assert "<instance" in machine.to_xml()
assert samsp.solve(machine, objective="tardiness").value == 4

for wrong, error in (({"set": {"x": 1}}, samsp.InputError), ({"solver": "x"}, samsp.SolverError)):
    try:
        samsp.solve(machine, **wrong)
        raise AssertionError(wrong)
    except error as raised:
        assert isinstance(raised, samsp.Error)
print("as released")
