#include "schedule/first_come.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "model/housekeeping.hpp"
#include "model/past.hpp"
#include "model/timeline.hpp"
#include "model/tubes.hpp"
#include "schedule/first_schedule.hpp"
#include "schedule/test_placer.hpp"

namespace samsp {
namespace {

/// What is placed whole: a test, or a tube.
struct Arrival {
  Ticks release = 0;
  Amount weight = 0;
  /// The group and the copy of each test, as listed.
  std::vector<std::pair<int, int>> tests;
  bool is_tube = false;
  /// Its type, if it is a refill.
  int refill = -1;
};

/// By release, and then as listed.
std::vector<Arrival> arrivals_of(const Project& project, const PartialSolution& begun) {
  const Instance& instance = *project.instance;
  const Tubes tubes(instance);
  std::map<std::pair<int, int>, std::pair<int, int>> waiting;
  std::set<int> visiting;
  for (int g = 0; g < count_of(project.groups); ++g) {
    const Group& group = project.groups[g];
    visiting.insert(group.tube);
    for (int copy = 0; copy < group.copies() && !begun.has(group, copy); ++copy)
      waiting[{group.tests[copy].type, group.tests[copy].copy}] = {g, copy};
  }
  std::vector<Arrival> arrivals;
  std::map<int, int> places;
  std::vector<int> numbered(instance.types.size());
  for (const Tests& tests : instance.workload) {
    for (int left = tests.count; left > 0; --left) {
      const int copy = numbered[tests.type]++;
      const auto test = waiting.find({tests.type, copy});
      if (test == waiting.end()) continue;
      const int tube = tubes.of_test[tests.type][copy];
      const bool is_tube = tube >= 0 && visiting.contains(tube);
      const int place =
          is_tube ? places.try_emplace(tube, count_of(arrivals)).first->second : count_of(arrivals);
      if (place == count_of(arrivals))
        arrivals.push_back({Ticks(tests.release),
                            is_tube ? tubes.weights[tube] : tests.weight,
                            {},
                            is_tube,
                            is_refill(instance, tests) ? tests.type : -1});
      arrivals[place].tests.push_back(test->second);
    }
  }
  std::ranges::stable_sort(arrivals, {}, &Arrival::release);
  return arrivals;
}

/// The tests and tubes that have begun go on as planned, or as soon after that as their order
/// allows.
std::optional<PartialSolution> begun_tests(const Project& project, const Analysis& analysis) {
  if (!project.instance->now) return PartialSolution::none_of(project);
  std::set<std::pair<std::string_view, Time>> tubes;
  for (const Tests& tests : project.instance->workload) {
    for (int copy = 0; copy < tests.count && !tests.sample.empty(); ++copy) {
      if (tests.has_begun(copy) && project.instance->has_tubes())
        tubes.emplace(tests.sample, tests.release);
    }
  }
  const Subproblem part(*project.instance, [&](const Tests& tests, int copy) {
    return is_planned_whole(tests, copy) &&
           (tests.has_begun(copy) || tubes.contains({tests.sample, tests.release}));
  });
  PartialSolution begun =
      partial_solution(project, part, planned_schedule(part.instance()).value());
  std::optional<Solution> slid = slid_left(project, analysis, begun, begun.solution.starts);
  if (!slid) return std::nullopt;
  begun.solution = std::move(*slid);
  return begun;
}

class Controller {
 public:
  Controller(const Project& project, const Analysis& analysis, PartialSolution begun,
             std::uint64_t seed, const Budget& budget)
      : project_(project),
        catalogue_(project, analysis, begun, seed, budget),
        arrivals_(arrivals_of(project, begun)),
        state_{catalogue_.timetable, Stocks(*project.instance)} {
    for (const Group& group : project.groups) {
      if (begun.has(group, 0)) state_.stocks.add(group.tests[0].type, group.copies());
    }
    for (const Arrival& each : arrivals_) {
      if (each.refill >= 0) refills_[each.refill].push_back(each);
    }
    std::erase_if(arrivals_, [](const Arrival& each) { return each.refill >= 0; });
    solution_ = std::move(begun.solution);
  }

  std::optional<Solution> run(const Budget& budget) && {
    // The queue has the weight negated, and the place among the arrivals.
    std::set<std::pair<Amount, int>> queue;
    auto unseen = arrivals_.begin();
    Ticks now(project_.instance->now.value_or(0));
    while (!queue.empty() || unseen != arrivals_.end()) {
      budget.check();
      if (queue.empty()) now = std::max(now, unseen->release);
      for (; unseen != arrivals_.end() && unseen->release <= now; ++unseen)
        queue.emplace(-unseen->weight, unseen - arrivals_.begin());
      const Arrival& head = arrivals_[queue.begin()->second];
      State after = state_;
      const Ticks start = place(head, now, after);
      const auto next = std::find_if(unseen, arrivals_.end(), [&](const Arrival& each) {
        return each.release > start || each.weight > head.weight;
      });
      if (next != arrivals_.end() && next->release <= start) {
        now = next->release;
        continue;
      }
      if (start == far_off) return std::nullopt;
      queue.erase(queue.begin());
      after.timetable.forget_before(now = start);
      state_ = std::move(after);
    }
    // The tests may have used less than they could have.
    for (const auto& [type, all] : refills_) {
      for (const Arrival& refill : std::span(all).subspan(state_.refills[type])) {
        if (place(refill, now, state_) == far_off) return std::nullopt;
      }
    }
    return std::move(solution_);
  }

 private:
  struct State {
    Timetable timetable;
    Stocks stocks;
    /// By type, how many have been placed.
    std::map<int, int> refills;
  };
  /// A refill must not part a tube, so it comes first if it fits already. Returns its start.
  Ticks refill_before(const Arrival& tube, Ticks earliest, State& state) {
    Stocks after = state.stocks;
    for (const auto& [group, copy] : tube.tests) after.add(project_.groups[group].tests[copy].type);
    const int refill = after.refill_for(0, 0);
    if (refill < 0 || state.refills[refill] == count_of(refills_[refill])) return far_off;
    const Ticks start = place(refills_[refill][state.refills[refill]], earliest, state);
    state.refills[refill] += start < far_off ? 1 : 0;
    return start;
  }

  /// Returns its start, or `far_off` if it fits nowhere. Each test follows the refills that it
  /// needs.
  Ticks place(const Arrival& arrival, Ticks earliest, State& state) {
    Ticks start = arrival.is_tube ? refill_before(arrival, earliest, state) : far_off;
    if (arrival.is_tube) state.timetable.begin_tube();
    for (const std::pair<int, int>& test : arrival.tests) {
      const int type = project_.groups[test.first].tests[test.second].type;
      for (int refill = 0; (refill = state.stocks.refill_for(type)) >= 0 && refill != type &&
                           state.refills[refill] < count_of(refills_[refill]);) {
        start = std::min(start, place(refills_[refill][state.refills[refill]++], earliest, state));
        if (start == far_off) return far_off;
      }
      const TestKind& kind = catalogue_.kinds[catalogue_.kind_of_group[test.first]];
      if (!placer_.place(kind, earliest, {.late = Pacing::Late::none, .is_first_come = true},
                         state.timetable))
        return far_off;
      placer_.test().enter(project_, test, solution_);
      state.stocks.add(type);
      start = std::min(start, placer_.test().begin());
    }
    return start;
  }

  const Project& project_;
  Catalogue catalogue_;
  TestPlacer placer_;
  std::vector<Arrival> arrivals_;
  State state_;
  /// By type.
  std::map<int, std::vector<Arrival>> refills_;
  Solution solution_;
};

}  // namespace

std::optional<Schedule> first_come(const Instance& instance, const Tuning& tuning,
                                   std::uint64_t seed, const Budget& budget) {
  Project project = expand(instance, tuning);
  project.keeps_idle_limits = true;
  const std::optional<Analysis> analysis = limits_of(project, budget);
  std::optional<PartialSolution> begun = analysis ? begun_tests(project, *analysis) : std::nullopt;
  if (!begun) return std::nullopt;
  const auto solution = Controller(project, *analysis, std::move(*begun), seed, budget).run(budget);
  return solution ? std::optional(schedule_of(project, *solution)) : std::nullopt;
}

}  // namespace samsp
