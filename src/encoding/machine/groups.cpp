#include "encoding/machine/groups.hpp"

#include <algorithm>

#include "support/tuning.hpp"
#include "temporal/visits.hpp"

namespace samsp {
namespace {

constexpr Work per_comparison = 90;

class MachineSize {
 public:
  MachineSize(const Subject& subject, const Windows& windows, bool time_index)
      : subject_(subject), windows_(windows), time_index_(time_index) {}

  Work of_steps(const Group& group) const {
    Work bytes = 0;
    for (int i = 0; i < group.copies() * group.size(); ++i) {
      const Step& step = group.steps[i % group.size()];
      const Span window = window_of(group.first_activity + i);
      bytes +=
          per_comparison * count_of(step.modes) * (step.end_step < 0 ? 2 : 2 + clauses(window));
      for (const PeriodicWindow& clock : step.clocks) {
        const std::int64_t turns = (window.end - window.begin) / clock.period + 1;
        bytes += per_comparison *
                 (time_index_ || turns <= subject_.project.tuning->clock_turns ? turns : 2);
      }
    }
    return bytes;
  }

  /// A few uses stand for all.
  Work of_uses(const CalendarUses& served) const {
    constexpr int samples = 50;
    const Calendar& calendar = subject_.project.calendars[served.resource];
    std::vector<std::pair<const Interval*, Span>> uses;
    int count = 0;
    for (const Interval& use : served.uses) count += subject_.copies(use);
    const int stride = count / samples + 1;
    int index = 0;
    for (const Interval& use : served.uses) {
      for (int copy = 0; copy < subject_.copies(use); ++copy) {
        if (index++ % stride == 0)
          uses.emplace_back(&use, window_of(subject_.activity(use, *use.begin, copy)));
      }
    }
    Work bytes = 0;
    for (const auto& [a, window] : uses) {
      const Span reach{window.begin, window.end + a->length};
      bytes += per_comparison * stride *
               (std::ranges::lower_bound(calendar.breaks, reach.end, {}, &Span::begin) -
                std::ranges::upper_bound(calendar.breaks, reach.begin, {}, &Span::end));
      for (const auto& [b, other] : uses) {
        if (calendar.states == 0) break;
        const Ticks direct = calendar.changeover(a->to, b->from);
        const Span shared{std::max(window.begin, other.begin), std::min(window.end, other.end)};
        if (shared.end + direct + a->length < shared.begin) continue;
        const int comparisons = direct > served.least[a->to * calendar.states + b->from] ? 5 : 1;
        bytes += per_comparison * stride * stride * comparisons * calendar.arms * clauses(shared);
      }
    }
    return bytes;
  }

  Work of_tubes(int resource) const {
    Work tubes = 0;
    Work bytes = 0;
    for (const auto& [tube, visits] : visits_to(subject_.project, resource)) {
      tubes += visits.size() > 1 ? 1 : 0;
      for (const Visit& each : visits) bytes += per_comparison * clauses(window_of(each.activity));
    }
    return bytes * (2 + tubes);
  }

 private:
  Span window_of(int node) const { return {windows_.earliest[node], windows_.latest[node]}; }
  /// For one comparison of two starts.
  Work clauses(Span window) const {
    return time_index_ ? std::max<Ticks>(window.end - window.begin, 1).count() : 1;
  }

  const Subject& subject_;
  const Windows& windows_;
  bool time_index_;
};

}  // namespace

void write_machine(Timing& timing, Query& query) {
  write_modes(timing);
  write_linear_modes(timing.context());
  write_clocks(timing);
  for (const CalendarUses& served : timing.context().analysis.calendar_uses) {
    write_breaks(timing, served);
    write_changeovers(timing, query, served);
  }
  for (int resource = 0; resource < count_of(timing.context().project.calendars); ++resource)
    write_tubes(timing, resource);
  if (timing.context().analysis.links.empty()) return;
  timing.context().formula.open_group(
      "kept-order", "The kept order. Starts and ends follow each other as they did before.");
  for (const Arc& link : timing.context().analysis.links)
    timing.require_apart(Lit::constant(true), link.from, link.to, link.lag);
}

Work machine_bytes(const Subject& subject, const Windows& windows, bool time_index) {
  if (windows.empty) return 0;
  const MachineSize size(subject, windows, time_index);
  Work bytes = per_comparison * count_of(subject.analysis.links);
  for (const Group& group : subject.project.groups) bytes += size.of_steps(group);
  for (const CalendarUses& served : subject.analysis.calendar_uses) bytes += size.of_uses(served);
  for (int resource = 0; resource < count_of(subject.project.calendars); ++resource)
    bytes += size.of_tubes(resource);
  return bytes;
}

}  // namespace samsp
