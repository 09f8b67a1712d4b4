#include "check/tubes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "model/time_text.hpp"
#include "model/tubes.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

class TubeJudge {
 public:
  TubeJudge(const Instance& instance, const Tubes& tubes, int resource, Time period,
            std::vector<Violation>& violations)
      : instance_(instance),
        tubes_(tubes),
        index_(resource),
        resource_(instance.resources[resource]),
        period_(period),
        violations_(violations) {}

  void judge(const std::vector<Placed>& placed) {
    for (const Placed& one : placed) {
      const int tube = tubes_.of_test[one.type][one.copy];
      if (tube < 0 || one.use_of(index_) == nullptr) continue;
      auto& [first, last] = visits_.try_emplace(tube, &one, &one).first->second;
      if (one.start < first->start) first = &one;
      if (one.start > last->start) last = &one;
      uses_.push_back({phase(one.start), tube, &one});
      if (period_ > 0) uses_.push_back({phase(one.start) + period_, tube, &one});
    }
    std::ranges::stable_sort(uses_, {}, &TubeUse::time);
    for (const auto& [tube, visit] : visits_) check_together(tube, visit);
    if (resource_.samples == Samples::in_order) check_order();
  }

 private:
  /// In a cycle, one of its repetitions within the first two periods.
  struct TubeUse {
    Time time = 0;
    int tube = 0;
    const Placed* placed = nullptr;
  };
  /// The first use by a tube, and the last.
  using Visit = std::pair<const Placed*, const Placed*>;

  Time phase(Time time) const {
    return period_ > 0 ? time - divide_down(time, period_) * period_ : time;
  }

  std::string name(const Placed& one) const {
    const std::string& sample = one.tests->sample;
    return fmt::format("{}{} at {}", activity_name(instance_, one),
                       sample.empty() ? "" : " for sample " + in_quotes(sample),
                       time_text(instance_, one.start));
  }

  void check_together(int tube, Visit visit) {
    const auto [first, last] = visit;
    const Time shift = phase(first->start) - first->start;
    for (auto use = std::ranges::upper_bound(uses_, first->start + shift, {}, &TubeUse::time);
         use != uses_.end() && use->time < last->start + shift; ++use) {
      const bool is_same_period = use->time - use->placed->start == shift;
      if (use->tube == tube && is_same_period) continue;
      violations_.push_back(
          {"samples",
           fmt::format("{} serves a tube in one visit, but {}{} lies between {} and {}",
                       in_quotes(resource_.id), is_same_period ? "" : "a repetition of ",
                       name(*use->placed), name(*first), name(*last)),
           resource_.origin});
      return;
    }
  }

  void check_order() {
    std::map<Amount, std::vector<Visit>> by_weight;
    for (const auto& [tube, visit] : visits_) by_weight[tubes_.weights[tube]].push_back(visit);
    const auto require = [&](const Placed& earlier, const Placed& later, Time shift) {
      if (earlier.start <= later.start + shift) return;
      violations_.push_back(
          {"samples",
           fmt::format("{} serves tubes in order, but {}{} comes before {}",
                       in_quotes(resource_.id), shift > 0 ? "the next period's " : "", name(later),
                       name(earlier)),
           resource_.origin});
    };
    for (const auto& [weight, visits] : by_weight) {
      for (int next = 1; next < count_of(visits); ++next)
        require(*visits[next - 1].second, *visits[next].first, 0);
      if (period_ > 0 && visits.size() > 1)
        require(*visits.back().second, *visits.front().first, period_);
    }
  }

  const Instance& instance_;
  const Tubes& tubes_;
  int index_;
  const Resource& resource_;
  Time period_;
  std::vector<Violation>& violations_;
  std::vector<TubeUse> uses_;
  std::map<int, Visit> visits_;
};

}  // namespace

std::vector<Violation> tube_violations(const Instance& instance, const std::vector<Placed>& placed,
                                       Time period) {
  std::vector<Violation> violations;
  if (!instance.has_tubes()) return violations;
  const Tubes tubes(instance);
  for (int resource = 0; resource < count_of(instance.resources); ++resource) {
    if (instance.resources[resource].samples != Samples::any)
      TubeJudge(instance, tubes, resource, period, violations).judge(placed);
  }
  return violations;
}

}  // namespace samsp
