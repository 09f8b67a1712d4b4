// What becomes of a feature that a part does not name. `Feature::count` stands in for the next one
// that the model gains.
#include <doctest/doctest.h>

#include "check/checker.hpp"
#include "encoding/choice.hpp"
#include "formats/load.hpp"
#include "harness/random_instance.hpp"
#include "harness/sandbox.hpp"
#include "harness/trial.hpp"
#include "model/limits.hpp"
#include "presolve/reduction.hpp"

namespace samsp::test {
namespace {

template <class A, class B>
concept Mixable = requires(A a, B b) {
  a + b;
}
|| requires(A a, B b) { a < b; }
|| std::is_convertible_v<A, B>;
static_assert(Mixable<Ticks, Ticks> && !Mixable<Time, Ticks> && !Mixable<Ticks, Time>);

Instance four_tests() {
  return load_instance(source_path("instances/analyser.xml"), {{{"t1", 4}}});
}

TEST_CASE("an instance says which features its workload uses") {
  const std::string file = source_path("instances/analyser.xml");
  CHECK(describe(features_of(load_instance(file))) == "");
  CHECK(describe(features_of(load_instance(file, {{{"t1", 1}, {"shuttle.pack", 2}}}))) ==
        "resources, storages, maximum lags, packs");
}

TEST_CASE("every pass is skipped for a feature that it does not name") {
  const Instance instance = four_tests();
  Project project = expand(instance);
  const Reduction known = reduce(project, {}, {});
  CHECK(known.passes ==
        std::vector<std::string>{"order-copies", "divide-times", "merge-types", "order-twins"});

  project.features = project.features | Feature::count;
  const Reduction unknown = reduce(project, {}, {});
  CHECK(unknown.passes.empty());
  CHECK(unknown.project.groups.size() == 4);
  CHECK(unknown.analysis->lower_bound == 27);
  CHECK(known.analysis->lower_bound > 27);
  CHECK(unknown.analysis->tails == Starts(project.activity_count));
  CHECK(trivial_upper_bound(unknown.project) == Ticks(limits::time));
}

TEST_CASE("every formulation refuses a feature that it does not name") {
  const Instance instance = four_tests();
  Project project = expand(instance);
  project.features = project.features | Feature::count;
  const Reduction reduction = reduce(project, {}, {});
  const Names names(reduction.project);
  for (const std::string& encoding : encoding_names()) {
    const Configuration configuration = configuration_for({encoding});
    CHECK_THROWS_WITH_AS(Choice(reduction, names, configuration, {}),
                         doctest::Contains("knows nothing of"), InputError);
  }
}

TEST_CASE("a schedule goes through every pass and back, valid and no longer") {
  for (std::uint64_t seed = 1; seed <= 80; ++seed) {
    INFO("seed ", seed);
    const Instance instance = random_instance(seed);
    const Result result = solve(instance, options_for("horizon-free", "bisect"));
    if (!result.schedule) continue;
    const Reduction reduction = reduce(expand(instance), {}, {});
    const Project& project = reduction.project;
    const Analysis& analysis = reduction.analysis.value();
    const Starts starts = solution_of(project, *result.schedule).starts;
    const Check check = check_schedule(instance, schedule_of(project, {starts}));
    CHECK(check.valid());
    CHECK(check.makespan == result.makespan);
    if (project.features.has(Feature::lags_from_end)) continue;
    const Starts back =
        mirrored(project, mirrored(project, analysis), mirrored(project, analysis, starts));
    CHECK(back == starts);
  }
}

}  // namespace
}  // namespace samsp::test
