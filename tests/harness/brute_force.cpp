// Plays the schedule forward. A move starts one job or lets one time step pass. A state says how
// long ago each job started, and forgets an age once no rule can ask for it, so there are finitely
// many: infeasibility needs no horizon. States are tried in order of a longest-path estimate.
#include "harness/brute_force.hpp"

#include <algorithm>
#include <limits>
#include <queue>
#include <tuple>
#include <unordered_map>

#include "support/random.hpp"

namespace samsp::test {
namespace {

using Ages = std::vector<Time>;
constexpr Time not_started = -1;
constexpr Time long_ago = std::numeric_limits<Time>::max() / 4;

struct AgesHash {
  std::size_t operator()(const Ages& ages) const {
    std::uint64_t hash = 0;
    for (const Time age : ages) hash = hash * 1'000'003 + static_cast<std::uint64_t>(age);
    return scramble(hash);
  }
};

class Playout {
 public:
  explicit Playout(const Instance& instance) : instance_(instance) {
    gaps_.push_back({source, sink, 0});
    for (const Tests& tests : instance.workload) {
      first_jobs_.push_back(count_of(jobs_));
      for (int copy = 0; copy < tests.count; ++copy) add_test(tests);
    }
    tails_.assign(jobs_.size(), 0);
    for (std::size_t round = 0; round < jobs_.size(); ++round) {
      std::vector<Time> longer = tails_;
      for (const Gap& gap : gaps_) {
        longer[gap.from] = std::max(longer[gap.from], gap.least + tails_[gap.to]);
      }
      tails_ = longer;
    }
  }

  std::optional<Time> optimum() {
    Ages opening(jobs_.size(), not_started);
    opening[source] = 0;
    offer(opening, 0);
    while (!open_.empty()) {
      const auto [estimate, order, now, state] = open_.top();
      open_.pop();
      if (state->second < now) continue;
      Ages ages = state->first;
      if (levels_hold(ages)) {
        if (std::ranges::count(ages, not_started) == 0) return now;
        if (ages[sink] == not_started) offer(one_step_later(ages), now + 1);
      }
      for (Time& age : ages) {
        if (age != not_started) continue;
        age = 0;
        offer(ages, now);
        age = not_started;
      }
    }
    return std::nullopt;
  }

 private:
  static constexpr int source = 0;
  static constexpr int sink = 1;

  /// start(to) - start(from) >= least
  struct Gap {
    int from;
    int to;
    Time least;
  };

  void add_test(const Tests& tests) {
    const TestType& type = instance_.types[tests.type];
    const int first = count_of(jobs_);
    for (const Activity& activity : type.activities) {
      const int job = count_of(jobs_);
      jobs_.push_back(&activity);
      gaps_.push_back({source, job, tests.release});
      gaps_.push_back({job, sink, activity.duration});
      if (tests.deadline) gaps_.push_back({job, source, activity.duration - *tests.deadline});
    }
    const auto job_of = [&](int index) {
      if (index >= 0) return first + index;
      return index == at_start ? source : sink;
    };
    for (const Lag& lag : type.lags) {
      const int from = job_of(lag.from);
      const Time shift = lag.from_end ? jobs_[from]->duration : 0;
      if (lag.min) gaps_.push_back({from, job_of(lag.to), *lag.min + shift});
      if (lag.max) gaps_.push_back({job_of(lag.to), from, -*lag.max - shift});
    }
  }

  static Ages one_step_later(Ages ages) {
    for (Time& age : ages) age += age == not_started || age == long_ago ? 0 : 1;
    return ages;
  }

  /// A job that has not started is at best of age 0. A gap between older jobs, or to one whose
  /// age is forgotten, was tested before.
  bool gaps_hold(const Ages& ages) const {
    return std::ranges::all_of(gaps_, [&](const Gap& gap) {
      const Time from = ages[gap.from];
      const Time to = ages[gap.to];
      if (to == not_started || to == long_ago || (from > 0 && to > 0)) return true;
      return std::max<Time>(from, 0) - to >= gap.least;
    });
  }

  bool loads_hold(const Ages& ages) const {
    struct Carried {
      const Use* use;
      Time age, duration;
      Amount total, largest;
    };
    std::vector<Carried> carried;
    for (int job = 0; job < count_of(jobs_); ++job) {
      const Time duration = jobs_[job]->duration;
      if (ages[job] == not_started || ages[job] >= duration) continue;
      for (const Use& use : jobs_[job]->uses) {
        auto same = std::ranges::find_if(carried, [&](const Carried& other) {
          return other.use->resource == use.resource && other.age == ages[job] &&
                 other.duration == duration && !use.route.empty() && other.use->route == use.route;
        });
        if (same == carried.end()) same = carried.insert(same, {&use, ages[job], duration, 0, 0});
        same->total += use.amount;
        same->largest = std::max(same->largest, use.amount);
      }
    }
    for (int r = 0; r < count_of(instance_.resources); ++r) {
      const Resource& resource = instance_.resources[r];
      Amount load = 0;
      for (const Carried& one : carried) {
        if (one.use->resource != r) continue;
        load += std::max(one.largest, (one.total + resource.pack - 1) / resource.pack);
      }
      if (load > resource.capacity) return false;
    }
    return true;
  }

  bool levels_hold(const Ages& ages) const {
    for (int s = 0; s < count_of(instance_.storages); ++s) {
      const Storage& storage = instance_.storages[s];
      Amount level = storage.initial;
      for (int job = 0; job < count_of(jobs_); ++job) {
        if (ages[job] == not_started) continue;
        for (const Move& move : jobs_[job]->occupies) level += move.storage == s ? move.amount : 0;
        if (ages[job] < jobs_[job]->duration) continue;
        for (const Move& move : jobs_[job]->vacates) level -= move.storage == s ? move.amount : 0;
      }
      if (level > storage.capacity || level < storage.minimum.value_or(level)) return false;
    }
    return true;
  }

  /// An age matters while its job holds another back, or another is due before some time from it.
  Ages without_stale_ages(const Ages& ages) const {
    Ages kept = ages;
    for (Time& age : kept) age = age > 0 ? long_ago : age;
    for (const Gap& gap : gaps_) {
      if (ages[gap.to] == not_started && ages[gap.from] < gap.least) {
        kept[gap.from] = ages[gap.from];
      }
      if (ages[gap.from] == not_started) kept[gap.to] = ages[gap.to];
    }
    return kept;
  }

  /// Whole tests of one workload entry can trade places.
  void sort_tests(Ages& ages) const {
    for (int entry = 0; entry < count_of(first_jobs_); ++entry) {
      const Tests& tests = instance_.workload[entry];
      const std::ptrdiff_t size = count_of(instance_.types[tests.type].activities);
      for (int sorted = 1; sorted < tests.count; ++sorted) {
        for (int copy = sorted; copy > 0; --copy) {
          const auto test = ages.begin() + first_jobs_[entry] + copy * size;
          if (!std::lexicographical_compare(test, test + size, test - size, test)) break;
          std::swap_ranges(test, test + size, test - size);
        }
      }
    }
  }

  void offer(const Ages& reached, Time now) {
    if (!gaps_hold(reached) || !loads_hold(reached)) return;
    Ages ages = without_stale_ages(reached);
    sort_tests(ages);
    Time left = 0;
    for (int job = 0; job < count_of(jobs_); ++job) {
      left = std::max(left, tails_[job] - std::max<Time>(ages[job], 0));
    }
    const auto [state, fresh] = soonest_.try_emplace(std::move(ages), now);
    if (!fresh && state->second <= now) return;
    state->second = now;
    open_.emplace(now + left, --offers_, now, &*state);
  }

  const Instance& instance_;
  Activity instant_;
  std::vector<const Activity*> jobs_{&instant_, &instant_};
  std::vector<int> first_jobs_;
  std::vector<Gap> gaps_;
  /// From each job's start, at least this long passes until everything is over.
  std::vector<Time> tails_;

  std::unordered_map<Ages, Time, AgesHash> soonest_;
  using Candidate = std::tuple<Time, std::int64_t, Time, const std::pair<const Ages, Time>*>;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> open_;
  /// Counts down, so that among equal estimates the newest state comes first.
  std::int64_t offers_ = 0;
};

}  // namespace

std::optional<Time> brute_force_optimum(const Instance& instance) {
  return Playout(instance).optimum();
}

}  // namespace samsp::test
