#include "heuristic/modal/walk.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "heuristic/order/annealing.hpp"
#include "support/tuning.hpp"

namespace samsp::modal {
namespace {

constexpr double no_cost = std::numeric_limits<double>::infinity();

bool share_a_resource(const Step& a, const Step& b) {
  return std::ranges::any_of(a.demands, [&](const Demand& demand) {
    return std::ranges::count(b.demands, demand.resource, &Demand::resource) > 0;
  });
}

}  // namespace

bool suits(const Project& project, const Analysis& analysis) {
  const auto is_plain = [](const Cumulative* limit) {
    return limit->kind == Cumulative::Kind::resource || limit->kind == Cumulative::Kind::implied ||
           is_budget(*limit);
  };
  // Many tests that stay in storages are placed far better whole.
  const bool by_tests = project.features.within(order::supports) &&
                        order::suits(project, analysis) &&
                        project.activity_count > project.tuning->mode_few_activities &&
                        !std::ranges::all_of(analysis.limits(), is_plain);
  return !project.features.within(rcpsp_cu | Feature::packs | Feature::past) &&
         project.activity_count > 0 && !by_tests;
}

Walk::Walk(const Project& project, const Analysis& analysis, std::uint64_t seed)
    : tuning_(*project.tuning),
      decoder_(project, analysis),
      budgets_(project, analysis),
      random_(seed),
      option_counts_(project.decision_count),
      before_(decoder_.tasks().size()),
      after_(before_.size()),
      cost_(no_cost),
      least_cost_(no_cost),
      appraisal_(project, std::max(analysis.lower_bound.real() / project.tests(), 1.0)),
      by_makespan_(project.criterion() == Criterion::makespan) {
  const std::vector<Task>& tasks = decoder_.tasks();
  trial_.options.resize(project.decision_count);
  double total = 0;
  for (const Task& task : tasks) {
    total += task.step->duration.real();
    if (task.decision < 0) continue;
    const std::vector<Step>& modes = task.step->modes;
    option_counts_[task.decision] = count_of(modes);
    trial_.options[task.decision] =
        static_cast<int>(std::ranges::min_element(modes, {}, &Step::duration) - modes.begin());
  }
  unit_ = std::max(total / count_of(tasks), 1.0);
  const auto urgency = [&](int index) {
    const int activity = tasks[index].activity;
    return std::tuple(-analysis.tails[activity] - tasks[index].step->duration,
                      analysis.heads[activity], index);
  };
  trial_.list.resize(tasks.size());
  std::iota(trial_.list.begin(), trial_.list.end(), 0);
  std::ranges::sort(trial_.list, {}, urgency);
  for (int index = 0; index < count_of(tasks); ++index) {
    for (const Task::Link& link : tasks[index].out) {
      if (link.lag < 0 || link.to_end || urgency(link.task) <= urgency(index)) continue;
      after_[index].push_back(link.task);
      before_[link.task].push_back(index);
    }
  }
  repair(trial_.options, -1);
  current_ = cheapest_ = trial_;
  epoch_moves_ = tuning_.mode_first_epoch * count_of(tasks);
  try_plan(no_cost);
}

void Walk::adopt(const Solution& solution) {
  const std::vector<Task>& tasks = decoder_.tasks();
  trial_ = current_;
  std::ranges::stable_sort(trial_.list, {},
                           [&](int index) { return solution.starts[tasks[index].activity]; });
  for (const Task& task : tasks) {
    if (task.decision >= 0) trial_.options[task.decision] = solution.modes[task.activity];
  }
  try_plan(no_cost);
}

/// Changes other decisions than `kept` at random, where that spends no more.
void Walk::repair(std::vector<int>& options, int kept) {
  double excess = budgets_.excess(options);
  for (int tries = 0; excess > 0 && !options.empty() && tries < tuning_.mode_repairs; ++tries) {
    const int decision = random_.below(count_of(options));
    if (decision == kept) continue;
    const int old = std::exchange(options[decision], random_.below(options_of(decision)));
    const double changed = budgets_.excess(options);
    if (changed >= excess) options[decision] = old;
    excess = std::min(excess, changed);
  }
}

void Walk::move_in_list(int task) {
  std::vector<int>& list = trial_.list;
  const bool earlier = random_.chance(tuning_.mode_earlier_percent);
  // Moving later is moving earlier in the list read backward.
  if (!earlier) std::ranges::reverse(list);
  const auto own = std::ranges::find(list, task);
  auto first = own;
  const Step& way = decoder_.way(trial_, task);
  do {
    while (first != list.begin() && !share_a_resource(way, decoder_.way(trial_, *--first)))
      continue;
  } while (first != list.begin() && random_.chance(tuning_.mode_further_percent));
  dragged_.assign(list.size(), 0);
  dragged_[task] = 1;
  for (auto each = own; each != first; --each) {
    if (dragged_[*each] == 0) continue;
    for (const int other : (earlier ? before_ : after_)[*each]) dragged_[other] = 1;
  }
  std::stable_partition(first, own + 1, [&](int index) { return dragged_[index] != 0; });
  if (!earlier) std::ranges::reverse(list);
}

void Walk::shake() {
  trial_ = current_;
  const bool critical = !critical_.empty() && random_.chance(tuning_.mode_critical_percent);
  const int task = critical ? critical_[random_.below(count_of(critical_))]
                            : random_.below(count_of(trial_.list));
  const int decision = decoder_.tasks()[task].decision;
  if (decision < 0 || options_of(decision) == 1 || !random_.chance(tuning_.mode_change_percent))
    return move_in_list(task);
  int& option = trial_.options[decision];
  option = (option + 1 + random_.below(options_of(decision) - 1)) % options_of(decision);
  repair(trial_.options, decision);
}

/// Takes the trial if it costs at most so much.
void Walk::try_plan(double most) {
  const double excess = budgets_.excess(trial_.options);
  const double penalty = excess > 0 ? unit_ * tuning_.mode_budget_weight * (1 + excess) : 0;
  const Ticks latest =
      by_makespan_ ? Ticks(1).times(std::min(most - penalty, far_off.real())) : far_off;
  if (!decoder_.decode(trial_, latest, trial_timetable_)) return;
  const Costs costs = decoder_.costs_of(trial_timetable_);
  const double lateness = trial_timetable_.lateness;
  const double cost = appraisal_.cost(costs) + penalty + tuning_.order_lateness_weight * lateness;
  if (cost > most) return;
  if (excess == 0 && lateness == 0 && appraisal_.is_record(costs))
    news_ = decoder_.solution_of(trial_, trial_timetable_);
  std::swap(current_, trial_);
  std::swap(timetable_, trial_timetable_);
  cost_ = cost;
  if (timetable_.lateness == 0)
    std::ranges::stable_sort(current_.list, {},
                             [&](int index) { return timetable_.spans[index].begin; });
  if (by_makespan_) find_critical_tasks();
  if (cost <= least_cost_) {
    least_cost_ = cost;
    cheapest_ = current_;
  }
}

/// One path, from the task that ends last back through what each has waited for.
void Walk::find_critical_tasks() {
  const std::vector<Span>& spans = timetable_.spans;
  critical_.clear();
  int task = static_cast<int>(std::ranges::max_element(spans, {}, &Span::end) - spans.begin());
  for (auto place = std::ranges::find(current_.list, task); task >= 0;) {
    critical_.push_back(task);
    const Span own = spans[task];
    const std::vector<Task::Link>& links = decoder_.tasks()[task].in;
    const auto held_back = [&](int other) {
      return (spans[other].end == own.begin &&
              share_a_resource(decoder_.way(current_, other), decoder_.way(current_, task))) ||
             std::ranges::any_of(links, [&](const Task::Link& link) {
               return link.task == other &&
                      side(spans[other], link.from_end) + link.lag == side(own, link.to_end);
             });
    };
    while (place != current_.list.begin() && !held_back(place[-1])) --place;
    task = place == current_.list.begin() ? -1 : *--place;
  }
  // After a changeover, a break or a clock, the path is lost.
  if (spans[critical_.back()].begin > 0) critical_.clear();
}

void Walk::begin_epoch() {
  moves_ = 0;
  epoch_moves_ *= tuning_.mode_epoch_growth;
  trial_ = cheapest_;
  try_plan(no_cost);
}

std::optional<Solution> Walk::run(std::int64_t effort, const Budget& budget) {
  budget.check();
  for (const std::int64_t last = decoder_.effort() + effort; decoder_.effort() < last;) {
    if (static_cast<double>(++moves_) > epoch_moves_) begin_epoch();
    const double done = static_cast<double>(moves_) / epoch_moves_;
    const double temperature =
        unit_ * tuning_.mode_hot * std::pow(tuning_.mode_cold / tuning_.mode_hot, done);
    shake();
    try_plan(cost_ - temperature * std::log(1 - random_.fraction()));
  }
  return std::exchange(news_, std::nullopt);
}

}  // namespace samsp::modal
