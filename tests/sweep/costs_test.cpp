#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "harness/sandbox.hpp"
#include "support/errors.hpp"
#include "sweep/prices.hpp"
#include "sweep/sweep_report.hpp"
#include "sweep/value_for_money.hpp"

namespace samsp::test {
namespace {

Run sweep_of_first(std::vector<std::string> words) {
  words.insert(words.begin(), {"sweep", source_path("instances/first.xml"), "-q"});
  return run_samsp(words);
}

/// Twelve tests of 5 min on n arms take ceil(12 / n) times that.
std::string arms_file(const Sandbox& box) {
  return box.write(
      "arms.xml",
      R"(<instance time-unit="s"><parameter id="run" value="5 min"/><machine><resource id="arm"/></machine>
    <test-type id="t"><activity id="a" duration="$run"><use resource="arm"/></activity></test-type><workload><tests type="t" count="12"/></workload></instance>)");
}

TEST_CASE("prices are read as spreadsheets write them") {
  for (const char* text : {"1200.5", "1200,5", "1,200.50", "1.200,50 €", "$1 200.5"})
    CHECK(parse_price(text, "cost", {}) == 1200.5);
  for (const char* text : {"1,200", "much", "", "inf"})
    CHECK_THROWS_AS(parse_price(text, "cost", {}), InputError);
}

TEST_CASE("--cost marks the unbeaten designs, and --target names the cheapest") {
  const Sandbox box;
  const Run run = run_samsp({"sweep", arms_file(box), "--vary", "arm=1..6", "--cost", "arm=100",
                             "--target", "40", "--json"});
  const nlohmann::json json = nlohmann::json::parse(run.out);
  std::string marks;
  for (const nlohmann::json& each : json["runs"])
    marks += each["unbeaten"].get<std::string>() + " ";
  CHECK(marks == "yes yes yes yes no yes ");
  CHECK(json["runs"][3]["cost"] == 300);
  CHECK(json["target"] == nlohmann::json{{"rate", 40}, {"run", 3}, {"proven", true}});
  CHECK(contains(run_samsp({"sweep", arms_file(box), "--vary", "run=5 min,4 min", "--cost",
                            "run=10/min", "--target", "15"})
                     .out,
                 ", at 10.\n"));
  CHECK(contains(
      run_samsp({"sweep", arms_file(box), "--vary", "arm=1", "--cost", "arm=1", "--target", "13"})
          .out,
      "No design is able"));
}

TEST_CASE("an unproven design shows its range, and is not ruled out") {
  const Sandbox box;
  Sweep sweep =
      run_sweep(plan_sweep(arms_file(box), {},
                           {Design{{{"arm", 2}}, "two", 1}, Design{{{"arm", 3}}, "three", 2}}),
                {});
  sweep.target = 30;
  CHECK(unbeaten_runs(sweep) == std::vector{Unbeaten::yes, Unbeaten::yes});
  CHECK(choice_for_target(sweep).open.empty());
  Result& cheap = sweep.runs[0].result.value();
  cheap.status = Status::feasible;
  cheap.lower_bound = 1000;
  CHECK(unbeaten_runs(sweep) == std::vector{Unbeaten::yes, Unbeaten::maybe});
  const std::string text = sweep_text(sweep);
  INFO(text);
  CHECK(contains(text, "16:40 to 30:00"));
  CHECK(contains(text, "~-33.3%"));
  CHECK(contains(text, "Not yet ruled out, at 1: two"));
}

TEST_CASE("rows as spreadsheets save them are the clean ones") {
  const Sandbox box;
  const auto table = [&](const std::string& file) {
    return sweep_of_first({"--rows", file, "--csv"});
  };
  const Run clean = table(source_path("tests/cases/faults/designs.csv"));
  REQUIRE(contains(clean.out, ",Big,1200,"));
  CHECK(table(box.write("r.csv",
                        "Our designs;;;\r\n\r\nName;Cost;incubator;move\r\nBase;0,00;2;2 "
                        "s\r\nBig;1.200,00 \x80;3,0;2\r\n;;;\r\n"))
            .out == clean.out);
  const std::string padded = table(source_path("tests/cases/faults/blank-rows.csv")).out;
  CHECK(padded.starts_with("move,incubator,glucose,"));
  CHECK(std::ranges::count(padded, '\n') == 3);
  CHECK(contains(table(box.write("r.csv", "move,incubater\n1,2\n")).err, "r.csv:1: "));
  CHECK(contains(table(box.write("r.csv", "move,incubator\n1,2\n1,-2\n")).err, "r.csv:3"));
  CHECK(contains(table(box.write("r.csv", "name,move\na,1\nTotal,1\n")).err,
                 "r.csv:3: a row of totals"));
}

TEST_CASE("bottleneck steps by the common divisor, or as asked") {
  const auto wash_after = [](std::vector<std::string> words) {
    words.insert(words.begin(),
                 {"bottleneck", source_path("tests/cases/faults/six-tests.xml"), "--json"});
    const nlohmann::json json = nlohmann::json::parse(run_samsp(words).out);
    for (const nlohmann::json& change : json["changes"]) {
      if (change["id"] == "wash") return change["to"].get<int>();
    }
    return 0;
  };
  CHECK(wash_after({}) == 29'500);
  CHECK(wash_after({"--step", "10%"}) == 27'000);
  CHECK(wash_after({"--step", "1 s"}) == 29'000);
}

}  // namespace
}  // namespace samsp::test
