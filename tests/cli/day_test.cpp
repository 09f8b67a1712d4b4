// A laboratory's day, as a user runs it.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <set>

#include "formats/reading.hpp"
#include "harness/day.hpp"

namespace samsp::test {
namespace {

using nlohmann::json;

json solved(const std::string& file, std::vector<std::string> words = {}) {
  words.insert(words.begin(), {"solve", file, "--json", "-q"});
  const Run run = run_samsp(words);
  INFO(run.err);
  REQUIRE(run.status == 0);
  return json_of(run);
}

constexpr const char* ordered_probe =
    R"(<instance time-unit="s"><machine><resource id="probe" samples="in-order"/></machine>
  <test-type id="quick"><activity id="draw" duration="10"><use resource="probe"/></activity></test-type>
  <test-type id="slow"><activity id="draw" duration="10"><use resource="probe"/></activity>
  <activity id="read" duration="1"/><precedence from="draw" to="read" min="100"/></test-type></instance>)";

TEST_CASE("a tube that went first for an urgent test is not out of turn once that is history") {
  const Sandbox box;
  const std::string machine = box.write("m.xml", ordered_probe);
  const std::string routine = "sample,test,arrival,priority\nA,slow,0,routine\nB,slow,0,routine\n";
  const std::string plan =
      box.write("plan.json", solved(machine, {"--objective=turnaround", "--orders",
                                              box.write("all.csv", routine + "B,quick,0,stat\n")})
                                 .dump());
  const std::string rest = box.write("rest.csv", routine);
  for (const char* now : {"--now=15", "--now=60"}) {
    CHECK(solved(machine, {"--orders", rest, "--from", plan, now})["status"] == "optimal");
    CHECK(json_of(run_samsp({"explain", machine, "--orders", rest, "--from", plan, now,
                             "--json"}))["status"] == "feasible");
  }
}

TEST_CASE("of two uses that an overrun has made end together, the later one leaves its state") {
  const Sandbox box;
  const std::string machine = box.write("m.xml", R"(<instance><machine><resource id="r">
    <changeover from="p" to="r" time="5"/></resource></machine><test-type id="t">
    <activity id="a" duration="2"><use resource="r" state="p"/></activity>
    <activity id="b" duration="2"><use resource="r" state="q"/></activity>
    <activity id="c" duration="1"><use resource="r" state="r"/></activity><precedence from="b" to="c"/>
    </test-type><workload><tests type="t"/></workload></instance>)");
  const std::string plan = box.write("plan.json", R"({"schedule": [
    {"type": "t", "copy": 1, "activity": "a", "start": 0, "actual_end": 4},
    {"type": "t", "copy": 1, "activity": "b", "start": 2}, {"type": "t", "copy": 1, "activity": "c", "start": 9}]})");
  CHECK(solved(machine, {"--from", plan, "--now=4"})["makespan"] == 5);
}

TEST_CASE("first-come goes on with a tube that it has begun") {
  const Sandbox box;
  const std::string machine = box.write("m.xml", ordered_probe);
  const std::vector<std::string> words{
      "--search=first-come", "--orders",
      box.write(
          "o.csv",
          "sample,test,arrival,priority\nA,slow,0,routine\nA,quick,0,routine\nB,slow,1,stat\n")};
  const json before = solved(machine, words);
  std::vector<std::string> again = words;
  again.insert(again.end(), {"--from", box.write("plan.json", before.dump()), "--now=5"});
  CHECK(solved(machine, again)["schedule"] == before["schedule"]);
}

TEST_CASE("explain finds three samples that clash among hundreds, on a machine with travel") {
  const Sandbox box;
  std::string orders = "sample,test,arrival,deadline\n";
  for (int n = 0; n < 200; ++n)
    orders += fmt::format("S{},tsh,{},{}\n", n, 120 * n, 120 * n + 3600);
  for (const char* sample : {"X", "Y", "Z"}) orders += fmt::format("{},hcg,9000,9420\n", sample);
  const Run run =
      run_samsp({"explain", "--time-limit=100", source_path("instances/immunoassay.xml"),
                 "--orders", box.write("o.csv", orders)});
  INFO(run.out);
  CHECK(contains(run.out, "even for just hcg="));
  CHECK(contains(run.out, "sample 'Z'"));
  CHECK_FALSE(contains(run.out, "sample 'S"));
}

/// -1 if it is infeasible.
int optimum_of(const std::string& file, const std::vector<std::string>& words) {
  const json result = solved(file, words);
  CHECK((result["status"] == "optimal" || result["status"] == "infeasible"));
  return result["makespan"].is_null() ? -1 : result["makespan"].get<int>();
}

TEST_CASE("each rule of a day has its optimum, with each solver") {
  const Sandbox box;
  const std::string tubes = contents(day_case("tubes.xml"));
  const std::string plan = box.write("plan.json", solved(day_case("interleaved.xml")).dump());
  const std::vector<std::tuple<std::string, std::vector<std::string>, int>> rows{
      {day_case("tubes.xml"), {}, 66},
      {box.write("in-order.xml", edited(tubes, "together", "in-order")), {}, 71},
      {box.write("neither.xml", edited(tubes, R"(samples="together")", "")), {}, 61},
      {day_case("rail.xml"), {}, 92},
      {day_case("rail.xml"), {"--set=slow=0", "--set=quick=4"}, 88},
      {day_case("rail.xml"), {"--set=slow=0", "--set=quick=4", "--set=arm=2"}, 44},
      {day_case("rail.xml"), {"--set=rest=5"}, 93},
      {day_case("oven.xml"), {}, 23},
      {day_case("overrun.xml"), {"--from", day_case("overrun.json"), "--now=12"}, 26},
      {day_case("interleaved.xml"), {}, 40},
      {day_case("interleaved.xml"), {"--from", plan, "--keep-order", "--set=move=120%"}, 48},
      {day_case("interleaved.xml"), {"--from", plan, "--keep-order", "--set=move=130%"}, -1},
      {day_case("interleaved.xml"), {"--from", plan, "--set=move=130%"}, 72}};
  for (const std::string solver : {"yices", "z3", "cvc5"}) {
    if (run_samsp({"solve", day_case("oven.xml"), "--solver", solver}).status != 0) continue;
    for (auto [file, words, optimum] : rows) {
      const std::string row = fmt::format("{} {} {}", solver, file, optimum);
      INFO(row);
      words.insert(words.end(),
                   {"--solver", solver, "--search", solver == "yices" ? "auto" : "bisect"});
      CHECK(optimum_of(file, words) == optimum);
    }
  }
}

TEST_CASE("a result names each use's arm, and check finds arms where it does not") {
  const Sandbox box;
  const std::vector<std::string> machine{"--set=slow=0", "--set=quick=4", "--set=arm=2"};
  json result = solved(day_case("rail.xml"), machine);
  const auto checked = [&] {
    std::vector<std::string> words{"check", day_case("rail.xml"),
                                   box.write("r.json", result.dump())};
    words.insert(words.end(), machine.begin(), machine.end());
    return run_samsp(words).out;
  };
  const auto set_units = [&](const json& units) {
    for (json& entry : result["schedule"]) {
      if (entry["activity"] == "carry") entry["units"] = units;
    }
  };
  std::multiset<int> arms;
  for (const json& entry : result["schedule"]) {
    if (entry.contains("units")) arms.insert(entry["units"]["arm"].get<int>());
  }
  CHECK(arms == std::multiset{1, 1, 2, 2});
  set_units(json::object());
  CHECK(checked() == "valid: makespan 44\n");
  set_units({{"arm", 1}});
  CHECK(contains(checked(), "arm 1 of 'arm' is taken by both"));
  set_units({{"arm", 3}});
  CHECK(contains(checked(), "takes unit 3 of 'arm', which has 2"));
}

TEST_CASE("a rule that an overrun has broken wholly in the past is a warning") {
  const Sandbox box;
  const std::string past = box.write("past.json", R"({"schedule": [
      {"type": "job", "copy": 1, "activity": "run", "start": 0, "actual_end": 16},
      {"type": "job", "copy": 2, "activity": "run", "start": 10}]})");
  const auto replan = [&](const char* now) {
    return run_samsp(
        {"solve", day_case("overrun.xml"), "--set=job=3", "--from", past, "--now", now, "--json"});
  };
  CHECK(json_of(replan("12"))["status"] == "infeasible");
  const Run run = replan("16");
  CHECK(json_of(run)["makespan"] == 30);
  CHECK(json_of(run)["schedule"][0]["actual_end"] == 16);
  CHECK(contains(run.err, "warning: "));
  CHECK(contains(run.err, "has 2 in use from time 10 to 16"));
  CHECK(run_samsp({"check", day_case("overrun.xml"), "--set=job=3", box.write("r.json", run.out)})
            .out == "valid: makespan 30; it rests on 1 actual end\n");
  CHECK(contains(replan("0").err, "has an actual_end, but starts at 0"));
}

TEST_CASE("a sweep over a share shows how much slower a machine may run in the same order") {
  const Sandbox box;
  const std::string plan = box.write("plan.json", solved(day_case("interleaved.xml")).dump());
  const json sweep =
      json_of(run_samsp({"sweep", day_case("interleaved.xml"), "--from", plan, "--keep-order",
                         "--vary", "move=100%..130%:5%", "--json", "-q", "-o", box.path("runs")}));
  std::vector<std::pair<int, json>> rows;
  for (const json& run : sweep["runs"]) rows.emplace_back(run["set"]["move"], run["makespan"]);
  CHECK(rows == std::vector<std::pair<int, json>>{{10, 40}, {11, 44}, {12, 48}, {13, nullptr}});
  const json free = json_of(run_samsp({"sweep", day_case("interleaved.xml"), "--vary", "move=13",
                                       "--json", "-q", "-o", box.path("runs")}));
  CHECK(free["runs"][0]["makespan"] == 72);
}

constexpr const char* queue_machine = R"(<instance time-unit="min">
  <machine><resource id="probe"/></machine>
  <test-type id="long"><activity id="run" duration="10"><use resource="probe"/></activity></test-type>
  <test-type id="short"><activity id="run" duration="1"><use resource="probe"/></activity></test-type>
</instance>)";

constexpr const char* queue_orders =
    "sample,test,arrival,due,priority\n"
    "A,long,08:00,08:15,routine\n"
    "B,long,08:01,08:15,routine\n"
    "B,short,08:01,08:30,routine\n"
    "C,short,08:02,08:05,stat\n";

struct Queue {
  Sandbox box;
  std::string machine = box.write("queue.xml", queue_machine);
  std::string orders = "--orders=" + box.write("orders.csv", queue_orders);
};

TEST_CASE("baselines put the simple rule, replanning and hindsight side by side") {
  const Queue queue;
  const json result =
      solved(queue.machine, {queue.orders, "--objective=turnaround", "--baselines"});
  // A, C, long B, short B; then A, C, short B, long B; then short B, C, and the two long ones.
  CHECK(result["baselines"][0]["value"] == 10 + 10 * 9 + 20 + 21);
  CHECK(result["baselines"][1]["value"] == 10 + 10 * 9 + 11 + 21);
  CHECK(result["baselines"][2]["value"] == 1 + 10 * 1 + 13 + 22);
  CHECK(result["status"] == "optimal");
}

TEST_CASE("a day's figures tell tubes from tests, and urgent from routine") {
  const Queue queue;
  const json result = solved(queue.machine, {queue.orders, "--search=first-come"});
  const json& figures = result["laboratory"];
  CHECK(figures["median"] == 15);
  CHECK(figures["urgent_p90"] == 9);
  CHECK(figures["routine_max"] == 21);
  CHECK(figures["tube_median"] == 10);
  CHECK(figures["on_time"] == 0.5);
  CHECK(figures["tube_routine_on_time"] == 0.5);
  const std::string page = run_samsp({"report", queue.machine, queue.orders,
                                      queue.box.write("r.json", result.dump()), "--as=html"})
                               .out;
  for (const char* part :
       {"nine in ten have their result within 21 min", "of the urgent ones within 9 min",
        "due at 08:05", "Arrivals and results", "How long tests take"})
    CHECK_MESSAGE(contains(page, part), part);
}

TEST_CASE("a target may name a figure") {
  const Queue queue;
  const auto answer = [&](const std::string& target) {
    const Run run = run_samsp({"sweep", queue.machine, queue.orders, "--search=first-come",
                               "--vary=probe=1..3", "--cost=probe=100", "--target", target, "-q"});
    return run.out + run.err;
  };
  CHECK(contains(answer("urgent-p90=8min"), "has urgent_p90 at most 8 min is probe=3, at 200"));
  CHECK(contains(answer("urgent_p90<=9min"), "is probe=1"));
  CHECK(contains(answer("urgent_p90<1min"), "No design's schedule has urgent_p90 under 1 min"));
  CHECK(contains(answer("on_time=75%"), "is probe=2"));
  CHECK(contains(answer("urgent_p99=1"), "there is no figure 'urgent_p99'"));
}

TEST_CASE("the parts of a day are read, written back, and refused where they are wrong") {
  const std::string rail = contents(day_case("rail.xml"));
  const Sandbox box;
  for (const char* name : {"rail.xml", "tubes.xml"}) {
    const std::string once = run_samsp({"convert", day_case(name)}).out;
    const std::string again = box.write(name, once);
    CHECK(run_samsp({"convert", again}).out == once);
    CHECK(optimum_of(again, {}) == optimum_of(day_case(name), {}));
  }
  for (const auto& [old, fresh, message] : std::vector<Fault>{
           {R"(like="quick")", R"(like="slow")", "lead round in a cycle"},
           {R"(like="quick")", R"(like="quack")", "quack"},
           {R"(parameter="rest")", R"(parameter="test")", "test"},
           {R"(id="far")", R"(id="near")", "the station 'near' is listed twice"},
           {R"(initial="far")", R"(initial="")", "a state cannot be empty"},
           {R"(initial="far")", R"(samples="sorted")", "samples takes together or in-order"},
           {R"(initial="far")", R"(samples="together" capacity="2")", "its capacity must be 1"}})
    check_refusal([&, text = edited(rail, old, fresh)] { load_text("rail.xml", text); }, message);
  CHECK(contains(
      run_samsp({"solve", box.write("slip.xml", edited(rail, R"(to="far")", R"(to="fra")"))}).err,
      "'fra' is no station of 'arm'"));
}

}  // namespace
}  // namespace samsp::test
