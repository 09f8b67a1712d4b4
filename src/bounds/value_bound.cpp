#include "bounds/value_bound.hpp"

#include <cmath>
#include <queue>

#include "bounds/energy.hpp"
#include "model/costs.hpp"

namespace samsp {
namespace {

/// Due times from which a bound on tardiness or late tests is tried.
constexpr int due_samples = 64;

/// One test's work on one cumulative. The tails run to the end of the test.
struct Job {
  const WeightAndDue* weighting = nullptr;
  Ticks earliest_end = 0;
  std::vector<Load> loads;
  Work work = 0;
  /// From the mean moment of its work to its end, times the work.
  long double lead = 0;
};

Ticks time_to_test_end(const Group& group, const Closure& closure, const Event& event) {
  Ticks time = no_path;
  for (int step = 0; step < group.size(); ++step)
    time = std::max(time, distance(closure, event, {step, group.duration(step)}));
  return time;
}

/// Every test that has a weight.
std::vector<Job> jobs_on(const Project& project, const Analysis& analysis,
                         const Cumulative& cumulative) {
  std::vector<Job> jobs;
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    if (group.weighting.weight == 0 ||
        (project.criterion() != Criterion::turnaround && !group.weighting.due))
      continue;
    const int first = count_of(jobs);
    for (int copy = 0; copy < group.copies(); ++copy)
      jobs.push_back({&group.weighting, test_end(group, copy, analysis.heads)});
    for (const Interval& interval : intervals_of(cumulative, g)) {
      if (interval.length == 0 || !interval.guard.always()) continue;
      const Ticks tail = time_to_test_end(group, analysis.closures[g], *interval.end);
      for (int copy = 0; copy < group.copies(); ++copy) {
        Job& job = jobs[first + copy];
        Load& load = job.loads.emplace_back(
            load_of(project, analysis, interval, copy, cumulative.weight(interval)));
        load.tail = tail;
        job.work += load.work;
        job.lead +=
            static_cast<long double>(load.work) * (tail.real() + interval.length.real() / 2);
      }
    }
  }
  return jobs;
}

Work earliest_costs(Criterion criterion, std::span<const Job> jobs) {
  Work total = 0;
  for (const Job& job : jobs) total += cost_of(criterion, *job.weighting, job.earliest_end);
  return total;
}

/// The least sum of weights times ends. It is computed in floating point, and then lowered by far
/// more than that can be off.
Work least_weighted_ends(std::span<const Job> jobs, Amount speed) {
  struct Piece {
    long double urgency = 0;
    long double head = 0;
    long double work = 0;
  };
  long double sum = 0;
  std::vector<Piece> pieces;
  for (const Job& job : jobs) {
    const auto weight = static_cast<long double>(job.weighting->weight);
    const auto work = static_cast<long double>(job.work);
    sum += weight * (job.work == 0 ? job.earliest_end.real() : job.lead / work);
    for (const Load& load : job.loads)
      pieces.push_back({weight / work, load.head.real(), static_cast<long double>(load.work)});
  }
  std::ranges::sort(pieces, {}, &Piece::head);
  std::priority_queue<std::pair<long double, Piece*>> ready;
  long double now = 0;
  for (auto next = pieces.begin(); next != pieces.end() || !ready.empty();) {
    if (ready.empty()) now = std::max(now, next->head);
    for (; next != pieces.end() && next->head <= now; ++next) ready.emplace(next->urgency, &*next);
    Piece& piece = *ready.top().second;
    const bool is_cut = next != pieces.end() && next->head < now + piece.work / speed;
    const long double until = is_cut ? next->head : now + piece.work / speed;
    const long double done = is_cut ? (until - now) * speed : piece.work;
    sum += piece.urgency * done * (now + until) / 2;
    piece.work -= done;
    now = until;
    if (!is_cut) ready.pop();
  }
  constexpr long double margin = 1e-9L;
  return static_cast<Work>(std::ceil(sum * (1 - margin) - margin));
}

/// The first `count` jobs count by their lateness, which may be negative; the others alone.
Work least_sum(Criterion criterion, std::span<const Job> jobs, int count, Amount speed) {
  Work sum = least_weighted_ends(jobs.first(count), speed) +
             earliest_costs(criterion, jobs.subspan(count));
  for (const Job& job : jobs.first(count))
    sum -= (criterion == Criterion::turnaround ? job.weighting->release : *job.weighting->due)
               .work(job.weighting->weight);
  return sum;
}

/// The first `count` jobs are due by the last of them.
Work least_late(std::span<const Job> jobs, int count, Amount speed) {
  std::vector<const Job*> punctual;
  Ticks head = far_off;
  Ticks tail = far_off;
  Work excess = 0;
  for (const Job& job : jobs.first(count)) {
    if (job.work == 0 || job.earliest_end > *job.weighting->due) continue;
    punctual.push_back(&job);
    head = std::min(head, std::ranges::min(job.loads, {}, &Load::head).head);
    tail = std::min(tail, std::ranges::min(job.loads, {}, &Load::tail).tail);
    excess += job.work;
  }
  Work late = earliest_costs(Criterion::late, jobs);
  if (punctual.empty()) return late;
  excess -= std::max<Ticks>(*jobs[count - 1].weighting->due - head - tail, 0).work(speed);
  std::ranges::sort(punctual, [](const Job* a, const Job* b) {
    return a->weighting->weight * b->work < b->weighting->weight * a->work;
  });
  for (const Job* job : punctual) {
    if (excess > 0)
      late += divide_up(std::min(excess, job->work) * job->weighting->weight, job->work);
    excess -= job->work;
  }
  return late;
}

Work least_largest_tardiness(const std::vector<Job>& jobs, Amount speed, Work most,
                             const Budget& budget) {
  Work least = 0;
  for (const Job& job : jobs)
    least = std::max(least, cost_of(Criterion::max_tardiness, *job.weighting, job.earliest_end));
  const Ticks last = far_off / 2;
  while (least < most && speed > 0) {
    budget.check();
    const Work value = (least + most) / 2;
    std::vector<Load> loads;
    for (const Job& job : jobs) {
      const Ticks deadline = latest_end(Criterion::max_tardiness, *job.weighting, value, last);
      for (const Load& load : job.loads)
        loads.push_back({load.head, load.work, load.tail - deadline});
    }
    if (one_machine_bound(loads, speed) > 0)
      least = value + 1;
    else
      most = value;
  }
  return least;
}

Work bound_from(const Project& project, std::vector<Job> jobs, Amount speed, const Budget& budget) {
  const Criterion criterion = project.criterion();
  if (criterion == Criterion::max_tardiness)
    return least_largest_tardiness(jobs, speed, worst_value(project).count(), budget);
  Work bound = earliest_costs(criterion, jobs);
  if (speed <= 0) return bound;
  std::ranges::stable_sort(jobs, {}, [](const Job& job) { return job.weighting->due; });
  const int stride =
      criterion == Criterion::turnaround ? count_of(jobs) : count_of(jobs) / due_samples + 1;
  for (int count = count_of(jobs); count > 0; count -= stride) {
    budget.check();
    bound =
        std::max(bound, criterion == Criterion::late ? least_late(jobs, count, speed)
                                                     : least_sum(criterion, jobs, count, speed));
  }
  return bound;
}

}  // namespace

Ticks least_value(const Project& project, const Analysis& analysis, const Budget& budget) {
  Work bound = bound_from(project, jobs_on(project, analysis, {}), 0, budget);
  for (const std::vector<Cumulative>* some : {&analysis.cumulatives, &analysis.stretched}) {
    for (const Cumulative& cumulative : *some) {
      if (cumulative.room() <= limits::amount)
        bound = std::max(bound, bound_from(project, jobs_on(project, analysis, cumulative),
                                           cumulative.room(), budget));
    }
  }
  return Ticks(static_cast<std::int64_t>(std::min<Work>(bound, limits::value)));
}

}  // namespace samsp
