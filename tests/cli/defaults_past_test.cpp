// With no option set, a replan keeps the past, and a verdict says what it rests on.
#include "harness/defaults.hpp"

namespace samsp::test {
namespace {

nlohmann::json started_before(const nlohmann::json& result, int now) {
  nlohmann::json entries;
  for (const nlohmann::json& entry : result["schedule"]) {
    if (entry["start"] < now) entries.push_back(entry);
  }
  return entries;
}

TEST_CASE_FIXTURE(Desk, "a result without a schedule is no past") {
  run("solve first.xml -o plan.json");
  run("solve first.xml --from plan.json --now 10 --set incubator=1 -o stuck.json");
  REQUIRE(contains(contents(box.path("stuck.json")), "infeasible"));
  for (const std::string command : {"solve", "sweep --vary move=2", "explain", "bottleneck"}) {
    CHECK(contains(refusal(command + " first.xml --from stuck.json --now 11"), "has no schedule"));
    CHECK(contains(refusal(command + " first.xml --from stuck.json"), "has no schedule"));
  }
}

TEST_CASE_FIXTURE(Desk, "a result that was planned at some time keeps that past") {
  run("solve first.xml --set move=3 -o slow.json");
  run("solve first.xml --from slow.json --now 20 -o replan.json");
  const nlohmann::json replan = nlohmann::json::parse(contents(box.path("replan.json")));
  const nlohmann::json again = json("solve first.xml --from replan.json");
  CHECK(again["now"] == 20);
  CHECK(started_before(again, 20) == started_before(replan, 20));
  CHECK(again["makespan"] > json("solve first.xml")["makespan"]);
  CHECK(contains(refusal("solve first.xml --from replan.json --now 19"), "cannot be undone"));

  SUBCASE("in another unit") {
    shell(
        R"x(sed -E 's/"s"/"ms"/; s/(value|duration|min|max)="([0-9]+)/& s/g' first.xml >ms.xml)x");
    CHECK(json("solve ms.xml --from replan.json")["now"] == 20'000);
    CHECK(json("check ms.xml replan.json")["makespan"] == 1000 * replan["makespan"].get<int>());
  }
}

TEST_CASE_FIXTURE(Desk, "actual ends are never dropped, and a verdict names them") {
  CHECK(run("check rail.xml no-now.json").out ==
        "valid: makespan 8 s; it rests on 6 actual ends\n");
  CHECK(json("check rail.xml no-now.json")["actual_ends"] == 6);
  CHECK(contains(run("report rail.xml no-now.json").out, "it rests on 6 actual ends"));
  CHECK(contains(refusal("solve rail.xml --from no-now.json"), "give --now"));
}

TEST_CASE_FIXTURE(Desk, "a certificate fails if its result has another value") {
  for (const std::string objective : {"makespan", "turnaround", "makespan,turnaround"}) {
    const std::string key = contains(objective, ",") ? "second_value" : "value";
    run("solve first.xml --set glucose=1 --certificate proof --objective " + objective);
    REQUIRE(run("check first.xml --set glucose=1 proof").status == 0);
    nlohmann::json result = nlohmann::json::parse(contents(box.path("proof/result.json")));
    result[key] = result[key].get<int>() + 1;
    box.write("proof/result.json", result.dump());
    CHECK(run("check first.xml --set glucose=1 proof").status == 1);
  }
}

}  // namespace
}  // namespace samsp::test
