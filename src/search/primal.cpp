#include "search/primal.hpp"

#include <algorithm>
#include <cmath>

#include <array>
#include <utility>

#include "bounds/lagrangian.hpp"
#include "heuristic/list/decoder.hpp"
#include "heuristic/modal/walk.hpp"
#include "heuristic/modulo/packing.hpp"
#include "heuristic/order/annealing.hpp"
#include "model/costs.hpp"
#include "schedule/beam/beam.hpp"
#include "search/exhaustion.hpp"
#include "temporal/kept_order.hpp"

namespace samsp {
namespace {

enum class Kind {
  native,
  /// These ask the solver, mostly about the incumbent, and first wait for a fair one.
  windows,
  reordering,
};

/// Takes the place of one that has run out of memory.
class Retired final : public Heuristic {
 public:
  bool ready() const override { return false; }
  void round() override {}
};

struct HeuristicEntry {
  Features supports;
  std::unique_ptr<Heuristic> (*make)(const Workbench&);
  /// Its share of the time while none gains anything.
  double Tuning::*weight;
  /// Null: every thread runs it, each with its own seed.
  bool Duties::*duty;
  Kind kind;
};

/// Bounds on starts mean the same whatever else a project has; the formulation sees to the rest.
constexpr Features window_supports = one_run;

constexpr HeuristicEntry heuristics[] = {
    {lagrangian_supports, price_bounds, &Tuning::price_weight, &Duties::bounds, Kind::native},
    {window_supports, probes, &Tuning::probe_weight, &Duties::bounds, Kind::native},
    {window_supports, feasibility, &Tuning::feasibility_weight, &Duties::bounds, Kind::native},
    {beam::supports, beam_search, &Tuning::beam_weight, &Duties::schedules, Kind::native},
    {order::supports, order_search, &Tuning::order_weight, nullptr, Kind::native},
    {list::supports, list_search, &Tuning::list_weight, nullptr, Kind::native},
    {modal::supports, mode_search, &Tuning::mode_weight, nullptr, Kind::native},
    {modulo::supports, modulo_search, &Tuning::modulo_weight, nullptr, Kind::native},
    {rcpsp_cu | Feature::packs | real_machines, unrolling, &Tuning::unroll_weight,
     &Duties::schedules, Kind::windows},
    {serial_generation_supports, priority_rules, &Tuning::serial_weight, &Duties::schedules,
     Kind::native},
    {window_supports, corridor_neighbourhood, &Tuning::corridor_weight, &Duties::schedules,
     Kind::windows},

    {window_supports.without(Feature::objectives), slice_neighbourhood, &Tuning::slice_weight,
     &Duties::schedules, Kind::windows},
    {kept_order_supports, stretch_neighbourhood, &Tuning::stretch_weight, nullptr,
     Kind::reordering},
    {kept_order_supports, tests_neighbourhood, &Tuning::tests_weight, nullptr, Kind::reordering},
    {kept_order_supports, chain_neighbourhood, &Tuning::chain_weight, nullptr, Kind::reordering},
};

}  // namespace

void OrderHint::post(std::vector<int> groups) {
  const std::lock_guard lock(mutex_);
  groups_ = std::move(groups);
  ++posted_;
}

std::optional<std::vector<int>> OrderHint::news(int& seen) const {
  const std::lock_guard lock(mutex_);
  if (std::exchange(seen, posted_) == posted_) return std::nullopt;
  return groups_;
}

Found Workbench::offer(Solution solution, const std::string& technique) const {
  const Project& project = oracle.project();
  sort_copies(project, solution.starts);
  const Costs costs = costs_of(project, solution);
  const int tie = count_of(project.instance->goal.criteria) - 1;
  if (costs[project.criterion()] <= oracle.bounds.highest_open() + tie)
    oracle.counting([&] { oracle.bounds.offer(schedule_of(project, solution), technique); });
  return {std::move(solution.starts), costs[Criterion::makespan]};
}

Primal::Primal(Oracle oracle, const Analysis& analysis, Duties duties, std::uint64_t seed,
               std::shared_ptr<OrderHint> hint)
    : oracle_(std::move(oracle)),
      bench_{oracle_, analysis, seed, std::move(hint)},
      duties_(duties) {
  oracle_.closed = &closed_;
  const Tuning& tuning = oracle_.tuning();

  const bool long_tests = longest_test(oracle_.project(), analysis) > tuning.long_test;
  for (const HeuristicEntry& entry : heuristics) {
    double weight = tuning.*entry.weight;
    if (weight == 0 || !oracle_.project().features.within(entry.supports) ||
        (entry.duty != nullptr && !(duties.*entry.duty)))
      continue;
    std::unique_ptr<Heuristic> heuristic = entry.make(bench_);
    if (!heuristic) continue;
    if ((entry.make == list_search || entry.make == mode_search) && strong())
      weight *= tuning.list_discount;
    if (entry.make == priority_rules && (strong() || has(list_search)))
      weight *= tuning.serial_discount;
    if (entry.duty == nullptr && has(beam_search)) weight *= tuning.beam_discount;
    if (entry.kind == Kind::windows && entry.make != unrolling && long_tests)
      weight *= tuning.long_discount;
    members_.push_back({entry.make, weight, std::move(heuristic),
                        entry.kind == Kind::native ? 0 : tuning.head_start_seconds});
  }
}

bool Primal::has(Maker make) const { return std::ranges::count(members_, make, &Member::make) > 0; }

bool Primal::may_run(const Member& member) const {
  return member.heuristic->urgent() ||
         (member.heuristic->ready() && (duties_.schedules || !urgent()));
}

double Primal::share_of(const Member& member) const {
  const auto rate = [](const Member& each) { return each.gain > 0 ? each.gain / each.seconds : 0; };
  // One horizon in all the time so far is as good as nothing.
  double best = 1 / bench_.seconds;
  for (const Member& each : members_) best = std::max(best, rate(each));
  return member.weight + oracle_.tuning().gain_weight * rate(member) / best;
}

void Primal::run(Member& member) {
  oracle_.budget.check();
  const Stopwatch watch;
  closed_ = 0;
  if (exhaustion_in([&] { member.heuristic->round(); }))
    member.heuristic = std::make_unique<Retired>();
  const double seconds = watch.seconds();
  bench_.seconds += seconds;
  const double fading = std::exp(-seconds / (oracle_.tuning().gain_memory * bench_.seconds));
  for (Member& each : members_) {
    each.gain *= fading;
    each.seconds *= fading;
    // One that has nothing to try saves up no time.
    if (!may_run(each)) each.clock = std::max(each.clock, member.clock);
  }
  member.gain += closed_.real();
  member.seconds += seconds;
  member.clock += seconds / share_of(member);
}

void Primal::first_schedule() {
  // The quickest come first. Only the order search builds on the tests that have begun.
  const bool has_past = oracle_.project().features.has(Feature::past) && has(order_search);
  for (const Maker make : {list_search, priority_rules, order_search, mode_search, modulo_search}) {
    if (!has(make) || (make == list_search && strong()) || (has_past && make != order_search))
      continue;
    return run(*std::ranges::find(members_, make, &Member::make));
  }
}

bool Primal::ready() const {
  return std::ranges::any_of(members_, [](const Member& each) { return each.heuristic->ready(); });
}

bool Primal::urgent() const {
  return std::ranges::any_of(members_, [](const Member& each) { return each.heuristic->urgent(); });
}

bool Primal::round() {
  Member* next = nullptr;
  for (Member& member : members_) {
    if (may_run(member) && (next == nullptr || member.clock < next->clock)) next = &member;
  }
  if (next != nullptr) run(*next);
  return next != nullptr;
}

}  // namespace samsp
