// Drives each branch of the search with `--tune`, on instances small enough for brute force.
#include <doctest/doctest.h>

#include "formats/load.hpp"

#include "harness/brute_cycle.hpp"
#include "harness/interruption.hpp"
#include "harness/real_machine.hpp"
#include "harness/sandbox.hpp"
#include "harness/small_instances.hpp"
#include "search/provers/loops.hpp"
#include "search/worker.hpp"

using namespace samsp;
using namespace samsp::test;

namespace {

/// How many loose first schedules the neighbourhood shortens, and how many to the optimum.
std::pair<int, int> drive(std::unique_ptr<Worker> (*make)(const WorkerContext&),
                          const std::string& encoding, const Numbers& numbers) {
  std::pair<int, int> counts;
  for_small_instances(30, [&](const Instance& instance, Time optimum) {
    Begun run(instance, encoding, numbers);
    REQUIRE(run.oracle.decide(run.bounds.highest_open()) == Verdict::sat);
    const Time first = run.bounds.result("").makespan.value();
    const WorkerContext context{run.oracle, run.analysis()};
    const std::unique_ptr<Worker> worker = make(context);
    for (int round = 0; round < 60 && worker && !run.bounds.settled() && worker->ready(); ++round)
      worker->round();
    const Time last = run.bounds.result("").makespan.value();
    CHECK(last >= optimum);
    CHECK(invalid_schedules(run.bounds.result("")) == 0);
    CHECK(run.bounds.lower() == run.encoder.findings().lower_bound);
    counts.first += last < first ? 1 : 0;
    counts.second += last < first && last == optimum ? 1 : 0;
  });
  return counts;
}

}  // namespace

TEST_CASE("corridors widen until they reach the optimum, and their failures prove nothing") {
  const auto [shortened, optimal] = drive(corridor, "tuned", {{"neighbourhood-seconds", 60}});
  CHECK(shortened >= 10);
  CHECK(optimal == shortened);
}

TEST_CASE("fixed periods reach the shortest cycle, and their failures prove nothing") {
  int shortened = 0;
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    INFO("seed ", seed);
    const Instance instance = random_mix(seed);
    const std::optional<Time> optimum =
        solve(instance, options_for("auto", "bisect")).first().value;
    if (!optimum) continue;
    Begun run(instance, "auto", {{"neighbourhood-seconds", 60}});
    REQUIRE(run.oracle.decide(run.bounds.highest_open()) == Verdict::sat);
    shortened += run.bounds.result("").first().value > optimum ? 1 : 0;
    const WorkerContext context{run.oracle, run.analysis()};
    const std::unique_ptr<Worker> worker = periods(context);
    while (worker && worker->ready()) worker->round();
    CHECK(run.bounds.result("").first().value == optimum);
    CHECK(run.bounds.lower() == run.encoder.findings().lower_bound);
  }
  CHECK(shortened >= 10);
}

TEST_CASE("the file of a fixed period says that it covers no shorter one") {
  const Instance instance = random_mix(1);
  const Encoder encoder(instance, {});
  CHECK(contains(encoder.encode({.bound = 50}).header, "whose period is at most 50?"));
  CHECK(contains(encoder.encode({.bound = 50, .fixes_period = true}).header,
                 "whose period is exactly 50?"));
}

TEST_CASE("the order search shortens schedules, and proves nothing") {
  CHECK(drive(order_search, "auto", {{"round-effort", 50}}).second >= 5);
}

TEST_CASE("probes, and the prover on one to three cores, agree with brute force") {
  const Numbers eager{
      {"long-test", 0}, {"rival-ratio", 0}, {"small-mb", 0}, {"narrow-gap", 0}, {"huge-mb", 0}};
  int probed = 0;
  for_small_instances(60, [&](const Instance& instance, Time optimum) {
    SolveOptions options = tuned_with("auto", eager);
    for (options.jobs = 1; options.jobs <= 3; ++options.jobs)
      CHECK(disagreement(instance, options, optimum) == "");
    Begun run(instance, "auto", eager);
    const WorkerContext context{run.oracle, run.analysis()};
    const std::unique_ptr<Worker> worker = probes(context);
    if (!worker) return;
    while (!run.bounds.settled()) worker->round();
    CHECK(run.bounds.result("").makespan == optimum);
    ++probed;
  });
  CHECK(probed >= 20);
}

TEST_CASE("the solver redoes the end of a narrow beam, and its failures prove nothing") {
  CHECK(drive(beam_search, "tuned", {{"beam-width", 1}, {"beam-states", 2000}}).first >= 10);
}

TEST_CASE("relaxed queries lead to the optimum of brute force") {
  int refuted = 0;
  for (const bool incremental : {true, false}) {
    for_small_instances(60, [&](const Instance& instance, Time optimum) {
      Begun run(instance, "tuned", {{"relaxed-cover", 0.95}, {"relaxed-seconds", 60}});
      run.oracle.incremental = incremental;
      search_ascending(run.oracle, 2);
      CHECK(run.bounds.result("").status == Status::optimal);
      CHECK(run.bounds.result("").makespan == optimum);
      refuted += run.count(QueryKind::relaxed, Verdict::unsat);
    });
  }
  CHECK(refuted >= 4);
}

TEST_CASE("the fall-back for long horizons agrees with brute force") {
  const Numbers eager{
      {"outgrown-mb", 0}, {"outgrown-ratio", 0}, {"likely-excess", 0}, {"long-activity", 1e9}};
  int fallen_back = 0;
  for_small_instances(45, [&](const Instance& instance, Time optimum) {
    for (const std::string& search : exact_searches()) {
      SolveOptions options = tuned_with("auto", eager);
      options.search = search;
      CHECK(disagreement(instance, options, optimum) == "");
    }
    const Encoder encoder(instance, tuned_with("auto", eager).encoding);
    const Query query = encoder.encode({encoder.findings().lower_bound + 1});
    fallen_back += contains(query.header, "since this horizon is long") ? 1 : 0;
  });
  CHECK(fallen_back >= 20);
}

TEST_CASE("a descent goes on after a shorter schedule has called its question off") {
  const Instance instance =
      load_instance(source_path("instances/analyser.xml"), {{{"t1", 5}, {"t3", 5}}});
  const Result best = solve(instance, options_for("tuned", "auto"));
  Begun run(instance, "tuned", {{"stale-seconds", 0}});
  REQUIRE(run.oracle.decide(140) == Verdict::sat);
  REQUIRE(run.bounds.highest_open() >= 119);
  Interruption interruption([] { return true; },
                            [&] { run.bounds.offer(best.schedule.value(), "test"); });
  run.oracle.turn = &interruption;
  search_descending(run.oracle);
  CHECK(run.bounds.result("").status == Status::optimal);
  CHECK(run.bounds.result("").makespan == 119);
  CHECK(run.count(QueryKind::full, Verdict::unknown) == 1);
}

TEST_CASE("--tune refuses an unknown name and a value out of range") {
  const auto error = [](const char* setting) {
    const Run run = run_samsp({"solve", source_path("instances/first.xml"), "--tune", setting});
    CHECK(run.status == 2);
    return run.err;
  };
  CHECK(contains(error("beam-widht=3"), "did you mean 'beam-width'"));
  CHECK(contains(error("beam-width=0"), "takes an integer from 1"));
  CHECK(contains(error("beam-width=2.5"), "takes an integer from 1"));
  CHECK(contains(error("beam-width"), "NAME=VALUE"));
  for (const TuningNumber& each : tuning_numbers())
    CHECK_NOTHROW(tuning_with({{each.name, each.value}}));
}
