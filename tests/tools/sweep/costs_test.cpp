#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "harness/day.hpp"
#include "harness/sandbox.hpp"
#include "support/errors.hpp"
#include "tools/sweep/prices.hpp"
#include "tools/sweep/sweep_report.hpp"
#include "tools/sweep/value_for_money.hpp"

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
    CHECK(Money::parse(text, "cost", {}) == Money(2401, 2));
  for (const char* text : {"1,200", "-1,200", "much", "", "inf", "1,2,3", "1e400"})
    CHECK_THROWS_AS(Money::parse(text, "cost", {}), InputError);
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
  CHECK(json["target"] ==
        nlohmann::json{{"rate", 40}, {"run", 3}, {"proven", true}, {"reached", 48}});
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
  Sweep sweep = run_sweep(
      plan_sweep(arms_file(box), {},
                 {Design{{{"arm", 2}}, "two", Money(1)}, Design{{{"arm", 3}}, "three", Money(2)}}),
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

Run sweep_of_bench(std::vector<std::string> words) {
  words.insert(words.begin(), {"sweep", day_case("bench.xml"), "-q"});
  return run_samsp(words);
}

TEST_CASE("a column of costs settles its own separators") {
  const Sandbox box;
  const auto costs = [&](const std::string& file) {
    const nlohmann::json json = json_of(sweep_of_bench({"--rows", file, "--json"}));
    std::vector<double> all;
    for (const nlohmann::json& run : json["runs"]) all.push_back(run["cost"]);
    return all;
  };
  CHECK(costs(day_case("negative-cost.csv")) == std::vector<double>{0, -250'000, 1'250'000});
  CHECK(costs(box.write("r.csv", "hot;cost\n1;(1.250 €)\n2;0,50 €\n")) ==
        std::vector{-1250.0, 0.5});
  CHECK(costs(box.write("r.csv", "hot;cost\n1;1.250\n2;0.5\n")) == std::vector{1.25, 0.5});
  CHECK(costs(source_path("tests/formats/samples/rows.xlsx")) == std::vector{1.125, 3.3});
  CHECK(contains(sweep_of_bench({"--rows", box.write("r.csv", "hot;cost\n1;-250,000\n")}).err,
                 "r.csv:2: cost: '-250,000' is ambiguous"));
}

TEST_CASE("rows may have remarks, and ids in another letter case") {
  const Sandbox box;
  const auto with_rows = [&](const std::string& rows) {
    return sweep_of_bench({"--csv", "--rows", box.write("r.csv", rows)});
  };
  const Run run = with_rows("HOT,Remarks\n3,fine\n");
  CHECK(run.out == with_rows("hot\n3\n").out);
  CHECK(contains(run.err, "ignoring the column 'Remarks'"));
  CHECK(contains(with_rows("arm,hots\n1,3\n").err, "did you mean 'hot'?"));
  CHECK(contains(with_rows("hot,Hot\n1,3\n").err, "'hot' stands twice"));
  CHECK(contains(with_rows("hot\n2026-03-01\n").err, "is a date"));
}

TEST_CASE("equal costs are equal") {
  const nlohmann::json json =
      json_of(sweep_of_bench({"--set=glucose=4", "--vary=hot=2,5", "--vary=arm=1,2",
                              "--cost=hot=1.10", "--cost=arm=3.30", "--json"}));
  CHECK(json["runs"][1]["cost"] == json["runs"][2]["cost"]);
  CHECK(json["runs"][1]["unbeaten"] == "no");
  CHECK(json["runs"][2]["unbeaten"] == "yes");
  CHECK(Money(10).times(20, 60) + Money(10).times(40, 60) == Money(10));
}

TEST_CASE("a target is judged by the makespan under any objective, also when resumed and merged") {
  const Sandbox box;
  const auto sweep = [&](const std::string& target) {
    return run_samsp({"sweep", source_path("instances/analyser.xml"), "--set=t1=2", "--set=t3=1",
                      "--vary=observation=1,2,3", "--objective=turnaround", "--cost=observation=1",
                      "--target", target, "-o", box.path("runs")})
        .out;
  };
  const std::string text = sweep("55");
  CHECK(contains(text, "reaches 55 tests/1000 is observation=2, at 0.\n"));
  CHECK(contains(text, "optimal        57.7"));
  CHECK(sweep("55") == text);
  CHECK(run_samsp({"merge", box.path("runs")}).out == text);
  CHECK(contains(sweep("59"), "does not, but one for the makespan reaches 60.0 tests/1000."));
  CHECK(contains(sweep("70"), "No design is able"));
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
