// Who is who in a replan, and where time 0 is.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <set>

#include "harness/day.hpp"
#include "support/numbers.hpp"
#include "support/random.hpp"

namespace samsp::test {
namespace {

using nlohmann::json;

/// -1 if the sample has no such activity.
Time start_in(const json& result, const std::string& sample, const std::string& activity = "load") {
  for (const json& entry : result["schedule"]) {
    if (entry["sample"] == sample && entry["activity"] == activity) return entry["start"];
  }
  return -1;
}

struct RunningBench {
  explicit RunningBench(const std::string& orders, const std::string& goal = "turnaround")
      : objective("--objective=" + goal),
        plan(json_of(on_bench("solve", orders, {"--json", objective}))) {}

  Run replan(const std::string& orders, const std::string& now) const {
    return on_bench(
        "solve", orders,
        {"--json", objective, "--from", box.write("r.json", plan.dump()), "--now", now});
  }

  Sandbox box;
  std::string objective;
  json plan;
};

TEST_CASE("a row that is added above the others takes nobody's past") {
  const RunningBench bench(day_case("rack.csv"), "makespan");
  const json result = json_of(bench.replan(day_case("rack-urgent.csv"), "60"));
  int begun = 0;
  for (const char* sample : {"A", "B", "C"}) {
    if (start_in(bench.plan, sample) >= 60) continue;
    ++begun;
    CHECK(start_in(result, sample) == start_in(bench.plan, sample));
  }
  CHECK(begun >= 1);
  CHECK(start_in(result, "STAT") >= 60);
}

TEST_CASE("time 0 stays, and a test that has ended is history") {
  RunningBench bench(day_case("morning.csv"), "makespan");
  const std::string later = day_case("morning-later.csv");
  for (const char* now : {"11 min", "08:11", "8:11 AM"}) {
    const json result = json_of(bench.replan(later, now));
    CHECK(result["origin"] == "08:00:00");
    CHECK(start_in(result, "B") == 600);
    CHECK(start_in(result, "C") == 660);
    CHECK(result["figures"]["tests"] == 2);
    CHECK(result["schedule"].back()["history"] == true);
    const std::string file = bench.box.write("new.json", result.dump());
    CHECK(on_bench("check", later, {file}).status == 0);
    CHECK(on_bench("report", later, {file}).out.starts_with("optimal: makespan 16:20;"));
  }
  CHECK(contains(bench.replan(later, "08:01").err, "of sample 'A' started at 0, but is not in"));
  CHECK(contains(bench.replan(later, "0811").err, "may be the time of day 08:11"));
  CHECK(contains(bench.replan(later, "07:50").err, "or on a later one"));
  const std::string only_a = bench.box.write("a.csv", "Sample,Test,Arrival\nA,glucose,08:00\n");
  CHECK(start_in(json_of(bench.replan(only_a, "08:01")), "B") == -1);
  const json over = json_of(bench.replan(only_a, "09:00"));
  CHECK(over["status"] == "optimal");
  CHECK(over["makespan"] == start_in(over, "A", "read") + 10);
  bench.plan.erase("origin");
  CHECK(contains(bench.replan(later, "660").err, "the orders lack its sample 'A'"));
  const std::string earlier = contents(day_case("morning.csv")) + "Z,sodium,07:50\n";
  CHECK(contains(bench.replan(bench.box.write("z.csv", earlier), "660").err, "begin before all"));
}

TEST_CASE("what has two readings in a replan is refused") {
  const Sandbox box;
  const auto orders = [&](const std::string& rows) {
    return box.write("o.csv", "Test,Arrival\n" + rows);
  };
  const RunningBench bench(orders("glucose,2026-03-13 08:00\n"));
  CHECK(contains(bench.replan(orders("glucose,2026-03-13 08:10\n"), "08:11").err,
                 "a column 'sample'"));
  CHECK(contains(bench.replan(orders("sodium,2026-03-14 08:05\n"), "08:10").err, "give its date"));
}

TEST_CASE("of like tests, the one that is running is the one that is still listed") {
  const Sandbox box;
  const std::string first = "Sample,Test,Arrival\nA,sodium,08:00\n";
  const RunningBench bench(box.write("o.csv", first + "A,sodium,08:00\n"));
  CHECK(json_of(bench.replan(box.write("o.csv", first + "A,sodium,08:00:30\n"),
                             "30"))["makespan"] == 60);
}

TEST_CASE("history keeps its effect on levels and states") {
  const Sandbox box;
  const std::string file = box.write("i.xml", R"(<instance><machine>
      <resource id="arm" changeover="50"/><storage id="tips" capacity="2" minimum="none"/></machine>
      <test-type id="a"><activity id="x" duration="1"><use resource="arm" from="p" to="q"/>
      <occupy storage="tips"/></activity></test-type></instance>)");
  const std::string past = box.write(
      "r.json", R"({"schedule":[{"type":"a","copy":1,"activity":"x","start":0,"sample":"old"}]})");
  const auto replan = [&](const std::string& orders) {
    return json_of(run_samsp({"solve", file, "--json", "--from", past, "--now", "5", "--orders",
                              box.write("o.csv", "sample,test\n" + orders)}));
  };
  CHECK(replan("new,a\n")["makespan"] == 52);
  CHECK(replan("new,a\nnewer,a\n")["status"] == "infeasible");
}

TEST_CASE("a repeat of a sample's test does not take the past of the first") {
  const Sandbox box;
  const std::string heading = "Sample,Test,Arrival\n";
  const RunningBench bench(box.write("o.csv", heading + "A,sodium,09:00\nA,sodium,08:00\n"));
  const json result =
      json_of(bench.replan(box.write("o.csv", heading + "A,sodium,09:00\n"), "8:30"));
  CHECK(result["value"] == 20);
  CHECK(result["schedule"][0]["start"] == 3600);
}

TEST_CASE("an earlier result's unit of time is converted") {
  const auto replan = [](const std::string& from) {
    return run_samsp(
        {"solve", day_case("other-unit.xml"), "--json", "--from", from, "--now", "200s"});
  };
  CHECK(json_of(replan(day_case("other-unit.json")))["schedule"][0]["start"] == 200);
  const Sandbox box;
  const std::string finer = box.write(
      "r.json",
      R"({"time_unit":"ms","schedule":[{"type":"glucose","copy":1,"activity":"load","start":1}]})");
  CHECK(contains(replan(finer).err, "is no whole number of the instance's time unit"));
}

struct OrderRow {
  std::string sample;
  std::string test;
  Time arrival = 0;
  Time allowed = 0;
};

std::string orders_text(const std::vector<OrderRow>& rows, int day) {
  // Time 0 lies ten minutes before midnight.
  const auto moment = [&](Time time) {
    const Time since = time + 86'400 - 600;
    return fmt::format("{}.03.2026 {}:{:02}:{:02}", day + since / 86'400, since / 3600 % 24,
                       since / 60 % 60, since % 60);
  };
  std::string text = "Specimen ID,Assay,Received,Due\n";
  for (const OrderRow& row : rows)
    text += fmt::format("{},{},{},{}\n", row.sample, row.test, moment(row.arrival),
                        moment(row.arrival + row.allowed));
  return text;
}

/// The status, the starts that are kept, and the value less that of the samples in `ended`.
json essence_of(const json& result, Time now, Time value_of_ended) {
  std::multiset<std::string> kept;
  for (const json& entry : result["schedule"]) {
    if (entry["start"] < now)
      kept.insert(json{entry["sample"], entry["type"], entry["activity"], entry["start"]}.dump());
  }
  return {result["status"], kept, result["value"].get<Time>() - value_of_ended};
}

TEST_CASE("a replan is the same with shuffled rows, without ended samples, and a day later") {
  int ended_samples = 0;
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    Random dice(seed);
    const Sandbox box;
    std::vector<OrderRow> rows;
    const auto add_row = [&](Time arrival) {
      rows.push_back({fmt::format("S{}", dice.below(4)), dice.chance(60) ? "glucose" : "sodium",
                      arrival, 10 * dice.between(2, 40)});
    };
    for (int row = 0; row < 5; ++row) add_row(row == 0 ? 0 : 200 * dice.between(0, 4));
    const std::string objective = seed % 2 == 0 ? "turnaround" : "tardiness";
    RunningBench bench(box.write("o.csv", orders_text(rows, 11)), objective);
    const Time now = 10 * dice.between(1, 120);
    add_row(now);
    const auto replanned = [&](const std::vector<OrderRow>& orders, int day) {
      const Run run =
          bench.replan(box.write("o.csv", orders_text(orders, day)), std::to_string(now));
      REQUIRE_MESSAGE(run.status == 0, run.err);
      return json_of(run);
    };
    INFO("seed ", seed, ", now ", now, "\n", orders_text(rows, 11));
    const json plain = replanned(rows, 11);
    std::vector<OrderRow> shuffled = rows;
    dice.shuffle(shuffled);
    CHECK(essence_of(replanned(shuffled, 11), now, 0) == essence_of(plain, now, 0));

    std::set<std::string> unfinished{rows.back().sample};
    std::map<std::pair<std::string, int>, Time> ends;
    for (const json& entry : plain["schedule"]) {
      if (entry["end"] > now) unfinished.insert(entry["sample"].get<std::string>());
      ends[{entry["type"], entry["copy"]}] = entry["end"];
    }
    Time value_of_ended = 0;
    std::map<std::string, int> copies;
    for (const OrderRow& row : rows) {
      const Time taken = ends[{row.test, ++copies[row.test]}] - row.arrival;
      if (!unfinished.contains(row.sample))
        value_of_ended +=
            objective == "turnaround" ? taken : std::max<Time>(taken - row.allowed, 0);
    }
    ended_samples += static_cast<int>(std::erase_if(
        shuffled, [&](const OrderRow& row) { return !unfinished.contains(row.sample); }));
    CHECK(essence_of(replanned(shuffled, 11), now, 0) == essence_of(plain, now, value_of_ended));

    CHECK(bench.plan["origin"] == "2026-03-11T23:50:00");
    bench.plan["origin"] = "2026-03-12T23:50:00";
    CHECK(essence_of(replanned(rows, 12), now, 0) == essence_of(plain, now, 0));
  }
  CHECK(ended_samples > 10);
}

TEST_CASE("check finds each sample's entries after the orders are sorted otherwise") {
  const RunningBench bench(day_case("morning.csv"));
  const std::string result = bench.box.write("r.json", bench.plan.dump());
  const auto check = [&](const std::string& rows) {
    return on_bench("check", bench.box.write("o.csv", "Sample,Test,Arrival\n" + rows), {result})
        .status;
  };
  CHECK(check("B,glucose,08:10\nA,glucose,08:00\n") == 0);
  CHECK(check("B,glucose,08:00\nA,glucose,08:10\n") == 1);
}

}  // namespace
}  // namespace samsp::test
