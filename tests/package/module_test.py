"""The Python module as pip installs it. pip.sh runs this, with no solver on PATH."""

import dataclasses
import doctest
import os
import shutil
import signal
import subprocess
import sys
import threading
import unittest
from pathlib import Path

import samsp

ANALYSER = "instances/analyser.xml"


class Module(unittest.TestCase):
    def test_it_solves_with_the_solver_that_it_brought(self):
        self.assertEqual([shutil.which(s) for s in ("yices-smt2", "z3", "cvc5")], [None] * 3)
        result = samsp.solve(ANALYSER, set={"t1": 5}, time_limit=60, search="upward")
        self.assertEqual((result.status, result.makespan), ("optimal", 59))
        self.assertIn("sat", [query["result"] for query in result.json["queries"]])
        self.assertEqual(result.schedule.to_pandas()["end"].max(), 59)
        self.assertIn("<svg", result.schedule._repr_svg_())
        result.save("result.json")
        self.assertTrue(samsp.check(ANALYSER, "result.json", set={"t1": 5}))

    def test_the_command_finds_that_solver_too(self):
        command = [Path(sys.executable).with_name("samsp"), "solve", ANALYSER, "--set", "t1=5"]
        self.assertIn(b"optimal: makespan 59", subprocess.check_output([*command, "-q"]))

    def test_the_guide_prints_what_it_shows(self):
        guide = Path("python.md").read_text(encoding="utf-8").replace("```", "")
        examples = doctest.DocTestParser().get_doctest(guide, {}, "python.md", None, 0)
        outcome = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples)
        self.assertEqual(outcome.failed, 0)
        self.assertGreater(outcome.attempted, 10)

    def test_check_finds_a_violation(self):
        result = samsp.solve(ANALYSER, set={"t1": 2})
        self.assertTrue(samsp.check(ANALYSER, result.schedule, set={"t1": 2}))
        at_once = [dataclasses.replace(entry, start=0) for entry in result.schedule]
        self.assertIn(
            "lag", [v["rule"] for v in samsp.check(ANALYSER, at_once, set={"t1": 2}).violations]
        )

    def test_text_stays_text(self):
        name = "-<a b='1'>&\"; $(x) é"
        instance = samsp.Instance(name)
        instance.resource(name)
        instance.test_type("t").activity(name, 3, use=name)
        Path("orders.csv").write_text("sample,test\n007,t\n=2,t\n")
        result = samsp.solve(instance, orders="orders.csv", set={name: 2})
        self.assertEqual(result.makespan, 3)
        self.assertEqual(
            {(e.activity, e.sample) for e in result.schedule}, {(name, "007"), (name, "=2")}
        )

    def test_modes_changeovers_and_breaks(self):
        instance = samsp.Instance()
        arm = instance.resource("arm")
        arm.changeover("b", "a", 4)
        arm.break_(0, 1)
        step = instance.test_type("t").activity("x")
        step.mode("quick", 2).use("arm", from_="a", to="b")
        step.mode("slow", 20)
        instance.tests("t", 2)
        self.assertEqual(samsp.solve(instance).makespan, 1 + 2 + 4 + 2)

    def test_it_replans_from_a_result(self):
        before = samsp.solve(ANALYSER, set={"t1": 2})
        after = samsp.solve(ANALYSER, set={"t1": 3}, from_=before, now=10)
        self.assertLessEqual({e for e in before.schedule if e.start < 10}, set(after.schedule))

    def test_progress_comes_as_data(self):
        seen = []
        result = samsp.solve(ANALYSER, set={"t1": 5}, search="upward", progress=seen.append)
        self.assertEqual((seen[-1].bound, seen[-1].value), (59, result.makespan))

    def test_it_generates_benchmarks_and_compares_on_them(self):
        instance = samsp.generate("random.xml", seed=3, tests=3)
        rows = samsp.benchmarks(instance, "family", no_incremental=True)
        self.assertEqual({row["status"] for row in rows}, {"sat", "unsat"})
        runs = samsp.compare("family", time_limit=60)["runs"]
        self.assertEqual({run["answers"][0] for run in runs}, {"sat", "unsat"})

    def test_errors_and_warnings(self):
        with self.assertRaisesRegex(samsp.InputError, "t9"):
            samsp.solve(ANALYSER, set={"t9": 1})
        with self.assertRaises(samsp.SolverError):
            samsp.solve(ANALYSER, set={"t1": 1}, solver="./absent")
        with self.assertWarnsRegex(samsp.InstanceWarning, "no-vacate.xml:.*vacate"):
            samsp.solve("cases/faults/no-vacate.xml")

    def test_ctrl_c_ends_a_search_and_keeps_its_best(self):
        stuck = Path("stuck")
        os.mkfifo("started")
        stuck.write_text("#!/bin/sh\n: > started\nexec /bin/sleep 600\n")
        stuck.chmod(0o755)

        def interrupt():
            Path("started").read_text()
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

        threading.Thread(target=interrupt, daemon=True).start()
        with self.assertRaises(samsp.Interrupted) as caught:
            samsp.solve(ANALYSER, set={"t1": 10, "t3": 10}, solver="./stuck")
        self.assertEqual(caught.exception.result.status, "feasible")


if __name__ == "__main__":
    unittest.main()
