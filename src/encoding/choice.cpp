#include "encoding/choice.hpp"

#include <fmt/format.h>

#include "encoding/cyclic/cyclic.hpp"
#include "encoding/horizon_free/horizon_free.hpp"
#include "encoding/paper/paper.hpp"
#include "encoding/tuned/tuned.hpp"
#include "model/limits.hpp"
#include "support/allowance.hpp"
#include "support/tuning.hpp"

namespace samsp {
namespace {

/// Activities up to which long times get no time index.
constexpr int few_activities = 40;
/// Activities up to which long times get no time index if it would be far larger.
constexpr int compact_activities = 100;
/// Times the size without a time index from which one is far larger.
constexpr double compact_ratio = 200;
/// Tests up to which a time index that does not fit in memory is given up.
constexpr int few_tests = 20;

void require_support(const Project& project, const std::string& name, Features supported) {
  if (project.features.within(supported)) return;
  throw InputError(fmt::format("encoding {} knows nothing of {}{}", name,
                               describe(project.features.without(supported)),
                               name == "auto" ? "" : "; use --encoding auto"));
}

/// Byte for byte, a time index is by far the stronger of the two.
bool outgrown(const Tuning& tuning, Work tuned_bytes, Work horizon_free_bytes) {
  return tuned_bytes > megabytes(tuning.outgrown_mb) &&
         static_cast<double>(tuned_bytes) >
             tuning.outgrown_ratio * static_cast<double>(horizon_free_bytes);
}

/// As in a job shop, no two uses of anything overlap.
bool is_disjunctive(const Analysis& analysis) {
  return std::ranges::all_of(analysis.limits(), [](const Cumulative* limit) {
    return limit->kind == Cumulative::Kind::implied ||
           (limit->kind == Cumulative::Kind::resource && limit->room() == 1);
  });
}

/// Activities are long, or far apart.
bool has_long_times(const Project& project, Ticks horizon) {
  Ticks total = 0;
  for (const Group& group : project.groups) {
    for (const Step& step : group.steps) total += step.duration * group.copies();
  }
  return std::max(total, horizon) > Ticks(project.tuning->long_activity) * project.activity_count;
}

}  // namespace

Choice::Choice(const Reduction& reduction, const Names& names, const Configuration& configuration,
               const Budget& budget)
    : project_(reduction.project), name_(configuration.name), most_bytes_(limits::query_bytes) {
  using enum FormulationName;
  if (configuration.formulation == paper) {
    require_support(project_, name_, paper_supports);
    only_ = paper_formulation(project_, names, configuration, budget);
  } else if (project_.features.has(Feature::repetition) && configuration.formulation != tuned) {
    require_support(project_, name_, cyclic_supports);
    only_ = cyclic_formulation({project_, reduction.analysis.value(), names, configuration});
  } else {
    const Subject subject{project_, reduction.analysis.value(), names, configuration};
    if (configuration.formulation != tuned) {
      require_support(project_, name_, HorizonFreeFormulation::supports);
      horizon_free_ = std::make_unique<HorizonFreeFormulation>(subject);
    }
    if (configuration.formulation == tuned)
      require_support(project_, name_, TunedFormulation::supports);
    if (configuration.formulation != horizon_free &&
        project_.features.within(TunedFormulation::supports))
      tuned_ = std::make_unique<TunedFormulation>(subject);
  }
  usual_ = (only_ ? only_ : tuned_ ? tuned_ : horizon_free_).get();
  findings_ = usual_->findings();
  if (project_.scale.tick > 1)
    findings_.notes.push_back(fmt::format(
        "every time is a multiple of {}, so the search counts in such steps", project_.scale.tick));
  if (configuration.formulation == automatic) {
    name_ = "horizon-free";
    const std::int64_t memory = std::min(usable_bytes(), budget.memory_limit().value_or(INT64_MAX));
    most_bytes_ = std::min<Work>(most_bytes_, memory / project_.tuning->memory_per_byte);
  }

  if (tuned_ && horizon_free_) choose_automatically(*reduction.analysis);
}

void Choice::choose_automatically(const Analysis& analysis) {
  const Tuning& tuning = *project_.tuning;
  likely_bound_ = findings_.lower_bound + findings_.lower_bound.times(tuning.likely_excess);
  const Work indexed = tuned_->estimate({likely_bound_}).bytes;
  const Work free = horizon_free_->estimate({likely_bound_}).bytes;
  const bool is_compact = project_.activity_count <= compact_activities &&
                          static_cast<double>(indexed) > compact_ratio * static_cast<double>(free);
  const char* why = nullptr;
  if (project_.features.has(Feature::changeovers)) {
    why = "changeovers depend on the order";
  } else if (project_.features.has(Feature::kept_order)) {
    why = "an order is kept";
  } else if (project_.features.has(Feature::tubes)) {
    why = "tubes are served one after another";
  } else if (project_.features.has(Feature::modes) && is_disjunctive(analysis) && free < indexed) {
    why = "modes choose among single resources";
  } else if (has_long_times(project_, analysis.lower_bound +
                                          analysis.lower_bound.times(tuning.likely_excess)) &&
             (project_.activity_count <= few_activities || is_compact ||
              outgrown(tuning, indexed, free))) {
    why = "times are long";
  } else if (indexed > most_bytes_ && project_.tests() <= few_tests && free < indexed) {
    why = "listing every moment would not fit in memory";
  }
  if (why != nullptr)
    usual_ = horizon_free_.get();
  else
    name_ = "tuned";
  if (findings_.contradiction) return;
  const std::string way =
      why != nullptr ? fmt::format("{}, so the solver is asked which activity comes first", why)
                     : "the solver is asked what runs at each moment";
  findings_.notes.push_back(
      fmt::format("{} (encoding {}, about {} kB a question{})", way, name_,
                  divide_up(why != nullptr ? free : indexed, 1000),
                  why == nullptr && indexed > most_bytes_ ? ", so only parts are asked" : ""));
}

Choice::Pick Choice::pick(const Request& request) const {
  const bool both = tuned_ && horizon_free_;
  if (both && has_time_index() && request.without_index)
    return {horizon_free_->estimate(request), "horizon-free"};

  Estimate usual = usual_->estimate(request);
  const bool as_chosen = request.bound <= likely_bound_ &&
                         project_.criterion() == Criterion::makespan && usual.bytes <= most_bytes_;
  if (!both || !has_time_index() || as_chosen ||
      usual.bytes <= std::min(megabytes(project_.tuning->outgrown_mb), most_bytes_))
    return {std::move(usual)};
  Estimate other = horizon_free_->estimate(request);
  const bool only_one_fits = usual.bytes > most_bytes_ && other.bytes <= most_bytes_;
  if (!only_one_fits && !outgrown(*project_.tuning, usual.bytes, other.bytes))
    return {std::move(usual)};
  return {std::move(other), "horizon-free, since this horizon is long"};
}

}  // namespace samsp
