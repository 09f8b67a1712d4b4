#include <doctest/doctest.h>

#include "harness/sandbox.hpp"

using namespace samsp::test;

namespace {

Run on_analyser(const std::string& command, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {command, source_path("instances/analyser.xml")});
  return run_samsp(arguments);
}

}  // namespace

TEST_CASE("solve shows its progress, and its result passes check") {
  const Sandbox box;
  const Run run =
      on_analyser("solve", {"--set", "t3=5", "--search", "upward", "-o", box.path("r.json")});
  CHECK(run.status == 0);
  CHECK(contains(run.err, "verdict"));
  CHECK(contains(contents(box.path("r.json")), R"("makespan": 89)"));
  CHECK(on_analyser("check", {box.path("r.json"), "--set", "t3=5"}).status == 0);
  CHECK(on_analyser("solve", {"--set", "t1=1", "--quiet"}).err.empty());
  CHECK(contains(on_analyser("solve", {}).err, "the workload is empty"));
}

TEST_CASE("a solver that always says unsat is found out") {
  const Sandbox box;
  const Run run = on_analyser(
      "solve", {"--set", "t1=2", "--set", "t2=2", "--solver", box.script("no", "echo unsat")});
  CHECK(run.status == 3);
  CHECK(contains(run.err, "a checked schedule ends at"));
}

TEST_CASE("a solver that gives up leaves a schedule and no proof") {
  const Sandbox box;
  const Run run = on_analyser("solve", {"--set", "t1=5", "--set", "t3=5", "--json", "--solver",
                                        box.script("shy", "echo unknown")});
  CHECK(run.status == 0);
  CHECK(contains(run.out, R"("status": "feasible")"));
}

TEST_CASE("the paper's search keeps its descent as one file that replays") {
  const Sandbox box;
  REQUIRE(on_analyser("solve", {"--set", "t3=4", "--encoding", "e-b-red", "--search", "paper",
                                "--keep", box.path("kept")})
              .status == 0);
  const std::string kept = shell_quoted(box.path("kept")) + "/*descent*";
  const std::string verdicts = run_shell("grep -hx '\\(un\\)*sat' " + kept + ".reply").out;
  CHECK(verdicts.starts_with("sat\nsat\n"));
  CHECK(run_shell("cvc5 --strict-parsing --incremental " + kept + ".smt2 | grep -v start").out ==
        verdicts);
}

TEST_CASE("each file that the default search keeps gives its verdict again on its own") {
  const Sandbox box;
  REQUIRE(on_analyser("solve", {"--set", "t3=5", "--keep", box.path("kept")}).status == 0);
  int replayed = 0;
  for (const auto& entry : std::filesystem::directory_iterator(box.path("kept"))) {
    if (entry.path().extension() != ".smt2") continue;
    CHECK_FALSE(contains(contents(entry.path()), "(push"));
    const std::string stem = shell_quoted(std::filesystem::path(entry.path()).replace_extension());
    const std::string verdict = run_shell("head -qn1 " + stem + ".*.reply | grep -x '.*sat'").out;
    if (verdict.empty()) continue;
    CHECK(run_shell("cvc5 --strict-parsing " + stem + ".smt2 | head -n1").out == verdict);
    ++replayed;
  }
  CHECK(replayed > 0);
}

TEST_CASE("info summarises as text and as JSON") {
  CHECK(contains(on_analyser("info", {"--set", "t1=5"}).out, "5 tests, 25 activities"));
  CHECK(contains(on_analyser("info", {"--set", "t1=5", "--json"}).out, R"("lower_bound": 59)"));
  CHECK(contains(run_samsp({"info", source_path("tests/cases/never-vacated.xml")}).out,
                 "Infeasible"));
}
