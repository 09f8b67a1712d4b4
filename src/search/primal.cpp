#include "search/primal.hpp"

#include <algorithm>
#include <cmath>

#include <array>
#include <utility>

#include "heuristic/beam/beam.hpp"
#include "heuristic/list/decoder.hpp"
#include "heuristic/modal/walk.hpp"
#include "heuristic/order/annealing.hpp"
#include "presolve/kept_order.hpp"
#include "presolve/pricing.hpp"
#include "search/exhaustion.hpp"

namespace samsp {
namespace {

enum class Kind {
  native,
  /// These ask the solver about the incumbent, and first wait for a fair one.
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
  const char* name;
  Features supports;
  std::unique_ptr<Heuristic> (*make)(const Workbench&);
  /// Its share of the time while none gains anything.
  double Tuning::*weight;
  /// Null: every thread runs it, each with its own seed.
  bool Duties::*duty;
  Kind kind;
};

/// Bounds on starts mean the same whatever else a project has; the formulation sees to the rest.
constexpr Features window_supports = rcpsp_cu | Feature::packs | real_machines;

constexpr HeuristicEntry heuristics[] = {
    {"prices", pricing_supports, price_bounds, &Tuning::price_weight, &Duties::bounds,
     Kind::native},
    {"probes", window_supports, probes, &Tuning::probe_weight, &Duties::bounds, Kind::native},
    {"feasibility", window_supports, feasibility, &Tuning::feasibility_weight, &Duties::bounds,
     Kind::native},
    {"beam", beam::supports, beam_search, &Tuning::beam_weight, &Duties::schedules, Kind::native},
    {"order search", order::supports, order_search, &Tuning::order_weight, nullptr, Kind::native},
    {"activity lists", list::supports, list_search, &Tuning::list_weight, nullptr, Kind::native},
    {"lists with modes", modal::supports, mode_search, &Tuning::mode_weight, nullptr, Kind::native},
    {"priority rules", serial_generation_supports, priority_rules, &Tuning::serial_weight,
     &Duties::schedules, Kind::native},
    {"corridor", window_supports, corridor_neighbourhood, &Tuning::corridor_weight,
     &Duties::schedules, Kind::windows},

    {"slice", window_supports, slice_neighbourhood, &Tuning::slice_weight, &Duties::schedules,
     Kind::windows},
    {"stretch", kept_order_supports, stretch_neighbourhood, &Tuning::stretch_weight, nullptr,
     Kind::reordering},
    {"tests", kept_order_supports, tests_neighbourhood, &Tuning::tests_weight, nullptr,
     Kind::reordering},
    {"chain", kept_order_supports, chain_neighbourhood, &Tuning::chain_weight, nullptr,
     Kind::reordering},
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

Found Workbench::offer(Starts starts, const std::string& technique, const Modes& modes) const {
  const Project& project = oracle.project();
  sort_copies(project, starts);
  const Ticks makespan = makespan_of(project, analysis.arcs, starts);
  if (makespan <= oracle.bounds.highest_open())
    oracle.counting([&] { oracle.bounds.offer(schedule_of(project, starts, modes), technique); });
  return {std::move(starts), makespan};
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
    if (entry.make == priority_rules && (strong() || has("activity lists")))
      weight *= tuning.serial_discount;
    if (entry.duty == nullptr && has("beam")) weight *= tuning.beam_discount;
    if (entry.kind == Kind::windows && long_tests) weight *= tuning.long_discount;
    members_.push_back({entry.name, weight, std::move(heuristic),
                        entry.kind == Kind::native ? 0 : tuning.head_start_seconds});
  }
}

bool Primal::has(const std::string& name) const {
  return std::ranges::find(members_, name, &Member::name) != members_.end();
}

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
  const auto has_one = [&](const char* name) {
    return has(name) && (!strong() || std::string_view(name) != "activity lists");
  };
  constexpr std::array quickest{"activity lists", "priority rules", "order search",
                                "lists with modes"};
  const auto* const name = std::ranges::find_if(quickest, has_one);
  const auto first =
      name == quickest.end() ? members_.end() : std::ranges::find(members_, *name, &Member::name);
  if (first != members_.end()) run(*first);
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
