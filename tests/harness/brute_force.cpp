// Plays the schedule forward. A move starts one job or lets one time step pass. A state says how
// long ago each job started, and forgets an age once no rule can ask for it, so there are finitely
// many: infeasibility needs no horizon. Each choice of modes is played on its own.
// States are tried in order of a longest-path estimate.
#include "harness/brute_force.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <map>
#include <numeric>
#include <queue>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "harness/plain_arms.hpp"
#include "support/random.hpp"

namespace samsp::test {
namespace {

using Ages = std::vector<Time>;
/// By criterion, of which there are at most two.
using Bill = std::array<Time, 2>;
constexpr Time not_started = -1;
constexpr Time long_ago = std::numeric_limits<Time>::max() / 4;

struct State {
  Ages ages;
  /// The time, less whole turns of all clocks once the last break and due time are over.
  Time phase = 0;
  /// For each resource with changeovers: the state that its last use leaves, and the time since
  /// that use's end. Both are forgotten when no changeover could still be under way.
  std::vector<std::pair<std::string_view, Time>> left;

  bool operator==(const State&) const = default;
};

struct StateHash {
  std::size_t operator()(const State& state) const {
    auto hash = static_cast<std::uint64_t>(state.phase);
    for (const auto& [name, since] : state.left)
      hash = hash * 31 + static_cast<std::uint64_t>(since);
    for (const Time age : state.ages) hash = hash * 1'000'003 + static_cast<std::uint64_t>(age);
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
    if (instance.keeps_order) keep_order();
    last_break_ = instance.now.value_or(0);
    for (const Resource& resource : instance.resources) {
      for (const Break& each : resource.breaks) last_break_ = std::max(last_break_, each.end);
    }
    if (instance.goal.involves(Criterion::tardiness) || instance.goal.involves(Criterion::late)) {
      for (const Tests& tests : instance.workload)
        last_break_ = std::max(last_break_, tests.due.value_or(-1) + 1);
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

  /// Only schedules that are better than `limit` count.
  std::optional<Bill> optimum(Bill limit) {
    State opening{Ages(jobs_.size(), not_started)};
    if (std::ranges::any_of(instance_.resources, &Resource::has_changeovers))
      opening.left.resize(instance_.resources.size());
    for (int r = 0; r < count_of(opening.left); ++r)
      opening.left[r].first = instance_.resources[r].initial;
    opening.ages[source] = 0;
    offer(opening, opening_bill());
    while (!open_.empty() && std::get<0>(open_.top()) < limit) {
      const auto [estimate, order, now, reached] = open_.top();
      open_.pop();
      if (reached->second < now) continue;
      const State& state = reached->first;
      if (levels_hold(state) && tubes_hold(state.ages)) {
        if (std::ranges::count(state.ages, not_started) == 0) return now;
        if (state.ages[sink] == not_started) offer(one_step_later(state), charged(state, now));
      }
      for (int job = 0; job < count_of(jobs_); ++job) {
        if (state.ages[job] != not_started) continue;
        if (State next = state; start(job, next)) offer(std::move(next), now);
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
      owners_.push_back(&tests);
      const std::optional<Planned> planned = tests.planned(0, job - first);
      plans_.push_back(planned);
      const bool is_over = planned && planned->actual_duration &&
                           planned->start + activity.duration <= instance_.now;
      gaps_.push_back({source, job, tests.release});
      gaps_.push_back({job, sink, activity.duration});
      if (tests.deadline && !is_over)
        gaps_.push_back({job, source, activity.duration - *tests.deadline});
    }
    for (const Clock& clock : type.clocks) {
      clocks_.emplace_back(first + clock.activity, &clock);
      cycle_ = std::lcm(cycle_, clock.period);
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

  /// The uses and moves of one job, each with its place, whether it comes at the start, and its
  /// time in the plan.
  std::vector<std::tuple<std::string, bool, Time>> planned_events(int job) const {
    std::vector<std::tuple<std::string, bool, Time>> events;
    if (!plans_[job]) return events;
    const Time start = plans_[job]->start;
    const Time end = plans_[job]->end;
    for (const Use& use : jobs_[job]->uses) {
      const std::string& id = instance_.resources[use.resource].id;
      if (use.amount > 0 && end > start)
        events.insert(events.end(), {{id, true, 2 * start + 1}, {id, false, 2 * end}});
    }
    for (const Move& move : jobs_[job]->occupies) {
      if (move.amount > 0)
        events.emplace_back(instance_.storages[move.storage].id, true, 2 * start + 1);
    }
    for (const Move& move : jobs_[job]->vacates) {
      const bool is_late = start == end && std::ranges::count(jobs_[job]->occupies, move.storage,
                                                              &Move::storage) > 0;
      if (move.amount > 0)
        events.emplace_back(instance_.storages[move.storage].id, false,
                            2 * end + (is_late ? 1 : 0));
    }
    if (plans_[job]->hold == Planned::Hold::kept && plans_[job]->actual_duration)
      std::erase_if(events, [](const auto& event) { return !std::get<1>(event); });
    return events;
  }

  bool can_share(const Use& a, const Use& b) const {
    return a.resource == b.resource && !a.route.empty() && a.route == b.route &&
           (!instance_.resources[a.resource].has_changeovers() ||
            (a.from == b.from && a.to == b.to));
  }

  void keep_order() {
    for (int a = 0; a < count_of(jobs_); ++a) {
      for (int b = 0; b < count_of(jobs_); ++b) {
        for (const auto& [place, a_starts, a_time] : planned_events(a)) {
          for (const auto& [other, b_starts, b_time] : planned_events(b)) {
            if (place == other && a_time < b_time)
              gaps_.push_back(
                  {a, b,
                   (a_starts ? 0 : jobs_[a]->duration) - (b_starts ? 0 : jobs_[b]->duration)});
          }
        }
        if (!plans_[a] || !plans_[b] || plans_[a]->start != plans_[b]->start ||
            plans_[a]->end != plans_[b]->end || plans_[a]->end == plans_[a]->start)
          continue;
        for (const Use& one : jobs_[a]->uses) {
          for (const Use& other : jobs_[b]->uses) {
            if (can_share(one, other) && instance_.resources[one.resource].pack > 1 &&
                std::min(one.amount, other.amount) > 0)
              gaps_.push_back({a, b, 0});
          }
        }
      }
    }
  }

  bool has_lapsed(const auto& limit, const State& state) const {
    return limit.has_lapsed && state.phase < instance_.now;
  }

  /// Another job has just started, and this one may be in its pack.
  bool has_companion(int job, const Use& use, const Ages& ages) const {
    for (int other = 0; other < count_of(jobs_); ++other) {
      const auto shares = [&](const Use& each) { return each.amount > 0 && can_share(use, each); };
      if (other != job && ages[other] == 0 && jobs_[other]->duration == jobs_[job]->duration &&
          std::ranges::any_of(jobs_[other]->uses, shares))
        return true;
    }
    return false;
  }

  /// As a time step ends. Each test has a sample here, which stands for its tube, and sorts by its
  /// turn.
  bool tubes_hold(const Ages& ages) const {
    for (int r = 0; r < count_of(instance_.resources); ++r) {
      if (instance_.resources[r].samples == Samples::any) continue;
      struct Tube {
        bool before = false, now = false, later = false;
        Amount weight = 0;
      };
      std::map<std::string, Tube> tubes;
      for (int job = sink + 1; job < count_of(jobs_); ++job) {
        Tube& tube = tubes[owners_[job]->sample];
        tube.weight = std::max(tube.weight, owners_[job]->weight);
        const auto use = std::ranges::find(jobs_[job]->uses, r, &Use::resource);
        if (use == jobs_[job]->uses.end() || use->amount == 0 || jobs_[job]->duration == 0)
          continue;
        (ages[job] == not_started ? tube.later : ages[job] == 0 ? tube.now : tube.before) = true;
      }
      for (const auto& [name, one] : tubes) {
        for (const auto& [other_name, other] : tubes) {
          const bool goes_first = instance_.resources[r].samples == Samples::in_order &&
                                  one.weight == other.weight && name < other_name;
          if (name != other_name && one.later && other.now && (one.before || goes_first))
            return false;
        }
      }
    }
    return true;
  }

  /// A test is charged for its turnaround from time 0 on, so the time before its release is given
  /// back.
  Bill opening_bill() const {
    Bill bill{};
    for (int k = 0; k < count_of(instance_.goal.criteria); ++k) {
      for (const Tests& tests : instance_.workload) {
        if (instance_.goal.criteria[k] == Criterion::turnaround &&
            !instance_.types[tests.type].activities.empty())
          bill[k] -= tests.count * tests.weight * tests.release;
      }
    }
    return bill;
  }

  /// With what the next time step costs.
  Bill charged(const State& state, Bill bill) const {
    for (int k = 0; k < count_of(instance_.goal.criteria); ++k) {
      const Criterion criterion = instance_.goal.criteria[k];
      if (criterion == Criterion::makespan) ++bill[k];
      for (int entry = 0; entry < count_of(first_jobs_) && criterion != Criterion::makespan;
           ++entry) {
        const Tests& tests = instance_.workload[entry];
        const Time due = tests.due.value_or(long_ago);
        if ((criterion == Criterion::tardiness && state.phase < due) ||
            (criterion == Criterion::late && state.phase != due))
          continue;
        for (int copy = 0, job = first_jobs_[entry]; copy < tests.count; ++copy) {
          bool is_open = false;
          for (const Activity& activity : instance_.types[tests.type].activities)
            is_open = state.ages[job++] < activity.duration || is_open;
          bill[k] += is_open ? tests.weight : 0;
        }
      }
    }
    return bill;
  }

  State one_step_later(State state) const {
    for (Time& age : state.ages) age += age == not_started || age == long_ago ? 0 : 1;
    if (++state.phase >= last_break_ + cycle_) state.phase -= cycle_;
    for (int r = 0; r < count_of(state.left); ++r) {
      const Resource& resource = instance_.resources[r];
      Time longest = resource.changeover;
      for (const Changeover& each : resource.changeovers) longest = std::max(longest, each.time);
      if (state.left[r].first.empty() || ++state.left[r].second >= longest) state.left[r] = {};
    }
    return state;
  }

  /// False if a clock, a break or a changeover forbids it now.
  bool start(int job, State& state) const {
    state.ages[job] = 0;
    for (const auto& [clocked, clock] : clocks_) {
      const Time phase = state.phase % clock->period;
      if (clocked == job && (phase < clock->min || phase > clock->max)) return false;
    }
    const Time duration = jobs_[job]->duration;
    for (const Use& use : jobs_[job]->uses) {
      if (use.amount == 0 || duration == 0) continue;
      const Resource& resource = instance_.resources[use.resource];
      for (const Break& each : resource.breaks) {
        if (std::max({each.start, state.phase, resource.has_lapsed ? *instance_.now : 0}) <
            std::min(each.end, state.phase + duration))
          return false;
      }
      if (!resource.has_changeovers() || has_companion(job, use, state.ages)) continue;
      if (has_lapsed(resource, state)) {
        auto& [left, since] = state.left[use.resource];
        if (left.empty() || -duration <= since) state.left[use.resource] = {use.to, -duration};
        continue;
      }
      const auto [left, since] = std::exchange(state.left[use.resource], {use.to, -duration});
      Time needed = left == use.from ? 0 : resource.changeover;
      for (const Changeover& each : resource.changeovers)
        needed = each.from == left && each.to == use.from ? each.time : needed;
      if (!left.empty() && since < needed) return false;
    }
    return true;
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

  bool loads_hold(const State& state) const {
    const Ages& ages = state.ages;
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
          return can_share(use, *other.use) && other.age == ages[job] && other.duration == duration;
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
      if (load > resource.capacity && !has_lapsed(resource, state)) return false;
    }
    return true;
  }

  bool levels_hold(const State& state) const {
    const Ages& ages = state.ages;
    for (int s = 0; s < count_of(instance_.storages); ++s) {
      const Storage& storage = instance_.storages[s];
      if (has_lapsed(storage, state)) continue;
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

  void offer(State reached, Bill now) {
    Ages& ages = reached.ages;
    if (!gaps_hold(ages) || !loads_hold(reached)) return;
    ages = without_stale_ages(ages);
    sort_tests(ages);
    Time left = 0;
    for (int job = 0; job < count_of(jobs_); ++job) {
      left = std::max(left, tails_[job] - std::max<Time>(ages[job], 0));
    }
    constexpr std::size_t most_states = 5'000'000;
    if (soonest_.size() >= most_states) throw TooManyStates();
    const auto [state, fresh] = soonest_.try_emplace(std::move(reached), now);
    if (!fresh && state->second <= now) return;
    state->second = now;
    open_.emplace(Bill{now[0] + (instance_.goal.first() == Criterion::makespan ? left : 0), now[1]},
                  --offers_, now, &*state);
  }

  const Instance& instance_;
  Activity instant_;
  std::vector<const Activity*> jobs_{&instant_, &instant_};
  std::vector<const Tests*> owners_{nullptr, nullptr};
  std::vector<std::optional<Planned>> plans_{std::nullopt, std::nullopt};
  std::vector<int> first_jobs_;
  std::vector<Gap> gaps_;
  /// From each job's start, at least this long passes until everything is over.
  std::vector<Time> tails_;

  std::vector<std::pair<int, const Clock*>> clocks_;
  Time cycle_ = 1;
  Time last_break_ = 0;
  std::unordered_map<State, Bill, StateHash> soonest_;
  using Candidate = std::tuple<Bill, std::int64_t, Bill, const std::pair<const State, Bill>*>;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> open_;
  /// Counts down, so that among equal estimates the newest state comes first.
  std::int64_t offers_ = 0;
};

/// The type in each choice of modes that its `same-mode`s allow.
std::vector<TestType> without_modes(const TestType& type) {
  std::vector<TestType> all{type};
  for (int index = 0; index < count_of(type.activities); ++index) {
    for (const TestType& partly : std::exchange(all, {})) {
      for (const Activity& way : type.activities[index].ways())
        all.emplace_back(partly).activities[index] = way;
    }
  }
  std::erase_if(all, [](const TestType& each) {
    return std::ranges::any_of(each.same_modes, [&](const SameMode& same) {
      return each.activities[same.from].id != each.activities[same.to].id;
    });
  });
  return all;
}

/// Shares out the tests of each entry, from this one on, among their choices of modes in every way.
void try_modes(const Instance& instance, int entry, Instance& plain, std::optional<Bill>& best) {
  if (entry == count_of(instance.workload)) {
    if (const auto found = Playout(plain).optimum(best.value_or(Bill{long_ago}))) best = found;
    return;
  }
  const Tests& tests = instance.workload[entry];
  const std::vector<TestType> choices = without_modes(instance.types[tests.type]);
  const auto share = [&](const auto& self, int first, int left) -> void {
    if (left == 0) return try_modes(instance, entry + 1, plain, best);
    for (int choice = first; choice < count_of(choices); ++choice) {
      for (int count = 1; count <= left; ++count) {
        plain.workload.push_back({count_of(plain.types),
                                  count,
                                  tests.release,
                                  tests.deadline,
                                  {},
                                  tests.due,
                                  tests.weight,
                                  tests.sample,
                                  tests.plans});
        plain.types.push_back(choices[choice]);
        self(self, choice + 1, left - count);
        plain.types.pop_back();
        plain.workload.pop_back();
      }
    }
  };
  share(share, 0, tests.count);
}

/// Leaves it the ways that agree with its plan. `written` is the activity before its arms were
/// modes.
void keep_way(const Instance& plain, Activity& activity, const Activity& written,
              const Planned& planned) {
  std::erase_if(activity.modes, [&](const Activity& way) {
    const Arms arms = arms_taken(plain, way);
    return way.id != written.ways()[planned.mode].id || !std::ranges::includes(arms, planned.arms);
  });
  if (!planned.actual_duration) return;
  activity.duration = *planned.actual_duration;
  for (Activity& way : activity.modes) way.duration = activity.duration;
}

/// Each test gets an entry and a type of its own, which has its past as lags, and only the ways
/// that it is bound to. Its sample names its tube.
Instance with_single_tests(const Instance& instance) {
  Instance plain = instance;
  write_out_arms(plain);
  const std::vector<TestType> types = std::exchange(plain.types, {});
  plain.workload.clear();
  std::map<std::pair<std::string, Time>, int> places;
  for (const Tests& entry : instance.workload) {
    for (int copy = 0; copy < entry.count; ++copy) {
      const int own = count_of(plain.types);
      const int place = entry.sample.empty()
                            ? own
                            : places.try_emplace({entry.sample, entry.release}, own).first->second;
      Tests& tests = plain.workload.emplace_back(entry);
      tests.type = own;
      tests.count = 1;
      tests.sample = std::to_string(1'000'000 + entry.release * 100 + place);
      tests.plans = {entry.plan(copy)};
      TestType& type = plain.types.emplace_back(types[entry.type]);
      std::erase_if(type.lags, [&](const Lag& lag) {
        if (!lag.from_end || std::min(lag.from, lag.to) < 0) return false;
        const Planned from = entry.planned(copy, lag.from).value_or(Planned{});
        return from.actual_duration && from.start + *from.actual_duration <= instance.now &&
               entry.planned(copy, lag.to).value_or(Planned{}).hold == Planned::Hold::kept;
      });
      for (int index = 0; index < count_of(type.activities); ++index) {
        const std::optional<Planned> planned = entry.planned(copy, index);
        const bool kept = planned && planned->hold == Planned::Hold::kept;
        type.lags.push_back({at_start, index, kept ? planned->start : instance.now.value_or(0),
                             kept ? std::optional(planned->start) : std::nullopt});
        if (kept || (planned && instance.keeps_order))
          keep_way(plain, type.activities[index], instance.types[entry.type].activities[index],
                   *planned);
      }
    }
  }
  return plain;
}

Instance with_largest_tardiness(Instance instance, Time most) {
  for (Tests& tests : instance.workload) {
    if (tests.due && tests.weight > 0)
      tests.deadline =
          std::min(tests.deadline.value_or(long_ago), *tests.due + most / tests.weight);
  }
  return instance;
}

}  // namespace

std::vector<Time> brute_force_values(const Instance& instance) {
  const std::vector<Criterion>& criteria = instance.goal.criteria;
  if (!instance.goal.involves(Criterion::max_tardiness)) {
    Instance whole = instance;
    if (instance.now || instance.keeps_order || instance.has_tubes())
      whole = with_single_tests(instance);
    else
      write_out_arms(whole);
    Instance plain = whole;
    plain.types.clear();
    plain.workload.clear();
    std::optional<Bill> best;
    try_modes(whole, 0, plain, best);
    return best ? std::vector(best->begin(), best->begin() + count_of(criteria))
                : std::vector<Time>();
  }
  // The largest tardiness is no sum over time steps, so each value is tried as deadlines.
  const bool is_first = criteria[0] == Criterion::max_tardiness;
  Instance other = instance;
  other.goal = criteria.size() == 1 ? Goal() : Goal{{criteria[is_first ? 1 : 0]}};
  const std::vector<Time> best = brute_force_values(other);
  if (best.empty()) return {};
  const auto works = [&](Time most) {
    const std::vector<Time> values = brute_force_values(with_largest_tardiness(other, most));
    return is_first ? !values.empty() : values == best;
  };
  Time fails = -1;
  Time most = 0;
  for (; !works(most); most = 2 * most + 1) fails = most;
  while (most - fails > 1) (works((fails + most) / 2) ? most : fails) = (fails + most) / 2;
  if (criteria.size() == 1) return {most};
  return is_first ? std::vector{most, brute_force_values(with_largest_tardiness(other, most))[0]}
                  : std::vector{best[0], most};
}

std::optional<Time> brute_force_optimum(const Instance& instance) {
  const std::vector<Time> values = brute_force_values(instance);
  return values.empty() ? std::nullopt : std::optional(values[0]);
}

}  // namespace samsp::test
