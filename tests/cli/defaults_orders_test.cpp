// With no option set, orders are heeded, and the figures speak of the patients' tests.
#include "harness/defaults.hpp"

namespace samsp::test {
namespace {

TEST_CASE_FIXTURE(Desk, "the objective follows the workload") {
  const nlohmann::json urgent = json("solve first.xml --orders stat.csv");
  CHECK(urgent["objective"] == "turnaround");
  CHECK(urgent["laboratory"]["urgent_max"] == 19);
  CHECK(json("solve first.xml --orders due.csv")["objective"] == "tardiness,turnaround");
  CHECK(json("solve first.xml --orders due.csv --objective makespan")["objective"] == "makespan");
  CHECK(json("solve reload.xml --orders reload.csv")["objective"] == "makespan");
  CHECK(!contains(run("solve reload.xml --orders reload.csv").err, "warning"));
  CHECK(json("cycle first.xml --set glucose=1")["objective"] == "period");

  run("solve first.xml --objective turnaround -o plan.json");
  CHECK(json("solve first.xml --from plan.json --now 1")["objective"] == "makespan");
}

TEST_CASE_FIXTURE(Desk, "each priority has its weight, or is refused") {
  const auto weighty = [&](const std::string& words) {
    return shell("samsp convert first.xml --orders " + words +
                 " | grep weight= | grep -o 'weight=\"[0-9]*\"\\|sample=\".\"' | xargs")
        .out;
  };
  CHECK(weighty("priorities.csv") == "weight=10 sample=B weight=10 sample=C\n");
  CHECK(weighty("empty-weight.csv") == "weight=10 sample=B\n");
  CHECK(weighty("unknown-priority.csv --priority p1=4") == "weight=4 sample=B\n");
  box.write("both.csv", "sample,test,priority,weight\nA,glucose,STAT,1\nB,glucose,P1,3\n");
  CHECK(weighty("both.csv") == "weight=3 sample=B\n");
  const std::string message = refusal("solve first.xml --orders unknown-priority.csv");
  CHECK(contains(message, "unknown-priority.csv:3: the priority 'P1'"));
  CHECK(contains(message, "--priority"));
}

TEST_CASE_FIXTURE(Desk, "no column that would change the schedule is ignored") {
  CHECK(contains(refusal("solve first.xml --orders unknown-arrival.csv"),
                 "--column 'arrival=IN_LAB_DT'"));
  CHECK(json("solve first.xml --orders unknown-arrival.csv --column arrival=")["makespan"] < 60);
  for (const auto& [heading, cell, field] :
       std::vector<std::array<std::string, 3>>{{"RESULT_DUE_DTTM", "09:00", "due"},
                                               {"TAT (min)", "30", "due"},
                                               {"NeededBy", "09:00", "due"},
                                               {"deadlin", "09:00", "deadline"},
                                               {"ORDER_PRIORITY_C", "2", "priority"},
                                               {"Class", "STAT", "priority"},
                                               {"wieght", "3", "weight"},
                                               {"Qty", "2", "count"},
                                               {"Order Class", "Emergency", "priority"},
                                               {"Rush", "Y", "priority"},
                                               {"Report By", "09:00", "due"},
                                               {"RESULTDUE", "09:00", "due"},
                                               {"Fällig", "09:00", "due"}}) {
    box.write("o.csv", "test,arrival," + heading + "\nglucose,08:00," + cell + "\n");
    CHECK(contains(refusal("info first.xml --orders o.csv"), "--column " + field + "="));
    CHECK(run("info first.xml --orders o.csv --column " + field + "=").status == 0);
  }
  for (const std::string column :
       {"Collected\nglucose,45720.3333", "InLab\nglucose,0800", "Timestamp\nglucose,1741075200",
        "InLab\nglucose,04MAR2025:08:00:00"}) {
    box.write("o.csv", "test," + column);
    CHECK(contains(refusal("info first.xml --orders o.csv"), "--column arrival="));
  }
  box.write("o.csv", "test,weight,Class\nglucose,,STAT\n");
  CHECK(contains(refusal("info first.xml --orders o.csv"), "--column priority="));
  box.write("o.csv",
            "test,arrival,due,TAT,Status,Height,Country,Volume "
            "Required,Verified\nglucose,08:00,08:30,30,done,180,44,50,09:00\n");
  CHECK(run("info first.xml --orders o.csv").status == 0);
}

TEST_CASE_FIXTURE(Desk, "housekeeping counts in no figure") {
  const nlohmann::json result = json("solve reload.xml --orders reload.csv");
  CHECK(result["laboratory"]["p90"] == 1);
  CHECK(result["laboratory"]["tube_max"] == 1);
  CHECK(result["figures"]["tests"] == 5);
  CHECK(result["figures"]["tests_per_hour"] == doctest::Approx(5 * 60 / 41.0));
}

TEST_CASE_FIXTURE(Desk, "a storage that a mode empties gets no warning") {
  CHECK(run("solve paired.xml -q").err.empty());
}

TEST_CASE_FIXTURE(Desk, "an arm's load shows its empty travel") {
  // Three loads take it from a to b, so it goes back twice, for 3 s each, in 18 s.
  const std::string text = run("solve rail.xml --objective makespan -q").out;
  CHECK(contains(text, "50%           +33%"));
  run("solve rail.xml --objective makespan -o page.html");
  CHECK(contains(contents(box.path("page.html")), "50% busy + 33% changeovers"));
}

TEST_CASE_FIXTURE(Desk, "without a time limit, a run ends when both bounds stall") {
  const std::string silent = box.script("silent", "sleep 600");
  const nlohmann::json result = json(
      "solve first.xml --skip lagrangian --tune stall-seconds=0.2 --tune wide-gap=0 --tune "
      "narrow-gap=0 --solver " +
      silent);
  CHECK(result["status"] == "feasible");
  CHECK(contains(result["reason"], "neither bound has moved for 0.2 s"));
}

TEST_CASE("the real cell is proven") {
  const Run run = run_samsp({"solve", source_path("instances/cell-painting.xml"), "--json"});
  const nlohmann::json result = nlohmann::json::parse(run.out);
  CHECK(result["status"] == "optimal");
  CHECK(result["makespan"] == 7'202'600);
}

}  // namespace
}  // namespace samsp::test
