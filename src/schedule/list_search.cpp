#include "schedule/list_search.hpp"

#include <cmath>
#include <utility>

#include "schedule/catalogue.hpp"

namespace samsp {
namespace {

/// Most activities of small tests with stays that are still placed one by one.
constexpr int list_activities = 150;
/// Moves in a list that take an activity of the critical path.
constexpr int critical_percent = 70;

constexpr double no_cost = HUGE_VAL;

double mean_duration(const std::vector<ActivityNetwork::Node>& nodes) {
  double total = 0;
  int count = 0;
  for (const ActivityNetwork::Node& node : nodes) {
    if (node.ways == nullptr) continue;
    total += node.duration().real();
    ++count;
  }
  return std::max(total / count, 1.0);
}

}  // namespace

bool ListSearch::suits(const Project& project, const Analysis& analysis) {
  const auto has_stays = [](const Cumulative* track) {
    return track->resource < 0 && !is_budget(*track);
  };
  return project.activity_count > 0 &&
         (project.activity_count <= list_activities || !has_small_tests(project) ||
          std::ranges::none_of(analysis.tracks(), has_stays));
}

ListSearch::ListSearch(const Project& project, const Analysis& analysis, std::uint64_t seed)
    : project_(project),
      decoder_(project, analysis, seed),
      budgets_(project, analysis),
      random_(scramble(seed)),
      unit_(mean_duration(decoder_.nodes())),
      objective_(project, unit_),
      cooling_(unit_, project.activity_count),
      justifies_(project.criterion() == Criterion::makespan &&
                 std::ranges::any_of(analysis.tracks(),
                                     [](const Cumulative* track) {
                                       return track->resource >= 0 && track->capacity > 1;
                                     })),
      solution_(blank_solution(project)),
      cost_(no_cost),
      least_cost_(no_cost) {
  trial_.options.resize(project.decision_count);
  std::vector<Ticks> latest;
  for (const ActivityNetwork::Node& node : decoder_.nodes()) {
    if (node.ways != nullptr) trial_.activities.push_back(count_of(latest));
    latest.push_back(-std::min(node.latest, analysis.lower_bound - node.tail));
    if (node.decision < 0) continue;
    const auto duration = [](const ActivityNetwork::Way& way) { return way.step->duration; };
    trial_.options[node.decision] =
        static_cast<int>(std::ranges::min_element(*node.ways, {}, duration) - node.ways->begin());
  }
  LongestPaths paths(decoder_.lags(), Direction::backward, latest);
  paths.settle(network_passes);
  for (const Ticks time : paths.times()) urgencies_.push_back(-time);
}

void ListSearch::sort_trial(const Starts& starts, Direction direction) {
  std::ranges::stable_sort(trial_.activities, {}, [&](int activity) {
    return direction == Direction::forward ? starts[activity]
                                           : -starts[activity] - way_of(activity).duration;
  });
}

/// The first try follows the priority rule. Later ones add noise to it, and change a mode.
void ListSearch::try_start(const Budget& budget) {
  Starts keys = urgencies_;
  if (!std::exchange(is_first_, false)) {
    const Ticks noise =
        (std::ranges::max(keys) - std::ranges::min(keys) + 1).times(random_.fraction());
    for (Ticks& key : keys) key += noise.times(random_.fraction());
    const ActivityNetwork::Node& node = decoder_.nodes()[random_.below(count_of(keys))];
    if (node.decision >= 0) trial_.options[node.decision] = random_.below(count_of(*node.ways));
  }
  sort_trial(keys, Direction::forward);
  if (budgets_.repair(trial_.options, -1, random_) > 0) return;
  decoder_.find_patterns(trial_, budget);
  try_list(no_cost, budget);
}

void ListSearch::take(const Solution& solution) {
  for (const int activity : trial_.activities) {
    if (const int decision = decoder_.nodes()[activity].decision; decision >= 0)
      trial_.options[decision] = solution.modes[activity];
  }
  sort_trial(solution.starts, Direction::forward);
}

void ListSearch::adopt(const Solution& solution, const Budget& budget) {
  take(solution);
  try_list(no_cost, budget);
}

const Step& ListSearch::way_of(int activity) const {
  const ActivityNetwork::Node& node = decoder_.nodes()[activity];
  return *(*node.ways)[node.decision < 0 ? 0 : trial_.options[node.decision]].step;
}

bool ListSearch::are_rivals(int one, int other) const {
  const std::vector<Demand>& demands = way_of(other).demands;
  return std::ranges::any_of(way_of(one).demands, [&](const Demand& demand) {
    return std::ranges::count(demands, demand.resource, &Demand::resource) > 0;
  });
}

/// What must come before an activity that moves to the front goes along. The decoder itself holds
/// back what must follow one that moves to the end.
void ListSearch::move_in_list(int activity) {
  std::vector<int>& list = trial_.activities;
  const auto own = static_cast<int>(std::ranges::find(list, activity) - list.begin());
  const int step = random_.coin() ? 1 : -1;
  const int end = step > 0 ? count_of(list) - 1 : 0;
  int place = own;
  while (place != end &&
         (!(way_of(activity).demands.empty() || are_rivals(activity, list[place + step])) ||
          random_.coin()))
    place += step;
  if (place != end) place += step;
  if (step > 0) {
    std::rotate(list.begin() + own, list.begin() + own + 1, list.begin() + place + 1);
    return;
  }
  std::vector<bool> is_dragged(decoder_.nodes().size());
  is_dragged[activity] = true;
  for (int each = own; each > place; --each) {
    if (!is_dragged[list[each]]) continue;
    for (const auto& [other, lag] : decoder_.lags().links(list[each], Direction::backward))
      is_dragged[other] = is_dragged[other] || lag > 0;
  }
  std::stable_partition(list.begin() + place, list.begin() + own + 1,
                        [&](int each) { return is_dragged[each]; });
}

/// False if the modes break a budget.
bool ListSearch::shake(int activity) {
  const ActivityNetwork::Node& node = decoder_.nodes()[activity];
  const int options = count_of(*node.ways);
  if (options == 1 || random_.coin()) {
    move_in_list(activity);
    return true;
  }
  int& option = trial_.options[node.decision];
  option = (option + 1 + random_.below(options - 1)) % options;
  return budgets_.repair(trial_.options, node.decision, random_) == 0;
}

double ListSearch::evaluate(Ticks horizon, const Budget& budget) {
  if (!decoder_.decode(trial_, Direction::forward, horizon, budget)) return no_cost;
  solution_.starts = decoder_.starts();
  double lateness = 0;
  Costs costs;
  for (const int activity : trial_.activities) {
    const ActivityNetwork::Node& node = decoder_.nodes()[activity];
    const Ticks start = solution_.starts[activity];
    if (node.end >= 0) solution_.starts[node.end] = start + node.duration();
    if (node.decision >= 0) solution_.modes[activity] = node.option;
    lateness += std::max<Ticks>(start - node.latest, 0).real();
    costs.raise(Criterion::makespan, start + node.tail);
  }
  for (const Group& group : project_.groups) {
    for (int copy = 0; copy < group.copies() && group.weighting.weight > 0; ++copy)
      costs.add(group.weighting, test_end(group, copy, solution_.starts));
  }
  makespan_ = costs[Criterion::makespan];
  if (objective_.is_record(costs, lateness)) record_ = solution_;
  return objective_.cost(costs, lateness);
}

void ListSearch::try_list(double most, const Budget& budget) {
  const bool has_horizon = project_.criterion() == Criterion::makespan && !justifies_;
  double cost =
      evaluate(has_horizon ? Ticks(1).times(std::min(most, far_off.real())) : far_off, budget);
  if (cost < no_cost && justifies_) {
    const Solution first = solution_;
    sort_trial(first.starts, Direction::backward);
    double justified = no_cost;
    if (decoder_.decode(trial_, Direction::backward, makespan_, budget)) {
      sort_trial(decoder_.starts(), Direction::forward);
      justified = evaluate(makespan_, budget);
    }
    if (justified > cost) solution_ = first;
    cost = std::min(cost, justified);
  }
  if (cost == no_cost || cost > most) return;
  if (justifies_) return population_.offer(solution_, cost);
  sort_trial(solution_.starts, Direction::forward);
  find_critical_path();
  current_ = trial_;
  cost_ = cost;
  if (cost <= least_cost_) cheapest_ = current_;
  least_cost_ = std::min(least_cost_, cost);
}

/// Back through what each activity has waited for, from the one that ends last. Where every test
/// counts, from any.
void ListSearch::find_critical_path() {
  const Starts& starts = solution_.starts;
  const std::vector<int>& list = trial_.activities;
  const auto end_of = [&](int activity) { return starts[activity] + way_of(activity).duration; };
  auto own = project_.criterion() == Criterion::makespan
                 ? std::ranges::max_element(list, {}, end_of)
                 : list.begin() + random_.below(count_of(list));
  critical_.assign(1, *own);
  const bool has_gaps = project_.features.has(Feature::changeovers);
  for (auto other = own; other != list.begin();) {
    --other;
    const auto is_tight = [&](const Network::Link& link) {
      return link.node == *other && starts[*other] + link.lag == starts[*own];
    };
    const Ticks gap = starts[*own] - end_of(*other);
    if (std::ranges::any_of(decoder_.lags().links(*own, Direction::backward), is_tight) ||
        ((gap == 0 || (has_gaps && gap > 0)) && are_rivals(*own, *other)))
      critical_.push_back(*(own = other));
  }
}

void ListSearch::try_child(const Budget& budget) {
  const std::optional<Solution> child = population_.child(random_);
  if (!child) return try_start(budget);
  take(*child);
  do {
    shake(trial_.activities[random_.below(count_of(trial_.activities))]);
  } while (random_.coin());
  if (budgets_.repair(trial_.options, -1, random_) == 0) try_list(no_cost, budget);
}

void ListSearch::try_move(const Budget& budget) {
  if (cost_ == no_cost) return try_start(budget);
  const bool begins_epoch = cooling_.begins_epoch();
  trial_ = begins_epoch ? cheapest_ : current_;
  if (begins_epoch) return try_list(no_cost, budget);
  const std::vector<int>& among = random_.chance(critical_percent) ? critical_ : trial_.activities;
  if (shake(among[random_.below(count_of(among))]))
    try_list(cost_ + cooling_.tolerance(random_), budget);
}

std::optional<Solution> ListSearch::run(std::int64_t effort, const Budget& budget) {
  // A try that places nothing takes time too.
  const std::int64_t looks = decoder_.looks();
  std::int64_t spent = 0;
  while (spent < effort) {
    const std::int64_t before = decoder_.effort();
    justifies_ ? try_child(budget) : try_move(budget);
    spent += std::max<std::int64_t>(decoder_.effort() - before, project_.activity_count);
  }
  constexpr int nanoseconds_per_step = 35;
  budget.charge(nanoseconds_per_step * (spent + decoder_.looks() - looks));
  return std::exchange(record_, std::nullopt);
}

}  // namespace samsp
