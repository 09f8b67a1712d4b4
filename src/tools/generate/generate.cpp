// Every instance is feasible, because the tests can run one after another: a test's steps form a
// chain with each wait at its minimum, no maximum wait spans the side branch of a dilution, and
// every area holds what one test puts into it.
//
// No expression draws two random numbers, since compilers order such draws differently.
#include "tools/generate/generate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/integer.hpp"
#include "model/validate.hpp"
#include "support/random.hpp"
#include "tools/generate/extras.hpp"
#include "tools/generate/machine.hpp"
#include "tools/generate/real_scale.hpp"

namespace samsp {
namespace {

/// The parameters of a generated instance, in their order.
enum GeneratedTiming { move_time, aspirate_time, dilute_time, dispense_time };

constexpr int generated_shuttle = 0;
constexpr int generated_sample_arm = 1;
/// Where a cuvette is before its first move and after its last.
constexpr int outside_areas = -1;

class InstanceGenerator {
 public:
  explicit InstanceGenerator(const GenerateOptions& options)
      : options_(options), random_(options.seed) {}

  Generated run() && {
    instance_.name = fmt::format("generated-{}", options_.seed);
    add_machine();
    for (int type = 0; type < options_.types; ++type) add_type();
    add_workload();
    return {std::move(instance_), std::move(references_)};
  }

 private:
  int reading_area() const { return options_.areas - 1; }
  TestType& type() { return instance_.types.back(); }

  void add_machine() {
    instance_.parameters.push_back({"move", random_.between(2, 4)});
    instance_.parameters.push_back({"aspirate", random_.between(5, 8)});
    instance_.parameters.push_back({"dilute", random_.between(3, 6)});
    instance_.parameters.push_back({"dispense", random_.between(3, 5)});
    instance_.resources = {{"shuttle", options_.shuttles}, {"sample-arm"}};
    for (int arm = 1; arm < options_.arms; ++arm) {
      instance_.resources.push_back({fmt::format("reagent-arm-{}", arm)});
    }
    for (int area = 0; area < options_.areas; ++area) {
      const bool reading = area == reading_area();
      const Amount roomy = reading ? random_.between(4, 6) : random_.between(6, 9);
      instance_.storages.push_back(
          {reading ? "observation" : fmt::format("area-{}", area + 1),
           std::max<Amount>(1, roomy * (100 - options_.storage_pressure) / 100)});
    }
  }

  /// Returns the new activity's index.
  int add_step(std::string id, GeneratedTiming timing, int resource) {
    const int index = count_of(type().activities);
    type().activities.push_back(
        {std::move(id), instance_.parameters[timing].value, {Use{resource}}});
    references_[{"activity", "duration", {count_of(instance_.types) - 1, index}}] = timing;
    return index;
  }

  int add_move(std::string id, int from, int to) {
    const int index = add_step(std::move(id), move_time, generated_shuttle);
    Activity& move = type().activities.back();
    if (from != outside_areas) move.vacates.push_back({from});
    if (to != outside_areas) move.occupies.push_back({to});
    move.uses[0].route = (from == outside_areas ? "pool" : instance_.storages[from].id) + "-" +
                         (to == outside_areas ? "trash" : instance_.storages[to].id);
    return index;
  }

  /// Returns `next`.
  int follow(int last, int next, Time wait = 0) {
    type().lags.push_back({.from = last, .to = next, .min = wait, .from_end = true});
    return next;
  }

  /// Once a reagent is in, the reaction bounds the wait from both sides.
  int follow_reaction(int last, int next, Time longest) {
    const Time wait = random_.between(2, longest);
    const Time slack = random_.between(6, 14) * (100 - options_.tightness) / 100;
    follow(last, next, wait);
    if (options_.tightness > 0) type().lags.back().max = wait + slack;
    return next;
  }

  /// A second cuvette brings diluent, and is thrown away once the two are mixed.
  int add_dilution(int sample, int area) {
    instance_.storages[area].capacity = std::max<Amount>(instance_.storages[area].capacity, 2);
    const int load = add_move("load-diluent", outside_areas, area);
    const int diluent = follow(load, add_step("diluent", dilute_time, generated_sample_arm));
    const int mix = follow(diluent, add_step("mix", aspirate_time, generated_sample_arm));
    follow(sample, mix);
    follow(mix, add_move("discard-diluent", area, outside_areas));
    return mix;
  }

  void add_type() {
    instance_.types.push_back({fmt::format("t{}", instance_.types.size() + 1)});
    int area = random_.below(std::max(1, options_.areas / 2));
    int last = add_move("load", outside_areas, area);
    last = follow(last, add_step("sample", aspirate_time, generated_sample_arm));
    if (random_.chance(25)) last = add_dilution(last, area);

    bool reacting = false;
    const auto then = [&](int next, Time longest_wait) {
      last = reacting ? follow_reaction(last, next, longest_wait) : follow(last, next);
      reacting = false;
    };
    const auto move_on = [&](int to) {
      if (to != area) then(add_move("to-" + instance_.storages[to].id, area, to), 12);
      area = to;
    };
    const int reagents = 1 + random_.below(options_.reagents);
    for (int reagent = 1; reagent <= reagents; ++reagent) {
      move_on(std::min(area + random_.below(3), reading_area()));
      const int arm =
          generated_sample_arm + (options_.arms > 1 ? 1 + random_.below(options_.arms - 1) : 0);
      then(add_step(fmt::format("reagent-{}", reagent), dispense_time, arm), 12);
      reacting = true;
    }
    move_on(reading_area());
    reacting = true;
    then(add_move("discard", area, outside_areas), 16);
  }

  /// Each type gets a test before any gets a second.
  void add_workload() {
    std::vector<int> counts(options_.types);
    for (int test = 0; test < options_.tests; ++test) {
      ++counts[test < options_.types ? test : random_.below(options_.types)];
    }
    for (int index = 0; index < options_.types; ++index) {
      if (counts[index] > 0) instance_.workload.push_back({index, counts[index]});
    }
  }

  GenerateOptions options_;
  Random random_;
  Instance instance_;
  References references_;
};

}  // namespace

Generated generate_instance(const GenerateOptions& options) {
  for (const GenerateKnob& knob : generate_knobs) {
    require_in_range(options.*knob.value, {knob.least, knob.most}, knob.name, {});
  }
  Generated generated;
  if (options.design != nullptr) {
    generated = generate_machine(options);
  } else {
    generated =
        options.real_scale ? generate_real_scale(options) : InstanceGenerator(options).run();
    add_extras(generated.instance, options);
  }
  validate(generated.instance);
  return generated;
}

}  // namespace samsp
