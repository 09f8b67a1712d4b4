#include "schedule/order_search.hpp"

#include <cmath>
#include <set>
#include <utility>

namespace samsp {
namespace {

/// Pacings that are tried on a suggested order.
constexpr int order_starts = 100;
/// Positions of an order between two saved timetables.
constexpr int order_stride = 4;
/// Positions that half of the moves in an order stay within.
constexpr int order_near = 6;
/// Mean times from test to test that a move may fall behind before it is dropped.
constexpr double order_behind = 2;
/// Moves that change the pacing and not the order, and of those, moves of a whole range.
constexpr int pacing_percent = 25;
/// Factor by which a pause may be above or below the mean time from test to test.
constexpr double pause_range = 8;
/// Weight of the tests' mean beginning in the cost of an order.
constexpr double begin_weight = 0.1;

constexpr double unusable = HUGE_VAL;

int count_tests(const Catalogue& catalogue) {
  int tests = 0;
  for (const TestKind& kind : catalogue.kinds) tests += count_of(kind.tests);
  return tests;
}

}  // namespace

/// `key(kind, share)` sorts the tests; the share is a test's place within its kind, from 0 to 1.
template <class Key>
void OrderSearch::suggest_by(Key key) {
  std::vector<std::pair<decltype(key(TestKind(), 0.0)), int>> tests;
  for (int index = 0; index < count_of(catalogue_.kinds); ++index) {
    const TestKind& kind = catalogue_.kinds[index];
    for (int rank = 0; rank < count_of(kind.tests); ++rank)
      tests.emplace_back(key(kind, (rank + 0.5) / count_of(kind.tests)), index);
  }
  std::ranges::sort(tests);
  Order order;
  for (const auto& [place, kind] : tests) order.push_back({kind});
  const auto is_same = [&](const Order& other) {
    return std::ranges::equal(order, other, {}, &Entry::kind, &Entry::kind);
  };
  if (!order.empty() && std::ranges::none_of(suggested_, is_same))
    suggested_.push_back(std::move(order));
}

OrderSearch::OrderSearch(const Project& project, const Analysis& analysis, PartialSolution fixed,
                         std::uint64_t seed, const Budget& budget)
    : project_(project),
      random_(seed),
      fixed_(std::move(fixed)),
      catalogue_(project, analysis, fixed_, seed, budget),
      tests_(count_tests(catalogue_)),
      interval_(std::max(analysis.lower_bound.real() / project.tests(), 1.0)),
      objective_(project, interval_),
      cooling_(interval_, tests_),
      prefix_{catalogue_.timetable},
      cost_(unusable),
      least_cost_(unusable) {
  std::set<std::pair<int, Ticks>> seen;
  for (const TestKind& kind : catalogue_.kinds) {
    reach_back_ = std::max(reach_back_, kind.length());
    for (const JobTemplate& job : *kind.templates) {
      for (const auto& [use, begin, end, may_meet_own] : job.bookings) {
        if (use.amount == prefix_.timetable.room(use.track) && use.length > 1 &&
            use.length < forever && !prefix_.timetable.has_changeovers(use.track) &&
            seen.emplace(use.track, use.length).second)
          spacings_.push_back(&use);
      }
    }
  }
  for (const Group& group : project.groups) {
    for (int copy = 0; copy < group.copies() && fixed_.has(group, copy); ++copy) {
      const Ticks end = test_end(group, copy, fixed_.solution.starts);
      prefix_.costs.add(group.weighting, end);
      prefix_.costs.raise(Criterion::makespan, end);
    }
  }
  trial_.prefixes.assign(tests_ / order_stride + 1, prefix_);
  trial_.fronts.resize(tests_);
  current_ = trial_;
  const bool has_deadlines = project.features.has(Feature::deadlines);
  suggest_by([&](const TestKind& kind, double share) {
    const Ticks latest =
        has_deadlines ? std::min(kind.deadline, kind.release + reach_back_) : kind.release;
    return std::tuple(latest, kind.deadline, share);
  });
  suggest_by([](const TestKind& kind, double) { return std::pair(kind.release, -kind.length()); });
  suggest_by([](const TestKind& kind, double) { return std::pair(kind.deadline, kind.release); });
  if (!project.features.has(Feature::objectives)) return;
  suggest_by([](const TestKind& kind, double) {
    return std::pair(kind.weighting.due.value_or(far_off), kind.release + kind.length());
  });
  suggest_by([](const TestKind& kind, double) {
    return std::pair(kind.release,
                     -static_cast<double>(kind.weighting.weight) / (kind.length() + 1).real());
  });
}

void OrderSearch::suggest(const std::vector<int>& groups) {
  Order order;
  for (const int group : groups) {
    if (const int kind = catalogue_.kind_of_group[group]; kind >= 0) order.push_back({kind});
  }
  if (count_of(order) == tests_ && catalogue_.kinds.size() > 1)
    suggested_.push_back(std::move(order));
}

/// A tube takes the place of its first test. Where tubes are served in order, those of one weight
/// then trade places so that they are.
void OrderSearch::gather_tubes() {
  if (!project_.features.has(Feature::tubes)) return;
  const bool is_in_order =
      std::ranges::count(project_.instance->resources, Samples::in_order, &Resource::samples) > 0;
  std::map<int, int> places;
  std::map<Amount, std::deque<int>> free_places;
  for (int position = 0; position < tests_; ++position) {
    const int tube = catalogue_.kinds[trial_.order[position].kind].tube;
    if (tube >= 0 && places.emplace(tube, position).second && is_in_order)
      free_places[project_.tube_weights[tube]].push_back(position);
  }
  for (auto& [tube, place] : places) {
    if (!is_in_order) break;
    std::deque<int>& line = free_places[project_.tube_weights[tube]];
    place = line.front();
    line.pop_front();
  }
  std::multimap<int, Entry> gathered;
  for (int position = 0; position < tests_; ++position) {
    const int tube = catalogue_.kinds[trial_.order[position].kind].tube;
    gathered.emplace(tube < 0 ? position : places[tube], trial_.order[position]);
  }
  std::ranges::transform(gathered, trial_.order.begin(),
                         [](const auto& each) { return each.second; });
}

bool OrderSearch::place(int position, Prefix& prefix) {
  const auto& [kind, pause, pacing] = trial_.order[position];
  if (const int tube = catalogue_.kinds[kind].tube;
      tube >= 0 && std::exchange(prefix.tube, tube) != tube)
    prefix.timetable.begin_tube();
  const Ticks floor = prefix.front - reach_back_;
  if (!placer_.place(catalogue_.kinds[kind], std::max(prefix.begin + pause, floor), pacing,
                     prefix.timetable))
    return false;
  const PlacedTest& test = placer_.test();
  Ticks lateness = 0;
  for (int block = 0; block < test.job->size(); ++block)
    lateness = std::max(lateness, test.starts[block] - test.latest(block));
  prefix.lateness += lateness.real();
  prefix.begin = test.begin();
  prefix.begins += prefix.begin.real();
  prefix.front = std::max(prefix.front, prefix.begin);
  prefix.costs.raise(Criterion::makespan, test.reach(&JobTemplate::Block::tail));
  prefix.costs.add(test.kind->weighting, test.reach(&JobTemplate::Block::length));
  effort_ += count_of(test.job->steps);
  return true;
}

/// A test that fits nowhere yet, as when a stock has run out, lets the next one go first that does.
bool OrderSearch::place_or_defer(int position, Prefix& prefix) {
  budget_.check();
  std::set<const std::vector<JobTemplate>*> failed;
  for (auto own = trial_.order.begin() + position, next = own; next != trial_.order.end(); ++next) {
    if (!failed.insert(catalogue_.kinds[next->kind].templates).second) continue;
    std::rotate(own, next, next + 1);
    if (place(position, prefix)) return true;
    std::rotate(own, own + 1, next + 1);
  }
  return false;
}

double OrderSearch::evaluate(Range changed, bool defers) {
  const int stride = order_stride;
  const int first = changed.first / stride * stride;
  const Ticks behind = Ticks(1).times(order_behind * interval_) + 1;
  prefix_ = current_.prefixes[first / stride];
  for (int position = first; position < tests_; ++position) {
    if (position % stride == 0 && position > first) {
      prefix_.timetable.forget_before(prefix_.front - reach_back_);
      trial_.prefixes[position / stride] = prefix_;
    }
    if (!(defers ? place_or_defer(position, prefix_) : place(position, prefix_))) return unusable;
    trial_.fronts[position] = prefix_.front;
    if (position > changed.last + stride && prefix_.front > current_.fronts[position] + behind)
      return unusable;
  }
  if (objective_.is_record(prefix_.costs, prefix_.lateness)) record_ = trial_.order;
  return objective_.cost(prefix_.costs, prefix_.lateness) + begin_weight * prefix_.begins / tests_;
}

void OrderSearch::accept(int first, double cost) {
  const int stride = order_stride;
  for (int saved = first / stride + 1; saved * stride < tests_; ++saved)
    std::swap(current_.prefixes[saved], trial_.prefixes[saved]);
  std::copy(trial_.fronts.begin() + first, trial_.fronts.end(), current_.fronts.begin() + first);
  current_.order = trial_.order;
  cost_ = cost;
  if (cost < least_cost_) cheapest_ = current_.order;
  least_cost_ = std::min(least_cost_, cost);
}

/// Around the mean interval, and evenly on a logarithmic scale.
Ticks OrderSearch::some_time() {
  return Ticks(1).times(interval_ * random_.fraction() *
                        std::pow(pause_range, 2 * random_.fraction() - 1)) +
         1;
}

/// Changes one part of the pacing, in the same way for the whole range.
void OrderSearch::repace(Range range) {
  enum Gene { pause, shift, late, spacing, modes, pack_wait, count };
  auto part = static_cast<Gene>(random_.below(count));
  if (part == modes && project_.decision_count == 0) part = pause;
  if (part == pack_wait && !project_.features.has(Feature::packs)) part = shift;
  const Ticks time = random_.coin() ? some_time() : -some_time();
  const int choice = random_.below(INT32_MAX);
  for (int position = range.first; position <= range.last; ++position) {
    Entry& entry = trial_.order[position];
    if (part == pause || part == shift) entry.pause = (part == shift ? entry.pause : 0) + time;
    if (part == late)
      entry.pacing.late = static_cast<Pacing::Late>(choice % static_cast<int>(Pacing::Late::count));
    if (part == spacing) entry.pacing.spacing = spacings_[choice % spacings_.size()];
    if (part == pack_wait) entry.pacing.pack_wait = time;
    if (part != modes) continue;
    entry.pacing.first_template = choice % most_templates;
    entry.pacing.compares = time > 0;
  }
}

OrderSearch::Range OrderSearch::shake() {
  const int reach = random_.coin() ? order_near : tests_;
  const int one = random_.below(tests_);
  const auto other = static_cast<int>(
      random_.between(std::max(one - reach, 0), std::min(one + reach, tests_ - 1)));
  const Range range{std::min(one, other), std::max(one, other)};
  const auto first = trial_.order.begin() + range.first;
  const auto last = trial_.order.begin() + range.last;
  if (first->kind == last->kind || random_.chance(pacing_percent)) {
    const Range paced = random_.chance(pacing_percent) ? range : Range{one, one};
    repace(paced);
    return paced;
  }
  if (random_.coin())
    std::swap(first->kind, last->kind);
  else
    std::rotate(first, one < other ? first + 1 : last, last + 1);
  return range;
}

OrderSearch::Entry OrderSearch::some_pacing() {
  Entry entry{.pause = Ticks(1).times(interval_ * random_.fraction())};
  if (random_.chance(pacing_percent)) entry.pause = -far_off;
  entry.pacing.late =
      static_cast<Pacing::Late>(random_.below(static_cast<int>(Pacing::Late::count)));
  entry.pacing.spacing = spacings_[random_.below(count_of(spacings_))];
  if (project_.features.has(Feature::packs) && random_.coin())
    entry.pacing.pack_wait = some_time() * random_.between(1, tests_);
  return entry;
}

/// Each suggestion first goes as it is, and then with a pacing for all tests, or for each type.
void OrderSearch::try_start() {
  trial_.order = suggested_.front();
  if (pacings_tried_ > 0) {
    std::map<const void*, Entry> pacings;
    const bool is_by_type = random_.coin();
    for (Entry& entry : trial_.order) {
      const auto [drawn, is_new] =
          pacings.try_emplace(is_by_type ? catalogue_.kinds[entry.kind].templates : nullptr);
      if (is_new) drawn->second = some_pacing();
      entry = {entry.kind, drawn->second.pause, drawn->second.pacing};
    }
    trial_.order.front().pause = 0;
  }
  gather_tubes();
  if (const double cost = evaluate({0, tests_}, true); cost < cost_) accept(0, cost);
  if (++pacings_tried_ < order_starts) return;
  suggested_.pop_front();
  pacings_tried_ = 0;
}

void OrderSearch::try_move() {
  if (cooling_.begins_epoch()) {
    trial_.order = cheapest_;
    accept(0, evaluate({0, tests_}));
  }
  trial_.order = current_.order;
  Range changed = shake();
  gather_tubes();
  const auto same =
      std::ranges::mismatch(trial_.order, current_.order, {}, &Entry::kind, &Entry::kind);
  changed.first = std::min(changed.first, static_cast<int>(same.in1 - trial_.order.begin()));
  const double cost = evaluate(changed);
  if (cost <= cost_ + cooling_.tolerance(random_)) accept(changed.first, cost);
}

Solution OrderSearch::solution_of(Order order) {
  trial_.order = std::move(order);
  Solution solution = fixed_.solution;
  std::erase_if(solution.arms, [&](const auto& each) { return !fixed_.has(each.first.first); });
  std::vector<int> placed(catalogue_.kinds.size());
  prefix_ = current_.prefixes[0];
  for (int position = 0; position < tests_; ++position) {
    const int kind = trial_.order[position].kind;
    if (position % order_stride == 0) prefix_.timetable.forget_before(prefix_.front - reach_back_);
    place(position, prefix_);
    placer_.test().enter(project_, catalogue_.kinds[kind].tests[placed[kind]++], solution);
  }
  return solution;
}

std::optional<Solution> OrderSearch::run(std::int64_t effort, const Budget& budget) {
  budget_ = budget;
  for (effort_ = 0; effort_ < effort && ready(); ++effort_) {
    budget.check();
    if (suggested_.empty())
      try_move();
    else
      try_start();
  }
  constexpr int nanoseconds_per_activity = 200;
  budget.charge(nanoseconds_per_activity * effort_);
  if (record_.empty()) return std::nullopt;
  return solution_of(std::exchange(record_, {}));
}

}  // namespace samsp
