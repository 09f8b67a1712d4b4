#include "encoding/horizon_free/reordering.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>

#include "encoding/horizon_free/groups.hpp"
#include "encoding/load.hpp"
#include "encoding/objectives.hpp"
#include "temporal/kept_order.hpp"
#include "temporal/value_windows.hpp"

namespace samsp {
namespace {

using Point = KeptOrder::Point;
using Freed = KeptOrder::Freed;

class TrackWriter {
 public:
  TrackWriter(Differences& differences, const KeptOrder::Track& track)
      : differences_(differences),
        formula_(differences.context().formula),
        track_(track),
        cumulative_(*track.cumulative) {}

  void write() {
    open_cumulative_group(differences_.context(), cumulative_, "around what is freed");
    const bool exclusive = std::ranges::all_of(cumulative_.intervals, [&](const Interval& each) {
      return kept_apart(cumulative_, each, each) && each.bounded();
    });
    for (const Freed& freed : track_.freed) {
      if (exclusive) {
        keep_apart(freed);
      } else if (freed.begin) {
        limit_at(*freed.begin, -1);
      }
    }
    for (int rise = 0; !exclusive && rise < count_of(track_.rises); ++rise)
      limit_at(track_.rises[rise].at, rise);
  }

 private:
  Lit by(Point first, Point second) const {
    return differences_.at_least(first.node, second.node, first.offset - second.offset);
  }
  bool surely_by(Point first, Point second, Ticks lead = 0) const {
    return differences_.certain(first.node, second.node, first.offset - second.offset + lead);
  }

  void separate(Point begin, Point end, Point other_begin, Point other_end) {
    if (!surely_by(end, other_begin) && !surely_by(other_end, begin))
      formula_.clause({by(end, other_begin), by(other_end, begin)});
  }

  void keep_apart(const Freed& freed) {
    for (int k = 0; k < count_of(track_.falls); ++k)
      separate(*freed.begin, *freed.end, track_.rises[k + 1].at, track_.falls[k].at);
    for (const Freed* other = track_.freed.data(); other != &freed; ++other)
      separate(*freed.begin, *freed.end, *other->begin, *other->end);
  }

  /// The kept load at the moment, as far as it exceeds `base`. `rise` is the kept one that happens
  /// then, or -1.
  Addend kept_load(Point moment, int rise, Amount base, const std::string& stem) {
    const auto& rises = track_.rises;
    const auto& falls = track_.falls;
    const int fallen =
        prefix_length(count_of(falls), [&](int k) { return surely_by(falls[k].at, moment); });
    const int risen =
        prefix_length(count_of(rises), [&](int k) { return surely_by(rises[k].at, moment); });
    std::map<Amount, Lit> levels;
    for (int r = rise < 0 ? risen - 1 : rise; r < (rise < 0 ? count_of(rises) : rise + 1); ++r) {
      if (surely_by(moment, rises[r].at, 1)) break;
      for (int f = fallen; f <= count_of(falls); ++f) {
        const Amount load = rises[r].total - (f > 0 ? falls[f - 1].total : 0);
        if (load <= base) break;
        // The kept order rules this out.
        if (load > cumulative_.capacity) continue;
        const auto [level, fresh] = levels.try_emplace(load - base);
        if (fresh) level->second = formula_.declare_bool(stem + ".kept", {load});
        const Lit over = f < count_of(falls) ? by(falls[f].at, moment) : Lit::constant(false);
        formula_.clause({!by(rises[r].at, moment), over, level->second});
        if (over.is_false()) break;
      }
    }
    Addend addend;
    for (const auto& [weight, level] : levels) {
      if (!addend.empty()) formula_.clause({!level, addend.back().literal});
      addend.push_back({weight, level});
    }
    return addend;
  }

  void limit_at(Point moment, int rise) {
    std::vector<const Freed*> near;
    Amount most = 0;
    for (const Freed& freed : track_.freed) {
      if ((freed.begin && surely_by(moment, *freed.begin, 1)) ||
          (freed.end && surely_by(*freed.end, moment)))
        continue;
      near.push_back(&freed);
      most += freed.interval->amount;
    }
    if (near.empty()) return;
    const std::string stem = fmt::format("load.{}.{}", cumulative_name(cumulative_), ++moments_);
    const Amount base = std::max<Amount>(cumulative_.capacity - most, 0);
    std::vector<Share> shares{{kept_load(moment, rise, base, stem)}};
    if (shares[0].addend.empty() && most <= cumulative_.capacity) return;
    for (const Freed* freed : near) {
      const Lit begun = freed->begin ? by(*freed->begin, moment) : Lit::constant(true);
      const Lit ended = freed->end ? by(*freed->end, moment) : Lit::constant(false);
      Lit under_way = begun.is_true() ? !ended : begun;
      if (!begun.is_true() && !ended.is_false()) {
        under_way = formula_.declare_bool(stem + ".freed", {count_of(shares)});
        formula_.clause({!begun, ended, under_way});
      }
      shares.push_back({{{freed->interval->amount, under_way}}});
    }
    limit_load(differences_.context(),
               {cumulative_.kind, cumulative_.id, cumulative_.capacity - base}, shares, stem);
  }

  Differences& differences_;
  Formula& formula_;
  const KeptOrder::Track& track_;
  const Cumulative& cumulative_;
  int moments_ = 0;
};

void encode_reordering(const Subject& subject, const std::shared_ptr<const KeptOrder>& order,
                       const Windows& windows, Query& query) {
  Formula& formula = query.formula;
  if (windows.empty) return formula.clause({});
  for (int node = 0; node <= subject.project.end(); ++node)
    query.starts[node] = windows.earliest[node].count();
  const Context context{subject, windows, formula, query.starts};
  Differences differences(context, false);
  for (const KeptOrder::Track& track : order->tracks()) TrackWriter(differences, track).write();
  write_objectives(differences, query, [&](int activity) {
    return std::pair(order->point(activity).node, order->point(activity).offset);
  });
  formula.open_group("lags", "Lags, with those that pass through the kept order.");
  std::vector<bool> variables(windows.earliest.size());
  for (int node = 0; node < count_of(variables); ++node)
    variables[node] = differences.has_variable(node);
  for (const Arc& arc : order->paths_between(variables, windows, formula.budget()))
    formula.require(differences.atom(arc.from, arc.to, arc.lag));
  std::copy_n(windows.earliest.begin(), query.earliest.size(), query.earliest.begin());
  query.complete = [order](const Starts& starts) { return order->earliest_from(starts); };
}

}  // namespace

Estimate estimate_reordering(const Subject& subject, const Request& request) {
  constexpr Work bytes_per_pair = 200;
  const auto order = std::make_shared<const KeptOrder>(subject.project, subject.analysis,
                                                       request.kept, request.freed);
  Windows windows = order->windows(horizon_under(subject.project, request.bound), request.earliest,
                                   request.latest);
  Work pairs = 0;
  for (const KeptOrder::Track& track : order->tracks()) {
    const auto rises_before = [&](const std::vector<Ticks>& times, Ticks time) {
      return prefix_length(count_of(track.rises), [&](int k) {
        return times[track.rises[k].at.node] + track.rises[k].at.offset < time;
      });
    };
    for (const Freed& freed : track.freed) {
      const Ticks from = freed.begin ? windows.earliest[freed.begin->node] : 0;
      const Ticks to = freed.end ? windows.latest[freed.end->node] + freed.end->offset : far_off;
      pairs += count_of(track.freed) / 2 +
               std::max(rises_before(windows.earliest, to) - rises_before(windows.latest, from), 0);
    }
  }
  return {windows.empty ? 0 : bytes_per_pair * pairs,
          [&subject, order, windows = std::move(windows)](Query& query) {
            encode_reordering(subject, order, windows, query);
          }};
}

}  // namespace samsp
