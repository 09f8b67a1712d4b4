// Certificates are sound against brute force, and a folder is never believed.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "formats/reading.hpp"
#include "formats/xml_writer.hpp"
#include "harness/brute_cycle.hpp"
#include "harness/brute_force.hpp"
#include "harness/day.hpp"
#include "harness/random_day.hpp"
#include "harness/random_instance.hpp"
#include "harness/real_machine.hpp"
#include "harness/trial.hpp"
#include "model/features.hpp"
#include "support/random.hpp"
#include "tools/certify/audit.hpp"
#include "tools/certify/certify.hpp"
#include "tools/certify/multipliers.hpp"
#include "tools/generate/machine.hpp"

namespace samsp::test {
namespace {

using nlohmann::json;

Verdict judged(const Instance& instance, std::optional<Time> most,
               const certificate::Argument& argument) {
  // They take turns, since one alone may never end where the starts have no upper bound.
  SolverOptions all;
  for (const Solver& each : installed_solvers()) all.solvers.push_back(each.profile.name);
  Portfolio portfolio(all);
  const certificate::Claim claim{instance, most};
  return judge(claim, certificate::Facts(claim, {}), argument, asking(portfolio, 1, {}), {});
}

/// No argument denies a schedule that exists, and the query by starts denies all that do not.
void check_judge(const Instance& instance, std::optional<Time> optimum, std::uint64_t seed) {
  const Verdict below =
      judged(instance, optimum ? std::optional(*optimum - 1) : std::nullopt, certificate::Starts());
  if (!features_of(instance).has(Feature::lapses) && (optimum || !instance.goal.is_cycle()))
    CHECK(below == Verdict::unsat);
  if (!optimum) return;
  CHECK(judged(instance, optimum, certificate::Starts()) == Verdict::sat);
  CHECK(counted_bound(instance, *optimum + 3, {}).first <= *optimum);
  if (instance.goal.first() != Criterion::makespan) return;
  Random dice(seed);
  certificate::Moments moments{dice.between(0, *optimum), dice.between(0, *optimum)};
  for (const Resource& each : instance.resources) moments.budgets.insert(each.id);
  for (const Storage& each : instance.storages) moments.budgets.insert(each.id);
  try {
    const Verdict verdict = judged(instance, optimum, moments);
    CHECK(verdict != Verdict::unsat);
  } catch (const Stopped& stop) {
    CHECK(std::string(stop.what()) == "the plain query is too large");
  }
}

TEST_CASE("soak: the judge of certificates agrees with brute force") {
  const auto [first, count] = soak_seeds(200);
  for_seeds(first, count, [&](std::uint64_t seed) {
    Instance instance = seed % 4 == 0   ? random_instance(seed, {.packs = seed % 8 == 0})
                        : seed % 4 == 1 ? random_real_machine(seed)
                                        : random_day(seed);
    if (seed % 4 == 3) {
      const Result before = solve(instance, {});
      if (before.schedule) instance = replanned(instance, *before.schedule, seed);
    }
    INFO("seed ", seed, ", ", instance.goal.text(), "\n", instance_xml(instance));
    check_judge(instance, brute_force_optimum(instance), seed);
  });
}

TEST_CASE("soak: the judge of certificates agrees with the search on cycles") {
  const auto [first, count] = soak_seeds(50);
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const Instance instance =
        seed % 2 == 0 ? random_mix(seed) : with_day_rules(random_mix(seed), seed);
    INFO("seed ", seed, "\n", instance_xml(instance));
    check_judge(instance, solve(instance, {}).first().value, seed);
  }
}

/// `certify` throws if the plain query has a model below the search's bound.
TEST_CASE("soak: no bound on a generated machine is contradicted by its certificate") {
  constexpr std::uint64_t seeds_for_one = 25;
  const auto [first, count] = soak_seeds(250);
  for (std::uint64_t seed = first; seed < first + count; seed += seeds_for_one) {
    Random dice(seed);
    const std::span<const MachineDesign> designs = machine_designs();
    GenerateOptions options{
        .seed = seed, .types = 2, .tests = static_cast<int>(dice.between(3, 5))};
    if (dice.between(0, 2) > 0) options.design = &designs[dice.between(0, count_of(designs) - 1)];
    Instance instance = generate_instance(options).instance;
    instance.goal = {{std::array{Criterion::makespan, Criterion::turnaround,
                                 Criterion::period}[dice.between(0, 2)]}};
    INFO("seed ", seed, ", ", instance.goal.text(), "\n", instance_xml(instance));
    CHECK_NOTHROW(
        certify(instance, solve(instance, {}, Budget().within(0.3)), {}, Budget().within(0.5)));
  }
}

struct Certified {
  Certified(std::string path, std::vector<std::string> settings,
            std::vector<std::string> words = {"solve"})
      : file(std::move(path)), set(std::move(settings)) {
    words.insert(words.begin() + 1, {file, "--certificate", folder, "-q"});
    words.insert(words.end(), set.begin(), set.end());
    REQUIRE(run_samsp(words).status == 0);
  }

  Run check(std::vector<std::string> words = {"--json"}) const {
    words.insert(words.begin(), set.begin(), set.end());
    words.insert(words.begin(), {"check", file, folder});
    return run_samsp(words);
  }

  void edit(const std::function<void(json&)>& change,
            const std::string& name = "certificate.json") const {
    json text = json::parse(contents(folder + "/" + name));
    change(text);
    box.write("proof/" + name, text.dump());
  }

  Sandbox box;
  std::string folder = box.path("proof");
  std::string file;
  std::vector<std::string> set;
};

const std::string& analyser_file() {
  static const std::string file = source_path("instances/analyser.xml");
  return file;
}

TEST_CASE("a certificate is confirmed for any question, and assumes nothing") {
  const Sandbox box;
  const std::string plan =
      box.write("plan.json", run_samsp({"solve", day_case("interleaved.xml"), "--json"}).out);
  const std::string urgent = source_path("tests/cases/objectives/urgent-sample.xml");
  const auto expect = [](const Certified& proof, const json& bound, const std::string& question) {
    const Run run = proof.check();
    INFO(run.out, run.err);
    CHECK(run.status == 0);
    CHECK(json_of(run)["bound"] == bound);
    CHECK(json_of(run)["optimal"] == !bound.is_null());
    CHECK(json_of(run)["assumes"].empty());
    CHECK(contains(proof.check({}).out, question));
  };
  expect({analyser_file(), {"--set=t1=5"}}, 59, "question: the least makespan\n");
  expect({analyser_file(), {"--set=t1=1", "--set=t4=1"}, {"cycle"}}, 21, "the least period");
  expect({urgent, {}, {"solve", "--objective=tardiness,makespan"}}, 1, "bound: makespan 23");
  expect({source_path("tests/cases/demand-above-capacity.xml"), {}, {"cycle"}}, nullptr,
         "by counting");
  const std::string wide =
      R"(<instance><machine><resource id="r" capacity="3"/></machine><test-type id="t">
    <activity id="a" duration="2"><use resource="r" amount="2"/></activity><activity id="b" duration="3">
    <use resource="r" amount="2"/></activity></test-type><workload><tests type="t" count="30"/></workload></instance>)";
  expect({box.write("wide.xml", wide), {}}, 150, "by counting");
  expect({day_case("tubes.xml"), {}}, 66, "optimal\nassumes: nothing\n");
  expect({day_case("overrun.xml"), {}, {"solve", "--from", day_case("overrun.json"), "--now=12"}},
         26, "before 12");
  expect(
      {day_case("interleaved.xml"), {"--set=move=13"}, {"solve", "--from", plan, "--keep-order"}},
      nullptr, "the order of plan.json is kept");
}

TEST_CASE("a folder is never believed") {
  const auto refused = [](const Run& run) {
    INFO(run.out, run.err);
    CHECK(run.status == 1);
    CHECK(json_of(run)["optimal"] == false);
  };
  for (const bool is_assumed : {false, true}) {
    const Certified proof(analyser_file(), {"--set=t1=5"});
    if (is_assumed) proof.edit([](json& text) { text["bounds"][0]["by"] = "search"; });
    CHECK(json_of(proof.check())["optimal"] == true);
    CHECK(json_of(proof.check())["assumes"].empty() == !is_assumed);
    refused(proof.check({"--json", "--set=observation=3", "--set=sample-arm=2"}));
    refused(proof.check({"--json", "--set=observation=1"}));
    proof.edit([](json& text) { text["bounds"][0]["bound"] = 60; });
    refused(proof.check());
  }
  // The lags alone do not refute this one.
  const Certified proof(analyser_file(), {"--set=t1=3", "--set=t3=3"});
  CHECK(proof.check().status == 0);
  for (const json& argument : json::parse(R"([
           {"by": "counting", "multipliers": {"shuttle": 1000000000, "nothing": 7}, "from": 0, "until": 58},
           {"by": "moments", "from": 0, "until": 58, "budgets": ["shuttle"]}])")) {
    proof.edit([&](json& text) { text["bounds"][0].update(argument); });
    refused(proof.check());
  }
}

TEST_CASE("a folder cannot move time 0, or claim a second bound under a first that is not met") {
  const Certified day(day_case("bench.xml"), {"--orders", day_case("morning.csv")});
  CHECK(contains(day.check({}).out, "time 0 is 08:00"));
  day.edit([](json& text) { text["origin"] = "07:00"; }, "result.json");
  CHECK(json_of(day.check())["optimal"] == false);

  const Certified two(source_path("tests/cases/objectives/urgent-sample.xml"), {},
                      {"solve", "--objective=tardiness,makespan"});
  two.edit([](json& text) {
    text["bounds"][0]["bound"] = 0;
    text["bounds"][1].update({{"bound", 999}, {"by", "starts"}, {"multipliers", json::object()}});
  });
  CHECK(json_of(two.check())["second_bound"] == 0);
  CHECK(two.check().status == 1);
}

TEST_CASE("a damaged folder gets a clear error") {
  const Certified proof(day_case("oven.xml"), {});
  const std::string whole = contents(proof.folder + "/certificate.json");
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {whole.substr(0, 40), "certificate.json:3: the certificate is damaged"},
           {edited(whole, "\"version\": 1", "\"version\": 2"), "only version 1"},
           {edited(whole, "\"bound\": 23", "\"bound\": -1"), "'bound' must be an integer"},
           {edited(whole, "\"by\"", "\"buy\""), "key 'by' not found"}}) {
    proof.box.write("proof/certificate.json", text);
    const Run run = proof.check();
    CHECK(run.status == 2);
    CHECK(contains(run.err, message));
  }
}

/// Each stands for a fault in preprocessing or a bound: the search sees an instance that is a
/// little harder than the user's.
TEST_CASE("a planted fault is caught, or named in what is assumed") {
  const std::vector<std::function<void(Instance&)>> faults{
      [](Instance& seen) { --seen.storages.back().capacity; },
      [](Instance& seen) { *seen.types[0].lags[1].min += 1; },
      [](Instance& seen) { ++seen.types[0].activities[1].duration; },
      [](Instance& seen) {
        seen.types[0].lags[0].max = 0, seen.types[0].lags[1].max = 1, seen.types[0].lags[2].max = 0,
        seen.types[0].lags[3].max = 6;
      },
      [](Instance& seen) {
        seen.resources[0].breaks.push_back({0, 1});
      }};
  const LoadOptions load{.settings = {{"t1", 4}}};
  const Instance instance = load_instance(analyser_file(), load);
  const Time optimum = solve(instance, {}).makespan.value();
  for (const std::function<void(Instance&)>& plant : faults) {
    const Search faulty = [&](Instance seen, const SolveOptions& options, const Budget& budget) {
      plant(seen);
      return solve(seen, options, budget);
    };
    const Result wrong = faulty(instance, {}, {});
    REQUIRE(wrong.lower_bound > optimum);
    CHECK_THROWS_AS(certify(instance, wrong, {}, {}), SolverError);
    // Without the time to catch it, the bound rests on the search, and says so.
    const Sandbox box;
    save_certified_result(box.path(), instance, wrong);
    save_certificate(box.path(), certify(instance, wrong, {}, Budget().within(0)));
    CHECK(audit_certificate(analyser_file(), load, box.path(), {}, {}, faulty)
              .assumes.contains("preprocessing"));
    CHECK(!audit_certificate(analyser_file(), load, box.path(), {}, {}).passes());
  }
}

}  // namespace
}  // namespace samsp::test
