// Whole runs that are interrupted, killed or let down by their solver.
#include <doctest/doctest.h>

#include <csignal>
#include <future>

#include "harness/fake_solver.hpp"

namespace samsp::test {
namespace {

/// A run of `solve` in a sandbox of its own, in which every step is a query.
class ContainedRun {
 public:
  ContainedRun() { std::filesystem::create_directory(box.path("tmp")); }

  Run solve(const std::string& options) const {
    return run_shell("cd " + shell_quoted(box.path()) + "; TMPDIR=tmp exec " +
                     shell_quoted(SAMSP_PROGRAM) + " solve " +
                     shell_quoted(source_path("instances/analyser.xml")) +
                     " --set t1=2 --search upward --encoding e-b-red --json " + options);
  }

  /// The solver starts a child, signals samsp if asked to, and hangs.
  Run solve_with_stuck_solver(int signal_number, const std::string& options = "") const {
    box.script("stuck", "trap '' INT TERM HUP; sleep 60 & echo $$ $! >>processes; kill -" +
                            std::to_string(signal_number) + " $PPID; wait");
    return solve("--solver ./stuck " + options);
  }

  bool solvers_die() const {
    return eventually([&] { return !any_alive(box.path("processes")); });
  }
  bool is_tidy() const { return std::filesystem::is_empty(box.path("tmp")); }

  Sandbox box;
};

TEST_CASE_FIXTURE(ContainedRun, "an interrupted run writes its result and leaves nothing behind") {
  for (const int signal_number : {SIGINT, SIGTERM}) {
    const Run run = solve_with_stuck_solver(signal_number);
    CHECK(run.status == 128 + signal_number);
    CHECK(contains(run.out, "\"lower_bound\""));
    CHECK(solvers_die());
    CHECK(is_tidy());
  }
}

TEST_CASE_FIXTURE(ContainedRun,
                  "on SIGKILL the solver and its children die, and the output is whole") {
  const std::string output = box.write("result.json", "old");
  CHECK(solve_with_stuck_solver(SIGKILL, "-o result.json").status == 128 + SIGKILL);
  CHECK(solvers_die());
  CHECK(contents(output) == "old");
}

TEST_CASE_FIXTURE(ContainedRun, "a time limit ends a stuck solver") {
  box.write("processes", "");
  const Run run = solve_with_stuck_solver(0, "--time-limit 0.3");
  CHECK(run.status == 1);
  CHECK(contains(run.out, "\"status\": \"unknown\""));
  CHECK(solvers_die());
  CHECK(is_tidy());
}

TEST_CASE_FIXTURE(ContainedRun, "a memory limit stops a run, in any unit") {
  for (const std::string size : {"1", "1M", "1024k", "0.001GiB"})
    CHECK(contains(solve("--memory-limit " + size).out, "memory limit"));
}

TEST_CASE_FIXTURE(ContainedRun,
                  "a solver that is missing, crashes, floods or lies gives status 3") {
  const std::pair<std::string, std::string> failures[] = {
      {"echo 'out of luck' >&2; kill -SEGV $$", "out of luck"},
      {"yes", "flooded"},
      {"echo sat; sed -n 's/^(declare-[a-z]* \\([^ ]*\\) .*Int)$/(= \\1 0)/p' \"$1\"",
       "wrong model"},
  };
  for (const auto& failure : failures) {
    box.script("fake", failure.first);
    const Run run = solve("--solver ./fake");
    CHECK(run.status == 3);
    CHECK(contains(run.err, failure.second));
    CHECK(is_tidy() != contains(run.err, "kept as"));
  }
  CHECK(solve("--solver absent").status == 3);
}

#ifndef __SANITIZE_ADDRESS__
#ifndef __SANITIZE_THREAD__
// The sanitisers reserve more address space than any such limit allows.
TEST_CASE_FIXTURE(ContainedRun, "a run that exhausts its address space still gives its best") {
  const Run run = run_shell("ulimit -v 300000; exec " + shell_quoted(SAMSP_PROGRAM) + " solve " +
                            shell_quoted(source_path("instances/analyser.xml")) +
                            " --set t1=150 --set t3=150 --jobs 1 --time-limit 3 --json");
  CHECK(run.status == 0);
  CHECK(contains(run.out, "\"activity\""));
}
#endif
#endif

TEST_CASE_FIXTURE(ContainedRun, "two runs at once share their folders in peace") {
  const std::string options = "--keep kept -o result.json";
  std::future<Run> other = std::async(std::launch::async, [&] { return solve(options); });
  CHECK(solve(options).status == 0);
  CHECK(other.get().status == 0);
  CHECK(contains(contents(box.path("result.json")), "\"status\": \"optimal\""));
}

}  // namespace
}  // namespace samsp::test
