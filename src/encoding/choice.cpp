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
    findings_.notes.push_back(
        fmt::format("queries count time in steps of {}", project_.scale.tick));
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
  const auto kilobytes = [](Work bytes) { return divide_up(bytes, 1000); };
  const bool is_compact =
      project_.activity_count <= tuning.compact_activities &&
      static_cast<double>(indexed) > tuning.compact_ratio * static_cast<double>(free);
  std::string why = fmt::format("a time index fits: about {} kB a query", kilobytes(indexed));
  if (project_.features.has(Feature::changeovers)) {
    usual_ = horizon_free_.get();
    why = fmt::format("changeovers compare uses in pairs: about {} kB a query", kilobytes(free));
  } else if (project_.features.has(Feature::modes) && is_disjunctive(analysis) && free < indexed) {
    usual_ = horizon_free_.get();
    why = fmt::format(
        "modes choose among single resources: about {} kB a query, against {} kB with a time index",
        kilobytes(free), kilobytes(indexed));
  } else if (has_long_times(project_, analysis.lower_bound +
                                          analysis.lower_bound.times(tuning.likely_excess)) &&
             (project_.activity_count <= tuning.few_activities || is_compact ||
              outgrown(tuning, indexed, free))) {
    usual_ = horizon_free_.get();
    why = fmt::format("times are long: about {} kB a query, against {} kB with a time index",
                      kilobytes(free), kilobytes(indexed));
  } else if (indexed > most_bytes_ && project_.tests() <= tuning.few_tests && free < indexed) {
    usual_ = horizon_free_.get();
    why = fmt::format("a time index would not fit: about {} kB a query, against {} kB",
                      kilobytes(free), kilobytes(indexed));
  } else {
    name_ = "tuned";
    if (indexed > most_bytes_)
      why = fmt::format("a time index fits for parts of the question, of about {} kB in all",
                        kilobytes(indexed));
  }
  if (!findings_.contradiction)
    findings_.notes.push_back(fmt::format("encoding {}, since {}", name_, why));
}

Choice::Pick Choice::pick(const Request& request) const {
  const bool both = tuned_ && horizon_free_;
  if (both && has_time_index() && (request.without_index || !request.kept.empty()))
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
