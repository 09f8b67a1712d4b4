#include "heuristic/order/annealing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "support/tuning.hpp"

namespace samsp::order {
namespace {

constexpr double unusable = std::numeric_limits<double>::infinity();
constexpr int late_kinds = static_cast<int>(Late::count);

int tests_to_place(const Project& project) {
  int tests = 0;
  for (const Group& group : project.groups) tests += group.plan.empty() ? group.copies() : 0;
  return tests;
}

}  // namespace

bool suits(const Project& project, const Analysis& analysis) {
  const auto is_small = [&](const Group& group) {
    return group.size() > 0 && group.size() <= project.tuning->order_steps;
  };
  return project.tests() > 1 && tests_to_place(project) > 0 &&
         std::ranges::all_of(project.groups, is_small) &&
         std::ranges::all_of(analysis.cumulatives, [&](const Cumulative& cumulative) {
           return initial_load(project, cumulative) <= cumulative.capacity;
         });
}

Annealing::Annealing(const Project& project, const Analysis& analysis, std::uint64_t seed,
                     const Budget& budget)
    : project_(project),
      tuning_(*project.tuning),
      placement_(project, analysis, seed, budget),
      random_(seed),
      tests_(tests_to_place(project)),
      pace_(std::max(analysis.lower_bound.real() / project.tests(), 1.0)),
      cost_(unusable),
      least_cost_(unusable),
      appraisal_(project, pace_),
      epoch_moves_(std::int64_t{tuning_.order_first_epoch} * tests_) {
  trial_.prefixes.assign(tests_ / tuning_.order_stride + 1, placement_.empty());
  trial_.begins.resize(tests_);
  current_ = trial_;
}

void Annealing::suggest(const std::vector<int>& groups) {
  for (int& each : *suggested_.insert(suggested_.begin(), groups))
    each = placement_.repertoire().kind_of_group[each];
  std::erase(suggested_.front(), -1);
}

double Annealing::cost_of(const Prefix& prefix) const {
  return appraisal_.cost(prefix.costs) + tuning_.order_begin_weight * prefix.begins / tests_ +
         tuning_.order_lateness_weight * prefix.lateness;
}

double Annealing::evaluate(Change change) {
  const int stride = tuning_.order_stride;
  const int first = change.first / stride * stride;
  const Ticks behind = Ticks(1).times(tuning_.order_behind * pace_) + 1;
  prefix_ = current_.prefixes[first / stride];
  for (int position = first; position < tests_; ++position, ++placed_) {
    if (position % stride == 0 && position > first) {
      placement_.trim(prefix_);
      trial_.prefixes[position / stride] = prefix_;
    }
    if (!placement_.place(trial_.order[position], prefix_)) return unusable;
    trial_.begins[position] = prefix_.front;
    if (position > change.last + tuning_.order_grace &&
        trial_.begins[position] > current_.begins[position] + behind)
      return unusable;
  }
  if (prefix_.lateness == 0 && appraisal_.is_record(prefix_.costs)) {
    has_news_ = true;
    best_ = trial_.order;
  }
  return cost_of(prefix_);
}

void Annealing::accept(int first, double cost) {
  const int stride = tuning_.order_stride;
  for (int saved = first / stride + 1; saved * stride < tests_; ++saved)
    std::swap(current_.prefixes[saved], trial_.prefixes[saved]);
  std::copy(trial_.begins.begin() + first, trial_.begins.end(), current_.begins.begin() + first);
  current_.order = trial_.order;
  cost_ = cost;
  if (cost >= least_cost_) return;
  least_cost_ = cost;
  cheapest_ = current_.order;
}

void Annealing::adopt(const Order& order) {
  trial_.order = order;
  accept(0, evaluate({0, tests_}));
}

/// Pacings that treat all tests alike: each spacing, each kind of lateness, and pauses that run
/// from filling any gap to one pace.
void Annealing::try_start() {
  const int pauses = tuning_.order_start_pauses;
  const int spacings = std::min(count_of(placement_.spacings()), tuning_.order_start_spacings);
  const int index = pacings_tried_++;
  const int step = index / spacings % pauses;
  const double pause =
      step == 0 ? -tests_ : static_cast<double>(step - 1) / std::max(pauses - 2, 1);
  trial_.order.clear();
  for (const int kind : suggested_.back()) {
    trial_.order.push_back({kind, Ticks(1).times(pause * pace_),
                            static_cast<Late>(index / spacings / pauses),
                            placement_.spacings()[index % spacings]});
  }
  trial_.order.front().pause = 0;
  if (const double cost = evaluate({0, tests_}); cost < cost_) accept(0, cost);
  if (pacings_tried_ < spacings * pauses * late_kinds) return;
  suggested_.pop_back();
  pacings_tried_ = 0;
}

void Annealing::repace(Order& order, Change change) {
  const bool pauses = random_.below(2) == 0;
  const double scale = pace_ * std::pow(tuning_.order_pause_range, 2 * random_.fraction() - 1);
  const Ticks step = Ticks(1).times(scale * random_.fraction()) + 1;
  const Ticks pause = random_.below(2) == 0 ? step : -step;
  const bool other_kind = random_.below(2) == 0;
  const auto late = static_cast<Late>(random_.below(late_kinds));
  const Spacing spacing = placement_.spacings()[random_.below(count_of(placement_.spacings()))];
  for (int position = change.first; position <= change.last; ++position) {
    Entry& entry = order[position];
    if (pauses) {
      entry.pause = (other_kind ? entry.pause : 0) + pause;
    } else if (other_kind) {
      entry.late = late;
    } else {
      entry.spacing = spacing;
    }
  }
}

void Annealing::vary(Entry& entry) {
  entry.variant = random_.below(count_of(placement_.repertoire().kinds[entry.kind].variants));
  entry.greedy = random_.below(2) == 0;
}

Annealing::Change Annealing::shake(Order& order) {
  if (project_.decision_count > 0 && random_.chance(tuning_.order_variant_percent)) {
    const int position = random_.below(tests_);
    vary(order[position]);
    return {position, position};
  }
  const bool reorder =
      placement_.repertoire().kinds.size() > 1 && random_.chance(tuning_.order_reorder_percent);
  for (;;) {
    const int reach = random_.below(2) == 0 ? tuning_.order_near : tests_;
    const int one = random_.below(tests_);
    const auto other = static_cast<int>(
        random_.between(std::max(one - reach, 0), std::min(one + reach, tests_ - 1)));
    const Change change{std::min(one, other), std::max(one, other)};
    if (!reorder) {
      const Change repaced =
          random_.chance(tuning_.order_range_percent) ? change : Change{one, one};
      repace(order, repaced);
      return repaced;
    }
    if (order[one].kind == order[other].kind) continue;
    const auto first = order.begin() + change.first;
    const auto last = order.begin() + change.last;
    if (random_.below(2) == 0) {
      std::swap(first->kind, last->kind);
    } else {
      std::rotate(first, one < other ? first + 1 : last, last + 1);
    }
    return change;
  }
}

void Annealing::try_move() {
  if (++moves_ > epoch_moves_) {
    moves_ = 0;
    epoch_moves_ =
        static_cast<std::int64_t>(static_cast<double>(epoch_moves_) * tuning_.order_epoch_growth);
    adopt(Order(cheapest_));
  }
  const double done = static_cast<double>(moves_) / static_cast<double>(epoch_moves_);
  const double temperature =
      pace_ * tuning_.order_hot * std::pow(tuning_.order_cold / tuning_.order_hot, done);
  trial_.order = current_.order;
  const Change change = shake(trial_.order);
  const double cost = evaluate(change);
  if (cost <= cost_ - temperature * std::log(1 - random_.fraction())) accept(change.first, cost);
}

Solution Annealing::solution_of(const Order& order) {
  const std::vector<Kind>& kinds = placement_.repertoire().kinds;
  Solution solution = blank_solution(project_);
  for (const Kind& kind : placement_.repertoire().planned) {
    const Group& group = project_.groups[kind.tests[0].first];
    enter_test(
        group, 0, [&](int step) { return group.plan[step]; }, group.planned_options, solution);
  }
  std::vector<int> placed(kinds.size());
  Prefix prefix = placement_.empty();
  for (int position = 0; position < tests_; ++position) {
    const Entry& entry = order[position];
    if (position % tuning_.order_stride == 0) placement_.trim(prefix);
    placement_.place(entry, prefix);
    const auto [g, copy] = kinds[entry.kind].tests[placed[entry.kind]++];
    enter_test(
        project_.groups[g], copy, [&](int step) { return placement_.start(step); },
        placement_.options(), solution);
  }
  return solution;
}

std::optional<Solution> Annealing::run(std::int64_t placements, const Budget& budget) {
  for (placed_ = 0; placed_ < placements && ready(); ++placed_) {
    budget.check();
    if (suggested_.empty()) {
      try_move();
    } else {
      try_start();
    }
  }
  if (!std::exchange(has_news_, false)) return std::nullopt;
  return solution_of(best_);
}

}  // namespace samsp::order
