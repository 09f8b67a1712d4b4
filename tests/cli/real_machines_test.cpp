// Modes, changeovers, breaks and clocks, through each command.
#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "harness/sandbox.hpp"
#include "samsp/samsp.hpp"

namespace samsp::test {
namespace {

std::string small_machine() { return source_path("tests/formats/samples/machine.xml"); }

/// The first test goes to the near incubator and the second to the far one, as early as they can.
nlohmann::json machine_schedule() {
  return nlohmann::json::parse(R"({"schedule": [
      {"type": "a", "copy": 1, "activity": "load", "start": 1, "mode": "near"},
      {"type": "a", "copy": 1, "activity": "unload", "start": 11, "mode": "near"},
      {"type": "a", "copy": 2, "activity": "load", "start": 5, "mode": "far"},
      {"type": "a", "copy": 2, "activity": "unload", "start": 24, "mode": "far"}]})");
}

TEST_CASE("check names the mode, changeover, break or clock that a schedule breaks") {
  const Sandbox box;
  const auto with = [&](int entry, const char* key, const nlohmann::json& value) {
    nlohmann::json result = machine_schedule();
    result["schedule"][entry][key] = value;
    const Run run = run_samsp({"check", small_machine(), box.write("r.json", result.dump())});
    return run.status == 0 ? "" : run.out;
  };
  CHECK(with(3, "start", 18) == "");
  CHECK(contains(with(3, "start", 19), "during its break from 20 to 24"));
  CHECK(contains(with(3, "start", 23), "machine.xml:6"));
  CHECK(contains(with(0, "start", 2), "needs 3 to change from 'hot' to 'pool'"));
  CHECK(contains(with(2, "start", 7), "3 into a period of 4"));
  CHECK(contains(with(1, "mode", "far"), "runs in mode 'near', but"));
  CHECK(contains(with(1, "mode", "neer"), "has no mode 'neer'"));
  CHECK(contains(with(1, "mode", nullptr), "is given no mode"));
}

TEST_CASE("the pictures show modes, changeovers and breaks") {
  const Sandbox box;
  const std::string result = box.write("r.json", machine_schedule().dump());
  for (const char* name : {"r.html", "r.svg"}) {
    REQUIRE(run_samsp({"report", small_machine(), result, "--output", box.path(name)}).status == 0);
    for (const char* part :
         {"in mode far", "changeover from hot to pool, 2 to 5", "break from 20 to 24"})
      CHECK(contains(contents(box.path(name)), part));
  }
  REQUIRE(run_samsp({"report", small_machine(), result, "--output", box.path("r.csv")}).status ==
          0);
  CHECK(contains(contents(box.path("r.csv")), "a,2,load,5,8,arm,far"));
  const std::string text =
      run_samsp({"solve", small_machine(), "--quiet", "--objective=makespan"}).out;
  CHECK(contains(text, "optimal: makespan 19"));
  CHECK(contains(text, "load (far) at"));
  CHECK(contains(text, "~"));
}

TEST_CASE("a query with modes can be pinned, solved by hand and decoded") {
  const Sandbox box;
  nlohmann::json swapped = machine_schedule();
  for (nlohmann::json& entry : swapped["schedule"]) entry["copy"] = 3 - entry["copy"].get<int>();
  nlohmann::json mixed = machine_schedule();
  mixed["schedule"][1]["mode"] = "far";
  for (const std::string encoding : {"tuned", "horizon-free"}) {
    const auto pinned = [&](const nlohmann::json& result) {
      return run_samsp({"encode", small_machine(), "--encoding", encoding, "--output",
                        box.path("q.smt2"), "--fix", box.write("r.json", result.dump())});
    };
    CHECK(contains(pinned(mixed).err, "The encoding rejects it"));
    CHECK(pinned(swapped).status == 0);
    const std::string reply =
        box.write("reply", run_shell("cvc5 " + shell_quoted(box.path("q.smt2"))).out);
    const Run decoded = run_samsp(
        {"decode", small_machine(), reply, "--encoding", encoding, "--horizon", "26", "--json"});
    REQUIRE(decoded.status == 0);
    CHECK(nlohmann::json::parse(decoded.out)["schedule"][3]["mode"] == "far");
  }
  const Run paper = run_samsp({"encode", small_machine(), "--encoding", "e-b", "--horizon", "26"});
  CHECK(paper.status == 2);
  CHECK(contains(paper.err, "knows nothing of modes, changeovers, breaks, clocks"));
}

TEST_CASE("explain names a changeover, a break and a clock by their lines") {
  const Sandbox box;
  const std::string file = box.write("a.xml", R"(<instance><machine><resource id="arm">
      <changeover from="p" to="q" time="2"/>
      <changeover from="q" to="r" time="9"/>
      <break start="0" end="2"/>
      <break start="50" end="60"/></resource></machine>
      <test-type id="a"><activity id="x" duration="1"><use resource="arm" state="p"/></activity>
      <activity id="y" duration="1"><use resource="arm" state="q"/></activity>
      <precedence from="x" to="y"/>
      <clock activity="y" period="4"/></test-type><workload><tests type="a"/></workload></instance>)");
  const auto explanation =
      nlohmann::json::parse(run_samsp({"explain", file, "--horizon", "8", "--json"}).out);
  std::map<int, std::string> blamed;
  for (const auto& each : explanation["constraints"]) blamed[each["line"]] = each["kind"];
  CHECK(blamed == std::map<int, std::string>{
                      {1, "resource"}, {2, "changeover"}, {4, "break"}, {8, "lag"}, {9, "clock"}});
}

TEST_CASE("a sweep varies a changeover, and bottleneck leaves a second such arm out") {
  const auto sweep = nlohmann::json::parse(
      run_samsp({"sweep", small_machine(), "--vary", "slow=1,3", "--json", "--quiet"}).out);
  CHECK(sweep["runs"][0]["makespan"] == 17);
  CHECK(sweep["runs"][1]["makespan"] == 19);
  const Run bottleneck = run_samsp({"bottleneck", small_machine()});
  CHECK(bottleneck.status == 0);
  CHECK(contains(bottleneck.out, " arm "));
}

TEST_CASE("the installed header carries modes") {
  const auto instance = api::Instance::load(small_machine());
  std::vector<api::Entry> schedule = instance.solve().schedule;
  CHECK(instance.check(schedule).empty());
  schedule.at(0).mode = schedule.at(0).mode == "near" ? "far" : "near";
  CHECK(std::ranges::count(instance.check(schedule), "same-mode", &api::Violation::rule) == 1);
}

TEST_CASE("a generated machine with all four has a schedule") {
  const Sandbox box;
  for (int seed = 1; seed <= 8; ++seed) {
    const Run made =
        run_samsp({"generate", "--seed", std::to_string(seed), "--scale",
                   seed % 2 == 0 ? "real" : "paper", "--tests", "2", "--tightness", "100",
                   "--alternatives", "100", "--travel", "9", "--breaks", "2", "--clock", "7"});
    for (const char* tag : {"<mode ", "<changeover ", "<break ", "<clock "})
      CHECK(contains(made.out, tag));
    CHECK(contains(run_samsp({"solve", box.write("a.xml", made.out), "--quiet"}).out, "optimal"));
  }
}

}  // namespace
}  // namespace samsp::test
