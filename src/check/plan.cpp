#include "check/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "model/successions.hpp"
#include "model/time_text.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

bool runs_as_planned(const Placed& one) {
  return one.way == &one.activity->ways()[one.planned->mode] &&
         std::ranges::all_of(one.planned->arms, [&](const auto& each) {
           return !one.arms.contains(each.first) || one.arms.at(each.first) == each.second;
         });
}

class PlanJudge {
 public:
  PlanJudge(const Instance& instance, const std::vector<Placed>& placed)
      : instance_(instance), placed_(placed) {}

  std::vector<Violation> violations() && {
    for (const Placed& one : placed_) {
      if (instance_.now) check_past(one, *instance_.now);
    }
    for (const Placed& one : placed_) {
      if (instance_.keeps_order && one.planned != nullptr && !runs_as_planned(one))
        report("order", name(one) + " must keep its mode and its arms");
    }
    for (const auto& [first, second, place] : successions_of(instance_)) {
      if (time_of(first) > time_of(second))
        report("order", fmt::format("on {}, {} must not come after {}", in_quotes(*place),
                                    words(first), words(second)));
    }
    return std::move(violations_);
  }

 private:
  void report(const char* rule, std::string message) {
    violations_.push_back({rule, std::move(message), {instance_.plan_file}});
  }

  std::string text(Time time) const { return time_text(instance_, time); }
  std::string name(const Placed& one) const { return activity_name(instance_, one); }

  const Placed& activity_of(const KeptEvent& event) const {
    return *std::ranges::lower_bound(placed_, event.activity, {}, [](const Placed& one) {
      return std::array{one.type, one.copy, one.index};
    });
  }
  Time time_of(const KeptEvent& event) const {
    return event.is_end ? activity_of(event).end : activity_of(event).start;
  }
  std::string words(const KeptEvent& event) const {
    return fmt::format("the {} of {} at {}", event.is_end ? "end" : "start",
                       name(activity_of(event)), text(time_of(event)));
  }

  void check_past(const Placed& one, Time now) {
    const Planned planned = one.planned != nullptr ? *one.planned : Planned{};
    if (planned.hold == Planned::Hold::advice && one.start < now)
      report("past", fmt::format("{} starts at {}, but had not started by {}", name(one),
                                 text(one.start), text(now)));
    if (planned.hold == Planned::Hold::kept &&
        (one.start != planned.start || !runs_as_planned(one)))
      report("past", fmt::format("{} started at {}, and must keep its start and mode{}", name(one),
                                 text(planned.start), planned.arms.empty() ? "" : " and arm"));
  }

  const Instance& instance_;
  const std::vector<Placed>& placed_;
  std::vector<Violation> violations_;
};

}  // namespace

std::vector<Violation> plan_violations(const Instance& instance,
                                       const std::vector<Placed>& placed) {
  return PlanJudge(instance, placed).violations();
}

}  // namespace samsp
