// With no option set, a sweep and `bottleneck` give the advice that a designer would act on.
#include "harness/defaults.hpp"

namespace samsp::test {
namespace {

TEST_CASE_FIXTURE(Desk, "less hardware saves") {
  const nlohmann::json sweep = json(
      "sweep first.xml --set glucose=1 --set sodium=0 --vary incubator=1,2 --cost incubator=150 "
      "--target 1");
  CHECK(sweep["target"]["run"] == 0);
  CHECK(sweep["runs"][0]["cost"] == -150);
}

TEST_CASE_FIXTURE(Desk, "a parameter's cost has the sign of what it sets") {
  box.write("m.xml", R"(<instance>
    <parameter id="n" value="2"/><parameter id="spare" value="2"/><parameter id="room" value="9 - $spare"/>
    <parameter id="pace" value="2"/><parameter id="slow" value="2"/><parameter id="wait" value="2"/>
    <parameter id="both" value="2"/>
    <machine><resource id="arm" capacity="$n"/><storage id="s" capacity="$room + $both"/>
      <resource id="rail"><station id="a" at="-2 * $pace"/><station id="b" at="$pace"/></resource></machine>
    <test-type id="t"><activity id="a" duration="$pace + $both"><use resource="arm"/></activity>
      <lag from="@start" to="a" min="$wait"/></test-type>
    <test-type id="u" like="t"><set parameter="pace" value="$slow"/></test-type>
    <workload><tests type="t" count="2"/></workload></instance>)");
  for (const auto& [id, costs] : std::map<std::string, std::string>{{"n", "-1 1"},
                                                                    {"spare", "1 -1"},
                                                                    {"pace", "1 -1"},
                                                                    {"slow", "1 -1"},
                                                                    {"wait", "1 1"},
                                                                    {"both", "1 1"},
                                                                    {"t", "1 1"}}) {
    const nlohmann::json runs =
        json("sweep m.xml --vary " + id + "=1,3 --cost " + id + "=1")["runs"];
    const std::string found = std::to_string(runs[0]["cost"].get<int>()) + " " +
                              std::to_string(runs[1]["cost"].get<int>());
    CHECK(id + ": " + found == id + ": " + costs);
  }
}

TEST_CASE_FIXTURE(Desk, "a figure's target is proven only if each cheaper design must miss it") {
  const std::string sweep =
      "sweep first.xml --orders stat.csv --vary incubator=1..3 --cost incubator=100 ";
  const nlohmann::json urgent = json(sweep + "--target urgent_p90=42s");
  CHECK(urgent["target"]["run"] == 0);
  CHECK(json("sweep first.xml --vary move=2 --cost move=1 --target p90=1min")["runs"][0]
                                                                             ["objective"] ==
        "turnaround");

  // The tests take 87 s one by one, 47 s with two positions, and 36 s with three.
  const nlohmann::json all = json(sweep + "--target max=60s");
  CHECK(all["target"]["run"] == 1);
  CHECK(all["target"]["proven"] == true);

  // For the least turnaround the urgent test goes first, but it need not.
  const std::string other = sweep + "--target routine_mean=42s";
  CHECK(json(other)["target"]["proven"] == false);
  CHECK(contains(run(other).out, "at -100: incubator=1, which meets the target with a schedule"));
}

TEST_CASE_FIXTURE(Desk, "designs are compared by both objectives") {
  const std::string words = "first.xml --orders due.csv --objective tardiness,makespan";
  const nlohmann::json runs =
      json("sweep " + words + " --vary incubator=1,3 --cost incubator=1")["runs"];
  CHECK(runs[1]["standing"] == "certainly better");
  CHECK(runs[1]["unbeaten"] == "yes");
  CHECK(contains(run("sweep " + words + " --vary incubator=1,3").out, "34 s"));
  const nlohmann::json best = json("bottleneck " + words)["changes"][0];
  CHECK(best["standing"] == "certainly better");
  CHECK(best["second_gain"] > 0);
}

TEST_CASE_FIXTURE(Desk, "the value of a simulated rule is exact") {
  box.write("day.csv", "test,arrival\ntsh,0\ntsh,5\nhcg,9\nhcg,20\ntroponin,30\n");
  for (const std::string rule : {"first-come", "online --time-limit 1"}) {
    const std::string words =
        "immunoassay.xml --orders day.csv --objective turnaround --search " + rule;
    const std::string sweep = "sweep " + words + " --vary reader=1,2 --cost reader=9 --target 9999";
    const std::string text = run(sweep).out;
    CHECK(!contains(text.substr(0, text.find("\n\n")), " to "));
    CHECK(!contains(text, "maybe"));
    CHECK(contains(text, "No design is able"));
  }
  const nlohmann::json blind = json("bottleneck first.xml --orders stat.csv --search first-come");
  for (const nlohmann::json& change : blind["changes"]) CHECK(change["proven"] == true);
}

TEST_CASE_FIXTURE(Desk, "a sweep refuses what would mislead") {
  CHECK(contains(refusal("sweep first.xml --vary move=30-20"), "write 30..20"));
  box.write("rows.csv", "move\n30-20\n");
  CHECK(contains(refusal("sweep first.xml --rows rows.csv"), "rows.csv:2"));
  CHECK(contains(refusal("sweep oven.xml --vary oven.pack=1,3"), "names a route"));
  box.write("rows.csv", "oven.pack\n3\n");
  CHECK(contains(refusal("sweep oven.xml --rows rows.csv"), "names a route"));
  CHECK(json("solve oven.xml --set oven.pack=3")["makespan"] == 1800);
}

TEST_CASE_FIXTURE(Desk, "bottleneck adds capacity, and takes no time to 0") {
  const nlohmann::json best = json("bottleneck washers.xml")["changes"][0];
  CHECK(best["id"] == "washers");
  CHECK(best["to"] == 2);
  CHECK(best["gain"] == 220);

  box.write("m.xml", R"(<instance><parameter id="n" value="2"/><parameter id="d" value="10"/>
    <parameter id="one" value="1"/><machine><resource id="arm"/></machine>
    <test-type id="t"><activity id="a" duration="$d + 10 * $one"><use resource="arm"/></activity></test-type>
    <workload><tests type="t" count="$n"/></workload></instance>)");
  const nlohmann::json changes = json("bottleneck m.xml")["changes"];
  REQUIRE(changes.size() == 2);
  CHECK(changes[1]["to"] == 5);
}

TEST_CASE_FIXTURE(Desk, "late housekeeping lowers no design's rate") {
  box.write("o.csv", "test,count,arrival,weight\nglucose,3,0,1\nsodium,1,3600,0\n");
  const nlohmann::json sweep =
      json("sweep first.xml --orders o.csv --vary incubator=1,2 --cost incubator=1 --target 200");
  CHECK(sweep["target"]["run"] == 1);
  CHECK(sweep["target"]["proven"] == true);
  CHECK(sweep["runs"][1]["figures"]["tests_per_hour"] > 200);
}

TEST_CASE_FIXTURE(Desk, "a capacity costs also where a parameter sets it") {
  CHECK(json("sweep washers.xml --vary washers=1,2 --cost washer=1000 --cost nest=10")["runs"][1]
                                                                                      ["cost"] ==
        1010);
}

TEST_CASE_FIXTURE(Desk, "a target needs its figure, and a merge keeps its proof") {
  const std::string sweep = "sweep first.xml --vary incubator=1..3 --cost incubator=1 --target ";
  CHECK(contains(refusal(sweep + "on_time=95%"), "has no on_time"));
  CHECK(contains(refusal(sweep + "urgent_p90=9s"), "has no urgent_p90"));
  REQUIRE(json(sweep + "max=60s -o runs")["target"]["proven"] == true);
  CHECK(json("merge runs")["target"]["proven"] == true);
}

}  // namespace
}  // namespace samsp::test
