#include "encoding/horizon_free/reordering.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>

#include "encoding/horizon_free/groups.hpp"
#include "encoding/load.hpp"
#include "encoding/machine/groups.hpp"
#include "encoding/objectives.hpp"
#include "temporal/kept_order.hpp"
#include "temporal/value_windows.hpp"
#include "temporal/visits.hpp"

namespace samsp {
namespace {

using Point = KeptOrder::Point;
using Freed = KeptOrder::Use;

class TrackWriter {
 public:
  /// `moments` numbers the symbols of all tracks.
  TrackWriter(Differences& differences, const KeptOrder::Track& track, int& moments)
      : differences_(differences),
        formula_(differences.context().formula),
        track_(track),
        cumulative_(*track.cumulative),
        moments_(moments) {
    if (!cumulative_.has_tubes(differences.context().project)) return;
    for (const Freed& use : track.kept)
      kept_ranks_.try_emplace(tube_of(use), count_of(kept_ranks_));
  }

  void write() {
    open_cumulative_group(differences_.context(), cumulative_, "around what is freed");
    const bool exclusive = std::ranges::all_of(cumulative_.intervals, [&](const Interval& each) {
      return each.length > 0 && each.amount == cumulative_.capacity;
    });
    for (const Freed& freed : track_.freed) {
      if (cumulative_.has_tubes(differences_.context().project)) keep_tubes_apart(freed);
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
  Lit by(Point first, Point second, Ticks lead = 0) const {
    return differences_.at_least(first.node, second.node, first.offset - second.offset + lead);
  }
  bool surely_by(Point first, Point second, Ticks lead = 0) const {
    return differences_.certain(first.node, second.node, first.offset - second.offset + lead);
  }

  Lit runs(const Freed& use) const { return differences_.context().holds(use.interval->guard); }

  Ticks changeover(const Freed& first, const Freed& next) const {
    const Calendar* calendar = cumulative_.changeovers(differences_.context().project);
    return calendar != nullptr ? calendar->changeover(first.interval->to, next.interval->from) : 0;
  }

  int tube_of(const Freed& use) const {
    return differences_.context().project.groups[use.interval->group].tube;
  }

  /// The one tube is served before the other. Two that both have kept uses keep their order.
  Lit precedes(int tube, int other) {
    if (tube > other) return !precedes(other, tube);
    if (are_in_line(differences_.context().project, cumulative_.resource, tube, other))
      return Lit::constant(true);
    if (kept_ranks_.contains(tube) && kept_ranks_.contains(other))
      return Lit::constant(kept_ranks_[tube] < kept_ranks_[other]);
    const auto [known, is_new] = precedes_.try_emplace({tube, other});
    if (is_new)
      known->second =
          formula_.declare_bool("precedes." + cumulative_name(cumulative_), {tube + 1, other + 1});
    return known->second;
  }

  void keep_tubes_apart(const Freed& use) {
    for (const std::vector<Freed>* others : {&track_.kept, &track_.freed}) {
      for (const Freed& other : *others) {
        if (tube_of(use) == tube_of(other) || std::min(tube_of(use), tube_of(other)) < 0) continue;
        const Lit is_first = precedes(tube_of(use), tube_of(other));
        formula_.clause({!runs(use), !runs(other), !is_first, by(*use.begin, *other.begin)});
        formula_.clause({!runs(use), !runs(other), is_first, by(*other.begin, *use.begin)});
      }
    }
  }

  /// Every pair gets its changeover, which is more than neighbours need. Uses that may share a pack
  /// may start together instead.
  void keep_apart(const Freed& use) {
    if (const Calendar* calendar = cumulative_.changeovers(differences_.context().project))
      formula_.clause({!runs(use), by({differences_.context().project.start()}, *use.begin,
                                      calendar->opening(use.interval->from))});
    std::vector<Addend> companions;
    for (const std::vector<Freed>* others : {&track_.kept, &track_.freed}) {
      for (const Freed& other : *others) {
        const bool may_share =
            use.interval->batch >= 0 && use.interval->batch == other.interval->batch;
        const Ticks to_other = changeover(use, other);
        const Ticks from_other = changeover(other, use);
        if (&other == &use || use.interval->guard.excludes(other.interval->guard) ||
            (others == &track_.freed && &other < &use && !may_share) ||
            surely_by(*use.end, *other.begin, to_other) ||
            surely_by(*other.end, *use.begin, from_other))
          continue;
        Lit together = Lit::constant(false);
        if (may_share) {
          together =
              formula_.declare_bool("together." + cumulative_name(cumulative_), {++moments_});
          formula_.clause({!together, by(*use.begin, *other.begin)});
          formula_.clause({!together, by(*other.begin, *use.begin)});
          companions.push_back({{other.load, together}});
        }
        formula_.clause({!runs(use), !runs(other), by(*use.end, *other.begin, to_other),
                         by(*other.end, *use.begin, from_other), together});
      }
    }
    if (!companions.empty())
      limit_by_totalizer(formula_, simplified(formula_, companions, cumulative_.room() - use.load),
                         fmt::format("pack.{}.{}", cumulative_name(cumulative_), ++moments_));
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
      if ((!begun.is_true() && !ended.is_false()) || !runs(*freed).is_true()) {
        under_way = formula_.declare_bool(stem + ".freed", {count_of(shares)});
        formula_.clause({!runs(*freed), !begun, ended, under_way});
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
  int& moments_;
  /// By tube, and by pair of tubes.
  std::map<int, int> kept_ranks_;
  std::map<std::pair<int, int>, Lit> precedes_;
};

/// Calls `visit(node, last, next)` for each gap that clocks and breaks leave in a window.
template <class Visit>
void for_each_gap(const Network& network, const Windows& windows, Visit visit) {
  for (int node = 0; node < network.size(); ++node) {
    if (network.allowed(node) == nullptr) continue;
    const AllowedStarts& allowed = *network.allowed(node);
    for (Ticks last = allowed.last_in_run(windows.earliest[node]); last < windows.latest[node];) {
      const Ticks next = allowed.next(last + 1);
      if (!visit(node, last, next)) return;
      last = next < far_off ? allowed.last_in_run(next) : far_off;
    }
  }
}

/// By decision and option: whether it is taken. Only the open decisions get variables.
void write_open_decisions(const Subject& subject, const KeptOrder& order, Query& query) {
  Formula& formula = query.formula;
  formula.open_group("decisions", "Modes. Each freed activity takes one.");
  for (const Group& group : subject.project.groups) {
    for (const int step : group.decisions) {
      if (order.open_decisions()[query.modes.size()]) {
        write_decision(subject, query, group, step);
        continue;
      }
      std::vector<Lit>& options =
          query.modes.emplace_back(group.steps[step].modes.size(), Lit::constant(false));
      options[query.request.kept.modes[group.activity(0, step)]] = Lit::constant(true);
    }
  }
}

/// The durations and breaks of the options, which the network leaves out.
void write_open_modes(Differences& differences, const KeptOrder& order, const Group& group,
                      int index) {
  const Context& context = differences.context();
  const Step& step = group.steps[index];
  const Point start = order.point(group.activity(0, index));
  const int origin = context.project.start();
  for (int option = 0; option < count_of(step.modes); ++option) {
    const Lit chosen = context.chosen(group.first_decision + step.decision, option);
    const Ticks end = start.offset + step.modes[option].duration;
    if (step.end_step >= 0) {
      const Point mark = order.point(group.activity(0, step.end_step));
      differences.require_apart(chosen, start.node, mark.node, end - mark.offset);
      differences.require_apart(chosen, mark.node, start.node, mark.offset - end);
    }
    for (const Demand& demand : step.modes[option].demands) {
      if (demand.amount > context.project.instance->resources[demand.resource].capacity)
        context.formula.require(!chosen);
      for (const Span& off : context.project.calendars[demand.resource].breaks)
        context.formula.clause({!chosen, differences.at_least(start.node, origin, end - off.begin),
                                differences.at_least(origin, start.node, off.end - start.offset)});
    }
  }
}

void encode_reordering(const Subject& subject, const std::shared_ptr<const KeptOrder>& order,
                       const Windows& windows, Query& query) {
  Formula& formula = query.formula;
  for (int node = 0; node <= subject.project.end(); ++node)
    query.starts[node] = windows.earliest[node].count();
  write_open_decisions(subject, *order, query);
  const Context context{subject, windows, formula, query.starts,
                        [&](int decision, int option) { return query.modes[decision][option]; }};
  Differences differences(context, false);
  for (const Group& group : subject.project.groups) {
    for (int index = 0; index < group.size(); ++index) {
      const int decision = group.steps[index].decision;
      if (decision >= 0 && order->open_decisions()[group.first_decision + decision])
        write_open_modes(differences, *order, group, index);
    }
  }
  int moments = 0;
  for (const KeptOrder::Track& track : order->tracks())
    TrackWriter(differences, track, moments).write();
  for (const auto& [use, arm] : order->arms())
    query.arms.try_emplace(use, arm, Lit::constant(false))
        .first->second.push_back(Lit::constant(true));
  formula.open_group("calendar", "The starts that clocks and breaks forbid.");
  const int start = subject.project.start();
  for_each_gap(order->network(), windows, [&](int node, Ticks last, Ticks next) {
    formula.clause(
        {differences.at_least(node, start, -last), differences.at_least(start, node, next)});
    return true;
  });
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
  query.complete = [order](const Starts& starts) {
    return order->earliest(starts).value_or(starts);
  };
}

}  // namespace

Estimate estimate_reordering(const Subject& subject, const Request& request) {
  constexpr Work bytes_per_pair = 200;
  const auto order = std::make_shared<const KeptOrder>(subject.project, subject.analysis,
                                                       request.kept, request.roles);
  Windows windows = order->windows(horizon_under(subject.project, request.bound), request.earliest,
                                   request.latest);
  if (windows.empty) return {0, [](Query& query) { query.formula.clause({}); }};
  Work pairs = 0;
  for_each_gap(order->network(), windows,
               [&](int, Ticks, Ticks) { return bytes_per_pair * ++pairs < limits::query_bytes; });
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
  return {bytes_per_pair * pairs, [&subject, order, windows = std::move(windows)](Query& query) {
            encode_reordering(subject, order, windows, query);
          }};
}

}  // namespace samsp
