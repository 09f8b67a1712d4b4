#include <algorithm>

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

constexpr const char* two_arms = R"(<instance time-unit="min"><machine>
    <resource id="arm" capacity="2"><changeover from="b" to="a" time="1"/></resource></machine>
    <test-type id="t"><activity id="move" duration="4"><use resource="arm" from="a" to="b"/></activity>
    </test-type><workload><tests type="t" count="4"/></workload></instance>)";

TEST_CASE("the public interface takes text and orders, and gives samples, arms and progress") {
  const Sandbox box;
  const std::string orders = box.write("o.csv", "sample,test,priority\nA,t,\nB,t,\nC,t,STAT\n");
  const auto instance = api::Instance::read("arms.xml", {.text = two_arms, .orders = orders});
  std::optional<std::int64_t> last;
  const auto follow = [&](const api::Message& each) { last = each.value ? each.value : last; };
  const api::Result result = instance.solve({.seed = 7, .log = follow});
  CHECK(result.objective == "turnaround");
  CHECK(result.value == 10 * 4 + 4 + 9);
  CHECK(last == result.value);
  const api::Entry& urgent = result.schedule.at(2);
  CHECK((urgent.sample == "C" && urgent.start == 0 && urgent.units.at("arm") >= 1));
  CHECK(contains(result.as("json"), R"("seed": 7)"));
  CHECK(contains(result.as("html"), "<html"));
}

TEST_CASE("the public interface replans from actual ends, in a kept order") {
  const auto instance = api::Instance::read("arms.xml", {.text = two_arms});
  std::vector<api::Entry> schedule = instance.solve().schedule;
  std::ranges::min_element(schedule, {}, &api::Entry::start)->actual_end = 7;
  CHECK_THROWS_AS(instance.plan({.from = schedule}), api::InputError);
  const api::Result late = instance.plan({.from = schedule, .now = 2, .keep_order = true});
  CHECK(late.makespan == 7 + 1 + 4);
  CHECK(instance.check(late.schedule, 2).empty());
  CHECK_FALSE(instance.check(schedule, 2).empty());
}

TEST_CASE("the public interface certifies, explains and encodes") {
  const Sandbox box;
  const api::Input input{.text = two_arms};
  const auto instance = api::Instance::read("arms.xml", input);
  CHECK(instance.solve({.certificate = box.path("proof")}).makespan == 9);
  CHECK(api::check("arms.xml", input, box.path("proof")).is_answer);
  CHECK_FALSE(
      api::check("arms.xml", {.text = two_arms, .set = {"t=5"}}, box.path("proof")).is_answer);
  CHECK(contains(instance.explain({.horizon = "8 min"}).text, "arm"));
  CHECK(contains(instance.encode({.horizon = "9"}), "(check-sat)"));
  CHECK(instance.core({.horizon = "8"}).is_answer);
  CHECK_FALSE(instance.core({.horizon = "9"}).is_answer);
}

TEST_CASE("a stop ends the search online too") {
  const auto instance = api::Instance::load(source_path("tests/cases/day/two-waves.xml"));
  CHECK(instance.solve({.search = "online", .stop = [] { return true; }}).schedule.empty());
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
