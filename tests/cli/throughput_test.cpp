// Cycles, objectives and replanning, through each command.
#include <doctest/doctest.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "harness/sandbox.hpp"
#include "harness/table.hpp"
#include "samsp/samsp.hpp"

namespace samsp::test {
namespace {

nlohmann::json answer_to(std::vector<std::string> words) {
  words.emplace_back("--json");
  const Run run = run_samsp(words);
  INFO(run.err);
  REQUIRE(run.status == 0);
  return nlohmann::json::parse(run.out);
}

std::string cycle_case(const std::string& name) {
  return source_path("tests/cases/cycles/" + name);
}
std::string urgent_case() { return source_path("tests/cases/objectives/urgent-sample.xml"); }

TEST_CASE("every listed cycle is proven by each solver, and passes check") {
  const Sandbox box;
  const std::vector<SheetRow> rows = read_csv(cycle_case("expected.csv"));
  for (const SheetRow& row : std::span(rows).subspan(1)) {
    std::vector<std::string> instance{cycle_case(row.cells[0])};
    std::istringstream settings(row.cells[1]);
    for (std::string setting; settings >> setting;) instance.push_back("--set=" + setting);
    const auto with = [&](std::vector<std::string> words) {
      words.insert(words.begin() + 1, instance.begin(), instance.end());
      return answer_to(words);
    };
    for (const std::string solver : {"yices", "z3", "cvc5"}) {
      INFO(row.cells[0], " ", row.cells[1], " ", solver);
      const nlohmann::json result = with({"cycle", "--solver", solver});
      CHECK(result["status"] == "optimal");
      CHECK(result["period"] == std::stoi(row.cells[3]));
      CHECK(result["lower_bound"] == result["period"]);
      CHECK(with({"check", box.write("r.json", result.dump())})["period"] == result["period"]);
    }
  }
}

TEST_CASE("the hoist of Phillips and Unger has the published period" *
          doctest::test_suite("shared") *
          doctest::skip(!std::filesystem::exists(source_path("../shared/public/hoist")))) {
  const nlohmann::json result =
      answer_to({"cycle", source_path("../shared/public/hoist/phillips-unger.xml")});
  CHECK(result["status"] == "optimal");
  CHECK(result["period"] == 521);
}

TEST_CASE("every listed objective is proven in both formulations") {
  const std::vector<SheetRow> rows = read_csv(source_path("tests/cases/objectives/expected.csv"));
  for (const SheetRow& row : std::span(rows).subspan(1)) {
    for (const std::string encoding : {"tuned", "horizon-free"}) {
      const nlohmann::json result =
          answer_to({"solve", source_path("tests/cases/objectives/" + row.cells[0]), "--objective",
                     row.cells[1], "--encoding", encoding, "--search", "bisect"});
      CHECK(result["status"] == "optimal");
      CHECK(result["objective"] == row.cells[1]);
      CHECK(result["value"] == std::stoi(row.cells[3]));
      CHECK(result["bound"] == result["value"]);
    }
  }
}

TEST_CASE("a cycle refuses what needs a beginning, by its line") {
  const Sandbox box;
  const auto refusal = [&](const std::string& machine, const std::string& type,
                           const std::string& tests) {
    const Run run =
        run_samsp({"cycle", box.write("a.xml", "<instance><machine>\n" + machine +
                                                   "</machine>\n<test-type id='a'>" + type +
                                                   "</test-type>\n<workload><tests type='a' " +
                                                   tests + "/></workload></instance>")});
    CHECK(run.status == 2);
    return run.err;
  };
  const std::string activity = "<activity id='x' duration='1'/>";
  CHECK(contains(refusal("<resource id='r'><break start='1' end='2'/></resource>", activity, ""),
                 "a.xml:2: a cycle has no beginning and no end, so it cannot have a break"));
  CHECK(contains(refusal("", activity, "release='1'"), "a.xml:4"));
  CHECK(contains(refusal("", activity, "deadline='9'"), "a deadline"));
  CHECK(contains(refusal("", activity + "<lag from='@start' to='x' min='1'/>", ""), "a.xml:3"));
  CHECK(contains(
      refusal("<storage id='s' capacity='9'/>",
              "<activity id='x' duration='1'><occupy storage='s'/></activity>", "count='2'"),
      "fills storage 's' by 2"));
}

TEST_CASE("a cycle is checked against its period, and drawn") {
  const Sandbox box;
  const std::string file = cycle_case("holes.xml");
  nlohmann::json result = answer_to({"cycle", file});
  CHECK(result["bottleneck"] == "arm");
  const std::string stored = box.write("r.json", result.dump());
  CHECK(run_samsp({"report", file, stored})
            .out.starts_with("optimal: period 4\nThe machine sustains 250.0 tests/1000. The "
                             "bottleneck is 'arm': it allows no more.\n"));
  CHECK(
      contains(run_samsp({"report", file, stored, "--as", "html"}).out, "By resource: 3 periods"));
  CHECK(answer_to({"cycle", file, "--from", stored, "--time-limit", "0"})["period"] == 4);
  for (const int period : {3, 5, 6, 7, 8}) {
    result["period"] = period;
    CHECK(run_samsp({"check", file, box.write("r.json", result.dump())}).status ==
          (period == 8 ? 0 : 1));
  }
}

TEST_CASE("a query about a period or a bound can be solved by hand, decoded and explained") {
  const Sandbox box;
  const auto by_hand = [&](std::vector<std::string> question) {
    question.insert(question.begin(), "encode");
    const std::string query = box.write("q.smt2", run_samsp(question).out);
    question[0] = "decode";
    question.push_back(
        box.write("reply", run_shell("cvc5 --strict-parsing " + shell_quoted(query)).out));
    question.emplace_back("--json");
    return nlohmann::json::parse(run_samsp(question).out);
  };
  CHECK(by_hand({cycle_case("holes.xml"), "--period", "7"})["period"] == 4);
  CHECK(by_hand({cycle_case("way-back.xml"), "--period", "6"})["lower_bound"] == 7);
  CHECK(by_hand({urgent_case(), "--objective", "turnaround", "--bound", "56"})["value"] == 56);
  CHECK(by_hand({urgent_case(), "--objective", "turnaround", "--bound", "55"})["bound"] == 56);
  const std::string why = run_samsp({"explain", cycle_case("long-stay.xml"), "--period", "8"}).out;
  CHECK(contains(why, "no schedule whose period is at most 8"));
  CHECK(contains(why, "'hot' holds at most 12"));
  CHECK(!contains(why, "'arm'"));
  CHECK(contains(
      run_samsp({"explain", urgent_case(), "--objective", "tardiness", "--bound", "0"}).out,
      "'arm' has capacity 1"));
  CHECK(run_samsp({"encode", urgent_case(), "--objective", "late", "--horizon", "9"}).status == 2);
  CHECK(contains(run_samsp({"solve", urgent_case(), "--objective", "tardyness"}).err,
                 "did you mean 'tardiness'"));
}

TEST_CASE("sweeps, bottlenecks and benchmarks go by the objective, and stored runs stay apart") {
  const Sandbox box;
  const std::string file = cycle_case("long-stay.xml");
  const std::vector<std::string> sweep{"sweep",    file,       "--vary",
                                       "hot=6,12", "--output", box.path("runs")};
  CHECK(answer_to(sweep)["runs"][0]["value"] == 104);
  std::vector<std::string> cyclic = sweep;
  cyclic.emplace_back("--cycle");
  CHECK(answer_to(cyclic)["runs"][0]["period"] == 18);
  CHECK(run_samsp({"merge", box.path("runs"), "--csv"})
            .out.starts_with("hot,period,lower_bound,status,throughput,change_percent\n6,18,18,"
                             "optimal,0.0555556,0\n12,9,9,"));
  const nlohmann::json change =
      answer_to({"bottleneck", file, "--cycle", "--set", "hot=6"})["changes"][0];
  CHECK(change["id"] == "hot");
  CHECK(change["gain"] == 3);
  CHECK(answer_to({"sweep", urgent_case(), "--vary", "arm=1,3", "--objective",
                   "turnaround"})["runs"][1]["value"] == 40);
  const Run family = run_samsp({"benchmarks", source_path("instances/analyser.xml"), "--set=t1=1",
                                "--set=t3=1", "--cycle", "-o", box.path("family")});
  CHECK(contains(family.err, "_p22.smt2  sat"));
  CHECK(contains(family.err, "_p21.smt2  unsat"));
}

TEST_CASE("a result tells the laboratory's figures") {
  const Sandbox box;
  std::string text = contents(urgent_case());
  text.replace(text.find("version=\"1\""), 11, "time-unit=\"minutes\"");
  const nlohmann::json result =
      answer_to({"solve", box.write("a.xml", text), "--objective", "turnaround"});
  CHECK(result["figures"]["tests_per_hour"].get<double>() == doctest::Approx(3 * 60 / 23.0));
  CHECK(result["figures"]["first_result"] == 3);
  CHECK(result["figures"]["turnaround_mean"].get<double>() == doctest::Approx((2 + 13 + 23) / 3.0));
  CHECK(result["figures"]["turnaround_p90"] == 23);
  CHECK(result["figures_by_type"][1]["turnaround_max"] == 2);
  CHECK(result["lower_bound"] == 22);
}

TEST_CASE("a given schedule serves as far as it can") {
  const Sandbox box;
  const std::string file = source_path("instances/analyser.xml");
  nlohmann::json old = answer_to({"solve", file, "--set=t1=4"});
  const auto from = [&](const std::string& count, const std::string& limit) {
    return run_samsp({"solve", file, "--set=t1=" + count, "--from", box.write("r.json", old.dump()),
                      "--time-limit", limit});
  };
  CHECK(from("4", "0").out.starts_with("feasible: makespan 50\n"));
  CHECK(contains(from("5", "60").err, "it has 4 of the 5 tests"));
  CHECK(contains(from("5", "60").err, "earlier schedule, completed"));
  CHECK(contains(from("3", "60").err, "and so cancelled: 't1' #4"));
  old["schedule"][19]["start"] = 500;
  CHECK(contains(from("4", "60").err, "is repaired if it can be"));
  CHECK(from("4", "60").out.starts_with("optimal: makespan 50\n"));
}

TEST_CASE("a past is kept, and one that cannot be completed is explained") {
  const Sandbox box;
  const std::string past = box.write(
      "r.json",
      R"({"schedule": [{"type": "routine", "copy": 1, "activity": "x", "start": 0}, {"type": "routine", "copy": 2, "activity": "x", "start": 10}]})");
  const nlohmann::json result = answer_to(
      {"solve", urgent_case(), "--from", past, "--now", "1", "--objective", "tardiness,makespan"});
  CHECK(result["status"] == "optimal");
  CHECK(result["value"] == 80);
  CHECK(result["schedule"][0]["start"] == 0);
  std::string text = contents(urgent_case());
  const std::string strict =
      box.write("a.xml", text.replace(text.find("due=\"4\""), 3, "deadline"));
  CHECK(answer_to({"solve", strict, "--from", past, "--now", "1"})["status"] == "infeasible");
  const std::string why = run_samsp({"explain", strict, "--from", past, "--now", "1"}).out;
  CHECK(contains(why, "r.json: past: 'routine' #1 has started 'x' at 0"));
  CHECK(contains(why, "tests of 'urgent' end by 4"));
  CHECK(contains(
      run_samsp({"solve", urgent_case(), "--set=routine=0", "--from", past, "--now", "1"}).err,
      "started at 0, but is not in the workload"));
  CHECK(run_samsp({"solve", urgent_case(), "--now", "1"}).status == 2);
}

TEST_CASE("a long workload gets a schedule from an unrolled cycle") {
  std::vector<std::string> words{"solve",       source_path("instances/analyser.xml"),
                                 "--set=t1=20", "--set=t4=20",
                                 "--jobs=1",    "--effort=1"};
  for (const std::string other : {"beam", "order-search", "sliding", "lagrangian"})
    words.push_back("--skip=" + other);
  CHECK(contains(run_samsp(words).err, "  unrolling\n"));
}

TEST_CASE("the installed header has cycles, objectives and replanning") {
  const auto holes = api::Instance::load(cycle_case("holes.xml"));
  const api::Cycle cycle = holes.cycle();
  CHECK(cycle.period == 4);
  CHECK(cycle.bottleneck == "arm");
  CHECK(holes.check_cycle(cycle.schedule, 4).empty());
  CHECK(!holes.check_cycle(cycle.schedule, 5).empty());
  const auto urgent = api::Instance::load(urgent_case());
  CHECK(urgent.plan({"turnaround"}).value == 56);
  const api::Plan plan = urgent.plan({"tardiness", {{"routine", 1, "x", 0}}, 1});
  CHECK(plan.value == 80);
  CHECK(plan.figures.at(0).first_result == 10);
  CHECK_THROWS_AS(urgent.cycle(), api::InputError);
  CHECK_THROWS_AS(urgent.plan({"speed"}), api::InputError);
}

}  // namespace
}  // namespace samsp::test
