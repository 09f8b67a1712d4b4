#include "samsp/samsp.hpp"

#include <doctest/doctest.h>

#include "harness/sandbox.hpp"

namespace samsp::test {
namespace {

TEST_CASE("the public interface loads, solves and checks") {
  const auto instance = api::Instance::load(source_path("instances/analyser.xml"), {{"t1", 5}});
  api::Result result = instance.solve();
  REQUIRE(result.status == api::Status::optimal);
  CHECK(result.makespan == 59);
  CHECK(result.lower_bound == 59);
  CHECK(result.schedule.back().copy == 5);
  CHECK(instance.check(result.schedule).empty());

  for (api::Entry& entry : result.schedule) entry.start = 0;
  const std::vector<api::Violation> violations = instance.check(result.schedule);
  REQUIRE_FALSE(violations.empty());
  CHECK(violations.front().file.ends_with("analyser.xml"));
  CHECK(violations.front().line > 0);
}

TEST_CASE("the public interface tells infeasible from stopped") {
  const auto instance = api::Instance::load(source_path("tests/cases/missed-deadline.xml"));
  const api::Result refuted = instance.solve();
  CHECK(refuted.status == api::Status::infeasible);
  CHECK(refuted.schedule.empty());

  const auto large =
      api::Instance::load(source_path("instances/analyser.xml"), {{"t1", 10}, {"t3", 10}});
  CHECK(large.solve({.stop = [] { return true; }}).status == api::Status::unknown);
}

TEST_CASE("a time now holds without an earlier schedule") {
  const api::Plan plan =
      api::Instance::load(source_path("tests/cases/day/two-waves.xml")).plan({.now = 50});
  CHECK(plan.status == api::Status::optimal);
  CHECK(plan.makespan == 1001);
}

TEST_CASE("the public interface throws its own errors") {
  const std::filesystem::path file = source_path("instances/analyser.xml");
  CHECK_THROWS_AS(api::Instance::load(file, {{"absent", 1}}), api::InputError);
  const auto instance = api::Instance::load(file, {{"t1", 2}});
  CHECK_THROWS_AS(instance.solve({.encoding = "absent"}), api::InputError);
  CHECK_THROWS_AS(instance.solve({.solvers = {"false"}, .search = "upward"}), api::SolverError);
}

}  // namespace
}  // namespace samsp::test
