// A test is one chain of steps with one cuvette, so the tests can run one after another.
#include "tools/generate/real_scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "support/random.hpp"

namespace samsp {
namespace {

enum Station { outside = -1, incubator, washer, reader };
enum Arm { gripper, sample_probe, reagent_probe };

constexpr std::array<Time, 8> incubations{180, 270, 300, 450, 540, 600, 900, 1080};

class AnalyserGenerator {
 public:
  explicit AnalyserGenerator(const GenerateOptions& options)
      : options_(options), random_(options.seed) {}

  Generated run() && {
    instance_.name = fmt::format("generated-real-{}", options_.seed);
    instance_.time_unit = "s";
    add_machine();
    for (int type = 0; type < options_.types; ++type) add_type();
    add_workload();
    return {std::move(instance_), std::move(references_)};
  }

 private:
  TestType& type() { return instance_.types.back(); }

  void add_machine() {
    instance_.parameters.push_back({"move", random_.between(3, 6)});
    instance_.resources = {{"gripper", options_.shuttles}, {"sample-probe"}};
    for (int arm = 1; arm < options_.arms; ++arm)
      instance_.resources.push_back({fmt::format("reagent-probe-{}", arm)});
    const auto add_station = [&](const char* id, Amount least, Amount most) {
      const Amount roomy = random_.between(least, most);
      instance_.storages.push_back(
          {id, std::max<Amount>(1, roomy * (100 - options_.storage_pressure) / 100)});
    };
    add_station("incubator", 60, 140);
    add_station("washer", 8, 14);
    add_station("reader", 3, 6);
    wash_ = random_.between(35, 70);
    read_ = random_.between(5, 15);
  }

  /// The next step follows after `wait`, and with a `slack` no later than that much more.
  void wait(Time wait, std::optional<Time> slack) {
    const int last = count_of(type().activities) - 1;
    type().lags.push_back({.from = last, .to = last + 1, .min = wait, .from_end = true});
    if (slack && options_.tightness > 0)
      type().lags.back().max = wait + *slack * (100 - options_.tightness) / 100;
  }

  void add_move(std::string id, Station from, Station to) {
    references_[{
        "activity", "duration", {count_of(instance_.types) - 1, count_of(type().activities)}}] = 0;
    Activity& move = type().activities.emplace_back(
        Activity{std::move(id), instance_.parameters[0].value, {Use{gripper}}});
    if (from != outside) move.vacates.push_back({from});
    if (to != outside) move.occupies.push_back({to});
  }

  void add_pipetting(std::string id, int arm) {
    type().activities.push_back({std::move(id), random_.between(6, 13), {Use{arm}}});
  }

  /// Each reagent is followed by an incubation, and half of those before the last by a wash.
  void add_type() {
    constexpr Time wash_slack = 30;
    constexpr Time pipetting_slack = 60;
    instance_.types.push_back({fmt::format("t{}", instance_.types.size() + 1)});
    add_move("load", outside, incubator);
    wait(0, std::nullopt);
    add_pipetting("sample", sample_probe);
    wait(0, pipetting_slack);
    const int reagents = 1 + random_.below(options_.reagents);
    for (int reagent = 1; reagent <= reagents; ++reagent) {
      const int arm =
          options_.arms > 1 ? reagent_probe + random_.below(options_.arms - 1) : sample_probe;
      add_pipetting(fmt::format("reagent-{}", reagent), arm);
      const Time incubation =
          incubations[random_.below(count_of(incubations) - (reagents > 1 ? 2 : 0))];
      wait(incubation, incubation * random_.between(6, 20) / 100);
      if (reagent < reagents && random_.chance(50)) continue;
      add_move(fmt::format("to-washer-{}", reagent), incubator, washer);
      wait(wash_, wash_slack);
      if (reagent == reagents) break;
      add_move(fmt::format("to-incubator-{}", reagent), washer, incubator);
      wait(0, pipetting_slack);
    }
    add_move("to-reader", washer, reader);
    wait(read_, std::nullopt);
    add_move("discard", reader, outside);
  }

  /// Each type gets a test before any gets a second. Then a few are asked for most.
  void add_workload() {
    for (int test = 0; test < options_.tests; ++test) {
      if (test < options_.types) {
        instance_.workload.push_back({test, 1});
      } else {
        const int among = 1 + random_.below(options_.types);
        ++instance_.workload[random_.below(among)].count;
      }
    }
  }

  GenerateOptions options_;
  Random random_;
  Instance instance_;
  References references_;
  Time wash_ = 0;
  Time read_ = 0;
};

}  // namespace

Generated generate_real_scale(const GenerateOptions& options) {
  return AnalyserGenerator(options).run();
}

}  // namespace samsp
