#include "schedule/sliding/sliding_search.hpp"

#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "bounds/period.hpp"
#include "support/tuning.hpp"

namespace samsp {
namespace {

/// Factor by which a job that fits nowhere is tried ever later.
constexpr double delay_growth = 1.5;
/// Mean times from job to job past the schedule's end, at which a job is taken to fit nowhere.
constexpr int overhang = 40;
/// Jobs that are redone while a schedule is built.
constexpr int last_jobs = 6;
/// Times that this distance may double, as far as that pays.
constexpr int reach_doublings = 6;

int count_jobs(const Project& project) {
  int jobs = 0;
  for (const Group& group : project.groups) {
    const std::vector<int> parts = connected_steps(group);
    jobs += group.copies() * count_of(std::set(parts.begin(), parts.end()));
  }
  return jobs;
}

/// A few long jobs count as several.
double mean_interval(const Project& project, const Solution& schedule) {
  if (schedule.period == 0)
    return std::max(costs_of(project, schedule)[Criterion::makespan].real() / count_jobs(project),
                    1.0);
  return std::max(schedule.period.real() /
                      std::max<double>(count_jobs(project), std::sqrt(project.activity_count)),
                  1.0);
}

}  // namespace

bool SlidingSearch::suits(const Project& project, const Analysis& analysis) {
  if (project.features.has(Feature::repetition)) return count_jobs(project) > 0;
  return count_jobs(project) > 1 && !starts_beyond_a_limit(project, analysis);
}

SlidingSearch::SlidingSearch(const Project& project, const Analysis& analysis,
                             const Solution& start, std::uint64_t seed)
    : tuning_(*project.tuning),
      random_(seed),
      interval_(mean_interval(project, start)),
      turn_(common_turn(project)),
      least_period_(std::max(analysis.value_bound, turn_)),
      objective_(project, interval_),
      times_(project, analysis, objective_),
      orders_(project, analysis, times_),
      insertion_(tuning_, times_, orders_, random_),
      chooser_(tuning_, times_, orders_, random_),
      reaches_(reach_doublings),
      is_alive_(orders_.load({start})),
      cost_(cost(costs())),
      sequence_(orders_.jobs().size()),
      there_(count_of(sequence_)) {
  std::iota(sequence_.begin(), sequence_.end(), 0);
}

Costs SlidingSearch::costs() const {
  Costs all = times_.costs();
  all.raise(Criterion::period, orders_.period());
  return all;
}

void SlidingSearch::charge(const Budget& budget) {
  constexpr int per_trial = 180;
  constexpr int per_time_set = 20;
  constexpr int per_node = 3;
  const std::int64_t all = per_trial * trials() + per_time_set * times_.work();
  budget.charge(all - std::exchange(charged_, all) + per_trial +
                std::int64_t{per_node} * times_.present());
  budget.check();
}

/// A decision is freed only with all that depends on it.
bool SlidingSearch::take_out(const Removal& removal) {
  for (int entry = removal.last - 1; entry >= removal.first; --entry) {
    const OrderGraph::Entry& own = orders_.entry(entry);
    if (own.kind == OrderGraph::Kind::decision) {
      for (int other = removal.last; other < orders_.jobs()[own.job].last; ++other) {
        if (orders_.entry(other).decision == entry && !orders_.remove(other)) return false;
      }
    }
    if (!orders_.remove(entry)) return false;
  }
  return true;
}

/// Where its job is, and where it would be.
Span SlidingSearch::stretch_of(const Removal& removal) const {
  const OrderGraph::Job& job = orders_.jobs()[orders_.entry(removal.first).job];
  Span span{far_off, 0};
  for (const int activity : job.activities) {
    const Ticks duration = job.group->duration(activity - job.group->activity(job.copy, 0));
    span = {std::min(span.begin, times_[activity]),
            std::max(span.end, times_[activity] + duration)};
  }
  const Ticks move = removal.target - times_[orders_.activity_of(removal.first)];
  return {span.begin + std::min<Ticks>(move, 0), span.end + std::max<Ticks>(move, 0)};
}

Insertion::Choice SlidingSearch::first_choice(const Removal& removal) const {
  for (int entry = removal.first; entry < removal.last; ++entry) {
    if (orders_.entry(entry).kind == OrderGraph::Kind::exclusive && orders_.previous(entry) >= 0)
      return {entry, {{orders_.previous(entry)}}};
  }
  return {};
}

/// No one reach suits all machines: a short one is cheap, and a long one finds more. A bandit
/// learns.
Ticks SlidingSearch::some_reach() {
  const double reach =
      interval_ * tuning_.sliding_reach * std::exp2(reaches_.choose(random_) + random_.fraction());
  return std::min(Ticks(1).times(reach), orders_.period() > 0 ? orders_.period() / 2 : far_off) + 1;
}

/// With its uses gone, a job would slide to its release, and look for gaps there.
bool SlidingSearch::hold_back(const Removal& removal, Ticks reach) {
  for (int entry = removal.first; entry < removal.last; ++entry) {
    if (!times_.push(orders_.activity_of(entry), removal.target - reach)) return false;
  }
  return true;
}

/// One round of ruin and recreate (Schrimpf and others). With `must_change`, the first use may not
/// go back into its old gap, which is mostly the cheapest.
bool SlidingSearch::redo(double most_rise, bool must_change) {
  const Ticks period = orders_.period();
  Insertion::Limits limits{some_reach(), most_rise,
                           must_change ? first_choice(removals_[0]) : Insertion::Choice()};
  Span stretch{period > 0 ? 0 : far_off, period > 0 ? far_off : 0};
  for (const Removal& removal : removals_) {
    const Span own = stretch_of(removal);
    stretch = {std::min(stretch.begin, own.begin), std::max(stretch.end, own.end)};
    if (!take_out(removal)) return false;
  }
  const Ticks margin = 2 * limits.reach + Ticks(1).times(interval_);
  if (!times_.open(times_.rank_at(stretch.begin - margin), times_.rank_at(stretch.end + margin)))
    return false;
  if ((period > 0 && !vary_period(limits)) ||
      !std::ranges::all_of(removals_,
                           [&](const Removal& each) { return hold_back(each, limits.reach); }))
    return false;
  const auto inserts = [&](const Removal& removal) {
    return insertion_.insert(orders_.jobs()[orders_.entry(removal.first).job], limits);
  };
  if (!std::ranges::all_of(removals_, inserts) || !orders_.is_balanced()) return false;
  if (period > 0) shrink_period();
  return (period == 0 || times_.open(0, times_.present())) && times_.close();
}

bool SlidingSearch::clear() {
  if (orders_.period() > 0) return false;
  std::ranges::sort(sequence_, {}, [&](int job) { return chooser_.whole(job).target; });
  // The jobs of a tube wait together, where the first does.
  std::map<int, int> tubes;
  std::vector<int> places(sequence_.size());
  for (int place = 0; const int job : sequence_) {
    const int tube = orders_.jobs()[job].group->tube;
    places[job] = tube < 0 ? place : tubes.try_emplace(tube, place).first->second;
    ++place;
  }
  std::ranges::stable_sort(sequence_, {}, [&](int job) { return places[job]; });
  if (!std::all_of(sequence_.rbegin(), sequence_.rend(),
                   [&](int job) { return take_out(chooser_.whole(job)); })) {
    orders_.drop();
    return false;
  }
  orders_.keep();
  times_.clear();
  there_ = 0;
  return true;
}

/// It tries ever later, from where the job before has begun.
void SlidingSearch::admit(const Budget& budget) {
  charge(budget);
  const int job = sequence_[there_];
  times_.admit(orders_.jobs()[job].activities,
               there_ > 0 ? chooser_.whole(sequence_[there_ - 1]).target : 0);
  ++there_;
  removals_ = {chooser_.whole(job)};
  const Ticks end = times_[times_.by_time()[times_.present() - 1]];
  for (double delay = interval_; removals_[0].first < removals_[0].last && !redo(HUGE_VAL, false);
       delay *= delay_growth) {
    orders_.drop();
    is_alive_ = removals_[0].target < end + Ticks(1).times(overhang * interval_);
    if (!is_alive_) return;
    removals_[0].target += Ticks(1).times(delay);
  }
  orders_.keep();
  cost_ = cost(costs());
}

std::optional<Solution> SlidingSearch::run(std::int64_t effort, double temperature,
                                           const Budget& budget) {
  const bool is_whole = there_ == count_of(sequence_);
  std::optional<Solution> record;
  if (is_whole && objective_.is_record(costs(), 0)) record = orders_.solution();
  for (effort += trials(); trials() < effort; --effort) {
    charge(budget);
    // The Metropolis rule, drawn beforehand, so that an insertion can stop once it costs too much.
    const double tolerance = -temperature * interval_ * std::log(1 - random_.fraction());
    const int among = is_whole ? there_ : std::min(there_, last_jobs);
    chooser_.choose(sequence_[there_ - 1 - random_.below(among)], is_whole, removals_);
    const std::int64_t before = trials();
    double now = HUGE_VAL;
    if (!removals_.empty() && redo(tolerance, random_.coin())) {
      const Costs all = costs();
      if (is_whole && objective_.is_record(all, 0)) record = orders_.solution();
      now = cost(all);
    }
    reaches_.credit(now < cost_ ? 1 : 0, static_cast<double>(trials() - before + 1));
    if (now <= cost_ + tolerance) {
      cost_ = now;
      orders_.keep();
    } else {
      orders_.drop();
    }
  }
  return record;
}

}  // namespace samsp
