#include "tools/generate/generate.hpp"

#include "check/checker.hpp"
#include "formats/reading.hpp"
#include "formats/xml_writer.hpp"
#include "model/timeline.hpp"
#include "schedule/first_schedule.hpp"
#include "support/random.hpp"
#include "tools/generate/machine.hpp"

namespace samsp::test {
namespace {

/// One activity at a time, in the order of the file, each as early as its waits allow.
Schedule one_after_another(const Instance& instance) {
  Schedule schedule;
  Time now = 0;
  for (int index = 0; index < count_of(instance.types); ++index) {
    const TestType& type = instance.types[index];
    for (std::vector<Time>& starts : schedule.starts.emplace_back(instance.copies(index))) {
      for (const Activity& activity : type.activities) {
        for (const Lag& lag : type.lags) {
          if (lag.to != count_of(starts)) continue;
          now = std::max(now, starts.at(lag.from) + type.activities[lag.from].duration + *lag.min);
        }
        starts.push_back(now);
        now += activity.duration;
      }
    }
  }
  return schedule;
}

TEST_CASE("every generated instance has a schedule, and reads back") {
  Random random(1);
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    GenerateOptions options{.seed = seed, .real_scale = seed % 2 == 1};
    for (const GenerateKnob& knob : generate_knobs) {
      options.*knob.value = knob.least + random.below(6);
    }
    options.alternatives = options.travel = options.breaks = options.clock = 0;
    options.storage_pressure = 50 * random.below(3);
    options.tightness = 50 * random.below(3);
    const Generated generated = generate_instance(options);
    const Instance read =
        load_text("a.xml", instance_xml(generated.instance, generated.references));
    CHECK(outline(read) == outline(generated.instance));
    CHECK(check_schedule(read, one_after_another(read)).valid());
    int tests = 0;
    for (const Tests& entry : read.workload) tests += entry.count;
    CHECK(tests == options.tests);
  }
}

TEST_CASE("storage pressure and tightness change only capacities and maximum waits") {
  Instance loose = generate_instance({.storage_pressure = 0, .tightness = 0}).instance;
  const Instance tight = generate_instance({.storage_pressure = 100, .tightness = 100}).instance;
  for (int area = 0; area < count_of(loose.storages); ++area) {
    CHECK(tight.storages[area].capacity <= 2);
    CHECK(loose.storages[area].capacity >= 4);
    loose.storages[area].capacity = tight.storages[area].capacity;
  }
  for (int type = 0; type < count_of(loose.types); ++type) {
    for (Lag& lag : loose.types[type].lags) {
      CHECK(!lag.max);
      if (lag.min > 0) lag.max = lag.min;
    }
  }
  CHECK(outline(loose) == outline(tight));
}

TEST_CASE("at real scale, moves take seconds and incubations minutes") {
  const Instance instance = load_text("a.xml", run_samsp({"generate", "--scale", "real"}).out);
  CHECK(instance.time_unit == "s");
  CHECK(instance.storages.at(0).capacity >= 30);
  for (const TestType& type : instance.types) {
    CHECK(type.activities.at(0).duration <= 6);
    CHECK(type.lags.at(2).min >= 180);
  }
  CHECK(run_samsp({"generate", "--scale", "huge"}).status == 2);
  CHECK(run_samsp({"generate", "--scale", "real", "--areas", "2"}).status == 2);
}

TEST_CASE("one seed gives one file, whose parameters can be set") {
  const Run run = run_samsp({"generate", "--seed", "7", "--types", "2", "--tests", "4"});
  CHECK(run.out == sample_text("generated.xml"));
  CHECK(load_text("a.xml", run.out, {{{"move", 9}}}).types[1].activities[0].duration == 9);
  CHECK(run_samsp({"generate", "--tightness", "101"}).status == 2);
  check_refusal([] { generate_instance({.areas = 0}); }, "areas is 0, but must be at least 1");
  check_refusal([] { generate_instance({.tests = 100'000}); }, "activities are above the limit");
}

TEST_CASE("every whole machine has a schedule, as a batch and as a day, and reads back") {
  Random random(1);
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const GenerateOptions options{.seed = seed,
                                  .types = 1 + random.below(5),
                                  .tests = random.below(9),
                                  .storage_pressure = 50 * random.below(3),
                                  .tightness = 50 * random.below(3),
                                  .design = &machine_designs()[seed % machine_designs().size()],
                                  .is_day = random.coin()};
    const Instance made = generate_instance(options).instance;
    const Instance read = load_text("a.xml", instance_xml(made, {}));
    CHECK(outline(read) == outline(made));
    CHECK(count_tests(read) == options.tests);
    const Project project = expand(read);
    const auto first = first_schedule(project, limits_of(project, {}).value(), {});
    REQUIRE(first.has_value());
    CHECK(check_schedule(read, schedule_of(project, *first)).valid());
  }
}

}  // namespace
}  // namespace samsp::test
