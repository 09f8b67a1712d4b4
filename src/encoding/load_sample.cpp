#include "encoding/load_sample.hpp"

#include <algorithm>
#include <map>

#include "encoding/load.hpp"
#include "encoding/packs.hpp"
#include "support/tuning.hpp"

namespace samsp {

/// Size at which a sample is cut off.
constexpr double sample_mb = 8;
/// Most starts of a pack that count in estimating a query's size.
constexpr int sample_starts = 200;

void write_sample_load(const Context& context, const Cumulative& cumulative, Ticks time) {
  const Windows& windows = context.windows;
  const std::string stem = cumulative_name(cumulative) + "." + context.names.node(0);
  const Lit open = context.formula.declare_bool(stem);
  const Moment moment{time, time, [&](int activity, Ticks offset) {
                        if (windows.latest[activity] + offset <= time) return Lit::constant(true);
                        return windows.earliest[activity] + offset > time ? Lit::constant(false)
                                                                          : open;
                      }};
  std::vector<Share> shares;
  std::map<int, std::pair<Ticks, std::vector<Addend>>> batches;
  for (Interval const& interval : cumulative.intervals) {
    Addend level =
        Level(context, interval, moment, [&] { return "running." + stem; }).times(interval.amount);
    if (interval.batch < 0) {
      shares.push_back({std::move(level), &interval});
    } else {
      batches[interval.batch].first = interval.length;
      batches[interval.batch].second.push_back(std::move(level));
    }
  }
  for (auto& [batch, riders] : batches) {
    const Ticks starts = std::min<Ticks>(riders.first, sample_starts);
    for (const Addend& units : pack_units(context, cumulative, std::move(riders.second), stem))
      shares.insert(shares.end(), starts.count(), {units});
  }
  limit_load(context, cumulative, std::move(shares), "load." + stem);
}

bool is_plain(const Cumulative& cumulative) {
  return cumulative.pack == 1 &&
         std::ranges::all_of(cumulative.intervals, [](const Interval& each) {
           return each.amount == 1 && each.guard.always();
         });
}

Work sample_bytes(const Subject& subject, const Windows& windows,
                  const std::function<void(const Context&)>& write) {
  Formula formula({}, static_cast<std::size_t>(megabytes(sample_mb)));
  std::vector<Term> starts(subject.project.end() + 1);
  try {
    const Lit mode = subject.project.decision_count > 0
                         ? formula.declare_bool("mode." + subject.names.node(0))
                         : Lit();
    write({subject, windows, formula, starts, [mode](int, int) { return mode; }});
  } catch (const QueryTooLarge&) {  // NOLINT(bugprone-empty-catch): what was written counts.
  }
  return formula.bytes();
}

}  // namespace samsp
