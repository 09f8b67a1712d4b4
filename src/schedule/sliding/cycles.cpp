// The part of the search that only cycles have.
#include <cmath>

#include "schedule/sliding/sliding_search.hpp"

namespace samsp {

/// Refills that take out no other job.
constexpr int alone_percent = 30;
/// Mean times from job to job within which ways count as equally good.
constexpr double refill_noise = 0.1;
/// In missing jobs.
constexpr double fill_temperature = 0.1;

/// Orders that are chosen under one period seldom allow a much shorter one. So half of the rounds
/// try a shorter period, by a number of turns that is drawn on a logarithmic scale and skewed
/// towards one. The others lengthen it by as much as the annealing would accept.
bool SlidingSearch::vary_period(Insertion::Limits& limits) {
  const Ticks period = orders_.period();
  const auto open = static_cast<double>((period - least_period_) / turn_ + 1);
  const double power = random_.fraction();
  const auto turns = static_cast<std::int64_t>(random_.coin() ? -std::pow(open, power * power)
                                                              : limits.most_rise / turn_.real());
  limits.most_rise += interval_ + (turn_ * (1 - turns)).real();
  return orders_.set_period(std::max(period + turn_ * turns, least_period_));
}

/// The periods that given orders allow are an interval, or nearly so with clocks. So a galloping
/// search finds the shortest: the step doubles after a success, and halves after a failure.
void SlidingSearch::shrink_period() {
  for (std::int64_t turns = 1; turns > 0;) {
    const OrderGraph::Mark mark = orders_.mark();
    const Ticks period = orders_.period() - turn_ * turns;
    const bool fits = period >= least_period_ && orders_.set_period(period);
    if (!fits) orders_.undo(mark);
    turns = fits ? 2 * turns : turns / 2;
  }
}

void SlidingSearch::aim_at(Ticks period) {
  for (const int job : sequence_) take_out(chooser_.whole(job));
  orders_.set_period(period);
  orders_.keep();
  cost_ = HUGE_VAL;
}

Removal SlidingSearch::missing_of(int job) const {
  Removal rest = chooser_.whole(job);
  while (rest.first < rest.last && !orders_.is_missing(rest.first)) ++rest.first;
  return rest;
}

/// In jobs.
double SlidingSearch::missing() const {
  double jobs = 0;
  for (const int job : sequence_) {
    const OrderGraph::Job& own = orders_.jobs()[job];
    jobs +=
        static_cast<double>(own.last - missing_of(job).first) / std::max(own.last - own.first, 1);
  }
  return jobs;
}

/// An ejection step, as in iterative modulo scheduling (Rau): takes out more of a job that lacks
/// something, and some others. The job goes back first, so that others are left to give way.
bool SlidingSearch::refill(int job) {
  chooser_.choose(sequence_[random_.below(there_)], true, removals_);
  std::erase_if(removals_,
                [&](const Removal& each) { return orders_.entry(each.first).job == job; });
  if (random_.chance(alone_percent)) removals_.clear();
  Removal own = chooser_.whole(job);
  const int placed = missing_of(job).first - own.first;
  if (placed > 0 && (there_ == 1 || random_.coin())) {
    // Its dead end mostly lies in the last few choices, so how many go is drawn logarithmically.
    own.first += placed - static_cast<int>(std::pow(placed + 1, std::sqrt(random_.fraction())));
    own.target = times_[orders_.activity_of(own.first)];
  } else {
    own.target = orders_.period().times(random_.fraction());
  }
  removals_.insert(removals_.begin(), own);
  const Insertion::Limits limits{
      some_reach(), HUGE_VAL, {}, interval_ * refill_noise * random_.fraction()};
  const auto all = [&](auto action) { return std::ranges::all_of(removals_, action); };
  return all([&](const Removal& each) { return take_out(each); }) &&
         times_.open(0, times_.present()) &&
         all([&](const Removal& each) { return hold_back(each, limits.reach); }) &&
         all([&](const Removal& each) {
           return insertion_.insert(orders_.jobs()[orders_.entry(each.first).job], limits);
         }) &&
         times_.close();
}

bool SlidingSearch::fill(std::int64_t effort, const Budget& budget) {
  std::vector<int> lacking;
  for (effort += trials(); trials() < effort && cost_ > 0; --effort) {
    charge(budget);
    lacking.clear();
    for (const int job : sequence_) {
      if (const Removal rest = missing_of(job); rest.first < rest.last) lacking.push_back(job);
    }
    const double tolerance = -fill_temperature * std::log(1 - random_.fraction());
    const std::int64_t before = trials();
    const bool is_done = lacking.empty() || refill(lacking[random_.below(count_of(lacking))]);
    const double now = is_done ? missing() : HUGE_VAL;
    reaches_.credit(now < cost_ ? 1 : 0, static_cast<double>(trials() - before + 1));
    if (is_done && now <= cost_ + tolerance && (now > 0 || orders_.is_balanced())) {
      cost_ = now;
      orders_.keep();
    } else {
      orders_.drop();
    }
  }
  if (cost_ > 0) return false;
  if (times_.open(0, times_.present())) shrink_period();
  is_alive_ = times_.close();
  orders_.keep();
  cost_ = cost(costs());
  return true;
}

}  // namespace samsp
