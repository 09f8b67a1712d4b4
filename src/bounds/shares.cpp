#include "bounds/shares.hpp"

#include "bounds/energy.hpp"
#include "bounds/lightest_options.hpp"

namespace samsp {
namespace {

/// What a copy of the interval takes of the limit: a budget is taken once and for all.
Work work_of(const Cumulative& limit, const Interval& interval) {
  return !interval.end ? interval.amount : interval.length.work(limit.weight(interval));
}

Pool pool_of(const Project& project, std::vector<std::pair<const Cumulative*, Amount>> limits) {
  Pool pool{std::move(limits)};
  LeastLoads loads(project);
  for (const auto& [limit, weight] : pool.limits) {
    if (is_budget(*limit)) pool.work -= Work{limit->capacity} * weight;
    for (const Interval& each : intervals_by_option(project, *limit)) {
      if (!each.guard.negated)
        loads.add(each, {0, work_of(*limit, each) * weight * project.groups[each.group].copies()});
    }
  }
  for (const Load& load : loads.loads()) pool.work += load.work;
  std::erase_if(pool.limits, [](const auto& each) { return is_budget(*each.first); });
  return pool;
}

/// No work is done before its head, or within its tail of the end. In a cycle, both are 0.
Load margins_of(const Project& project, const Analysis& analysis, const Cumulative& limit) {
  if (analysis.heads.empty()) return {};
  Load least{far_off, 0, far_off};
  for (const Interval& each : intervals_by_option(project, limit)) {
    for (int copy = 0; each.length > 0 && copy < project.groups[each.group].copies(); ++copy) {
      const Load own = load_of(project, analysis, each, copy, 1);
      least = {std::min(least.head, own.head), 0, std::min(least.tail, own.tail)};
    }
  }
  return least;
}

/// The variables are the weights times the rooms. Those of all but the budgets add up to 1.
std::vector<std::pair<const Cumulative*, Amount>> best_weights(
    const Project& project, const Analysis& analysis,
    const std::vector<const Cumulative*>& limits) {
  constexpr double largest_weight = 1e6;
  LinearProgramme programme;
  LightestOptions work(project, programme);
  std::vector<LinearProgramme::Term> sum;
  for (const Cumulative* limit : limits) {
    const int variable = programme.add_variable(0, far_off.real());
    if (is_budget(*limit)) {
      programme.reward({variable, -1});
    } else {
      const Load margins = margins_of(project, analysis, *limit);
      programme.reward(
          {variable, margins.head < far_off ? (margins.head + margins.tail).real() : 0});
      sum.push_back({variable, 1});
    }
    for (const Interval& each : intervals_by_option(project, *limit))
      work.add(each, {variable, static_cast<double>(work_of(*limit, each)) /
                                    static_cast<double>(limit->room())});
  }
  work.state();
  programme.limit(sum, 1);
  std::vector<double> best = programme.solve();
  std::vector<std::pair<const Cumulative*, Amount>> weights;
  if (best.empty()) return weights;
  best.resize(limits.size());
  for (int index = 0; index < count_of(limits); ++index)
    best[index] /= static_cast<double>(limits[index]->room());
  const double largest = std::ranges::max(best);
  for (int index = 0; index < count_of(limits) && largest > 0; ++index) {
    if (const Amount weight = std::llround(best[index] / largest * largest_weight); weight > 0)
      weights.emplace_back(limits[index], weight);
  }
  return weights;
}

/// The least horizon within which the pool has room for its work.
Ticks horizon_for(const Project& project, const Analysis& analysis, const Pool& pool) {
  std::vector<Load> margins;
  margins.reserve(pool.limits.size());
  for (const auto& [limit, weight] : pool.limits)
    margins.push_back(margins_of(project, analysis, *limit));
  const auto has_room = [&](Ticks horizon) {
    Work room = 0;
    for (int index = 0; index < count_of(margins); ++index) {
      const auto [limit, weight] = pool.limits[index];
      const Span open{margins[index].head, horizon - margins[index].tail};
      Ticks time = std::max<Ticks>(open.end - open.begin, 0);
      if (limit->resource >= 0) {
        for (const Span& off : project.calendars[limit->resource].breaks)
          time -= std::max<Ticks>(std::min(off.end, open.end) - std::max(off.begin, open.begin), 0);
      }
      room += time.work(limit->room()) * weight;
    }
    return room >= pool.work;
  };
  Ticks too_soon = -1;
  for (Ticks enough = far_off; enough - too_soon > 1;) {
    const Ticks horizon = too_soon + (enough - too_soon) / 2;
    (has_room(horizon) ? enough : too_soon) = horizon;
  }
  return too_soon + 1;
}

/// It also looks at the work that begins late, or must end early.
Ticks one_machine_bound_of(const Project& project, const Analysis& analysis, const Pool& pool) {
  LeastLoads loads(project);
  Amount speed = 0;
  for (const auto& [limit, weight] : pool.limits) {
    speed += limit->room() * weight;
    for (const Interval& each : limit->intervals) {
      for (int copy = 0; each.length > 0 && copy < project.groups[each.group].copies(); ++copy)
        loads.add(each, load_of(project, analysis, each, copy, limit->weight(each) * weight));
    }
  }
  return loads.bound(speed);
}

}  // namespace

std::vector<Pool> pools_of(const Project& project, const Analysis& analysis) {
  std::vector<Pool> pools;
  std::vector<const Cumulative*> candidates;
  Work rooms = 0;
  for (const Cumulative* limit : analysis.relaxations()) {
    if (limit->capacity <= 0) continue;
    if (limit->is_bounded()) pools.push_back(pool_of(project, {{limit, 1}}));
    // Beyond this, weighted rooms might not fit in an `Amount`.
    const bool is_light = std::ranges::all_of(limit->intervals, [&](const Interval& each) {
      return limit->weight(each) <= limits::amount;
    });
    if (is_light && rooms + limit->room() <= 1000 * limits::amount &&
        (limit->is_bounded() || (is_budget(*limit) && !analysis.heads.empty()))) {
      rooms += limit->room();
      candidates.push_back(limit);
    }
  }
  if (!analysis.modal.empty() && !candidates.empty())
    pools.push_back(pool_of(project, best_weights(project, analysis, candidates)));
  return pools;
}

Ticks pooled_bound(const Project& project, const Analysis& analysis, const Budget& budget) {
  Ticks bound = 0;
  if (analysis.modal.empty() && analysis.stretched.empty()) return bound;
  for (const Pool& pool : pools_of(project, analysis)) {
    budget.check();
    bound = std::max({bound, horizon_for(project, analysis, pool),
                      one_machine_bound_of(project, analysis, pool)});
  }
  return bound;
}

}  // namespace samsp
