#include <fmt/format.h>

#include "encoding/horizon_free/groups.hpp"
#include "encoding/level.hpp"
#include "encoding/load.hpp"

namespace samsp {
namespace {

/// The load `offset` after `node` starts. `rising` is the interval that begins then, if any.
void write_peak(Differences& differences, const Cumulative& cumulative, const Interval* rising,
                int node, Ticks offset) {
  const Context& context = differences.context();
  const Moment moment{context.windows.earliest[node] + offset,
                      context.windows.latest[node] + offset, [&](int activity, Ticks lead) {
                        return differences.at_least(activity, node, lead - offset);
                      }};
  const std::string at = fmt::format(
      "{}.{}.at.{}", cumulative_name(cumulative),
      rising == nullptr ? 0 : rising - cumulative.intervals.data() + 1, context.names.node(node));
  std::vector<Share> shares;
  for (const Interval& interval : cumulative.intervals) {
    if (rising != nullptr && rising != &interval &&
        (kept_apart(cumulative, interval, *rising) || interval.guard.excludes(rising->guard)))
      continue;
    const auto stem = [&] {
      return fmt::format("{}.{}.{}", span_name(context, interval),
                         &interval - cumulative.intervals.data() + 1, at);
    };
    Interval counted = interval;
    if (kept_apart(cumulative, interval, interval)) counted.most_at_once = 1;
    shares.push_back({Level(context, counted, moment, stem).times(interval.amount), &interval});
  }
  limit_load(context, cumulative, std::move(shares), "load." + at);
}

}  // namespace

void write_peaks(Differences& differences, const Cumulative& cumulative, int stride) {
  const Context& context = differences.context();
  open_cumulative_group(context, cumulative, "wherever the load can rise");
  bool held_from_the_start = false;
  int peaks = stride / 2;
  for (const Interval& interval : cumulative.intervals) {
    held_from_the_start = held_from_the_start || !interval.begin;
    const bool alone = std::ranges::all_of(cumulative.intervals, [&](const Interval& other) {
      return kept_apart(cumulative, interval, other);
    });
    for (int copy = 0; interval.begin && !alone && copy < context.copies(interval); ++copy) {
      if (++peaks % stride != 0) continue;
      write_peak(differences, cumulative, &interval,
                 context.activity(interval, *interval.begin, copy), interval.begin->offset);
    }
  }
  if (held_from_the_start) write_peak(differences, cumulative, nullptr, context.project.start(), 0);
}

}  // namespace samsp
