#include "tools/sweep/sharing.hpp"

#include <map>
#include <utility>

#include "check/checker.hpp"
#include "formats/xml_writer.hpp"
#include "model/scoring.hpp"

namespace samsp {
namespace {

/// Returns them, and leaves 0 in their place.
std::vector<Amount> take_capacities(Instance& instance) {
  std::vector<Amount> capacities;
  for (Resource& each : instance.resources) capacities.push_back(std::exchange(each.capacity, 0));
  for (Storage& each : instance.storages) capacities.push_back(std::exchange(each.capacity, 0));
  return capacities;
}

void share_among(std::vector<SweepRun>& runs, const Rooms& rooms) {
  for (int own = 0; own < count_of(runs); ++own) {
    std::optional<Result>& result = runs[own].result;
    if (!result || result->proven()) continue;
    const Result* best = nullptr;
    for (int other = 0; other < count_of(runs); ++other) {
      const std::optional<Result>& known = runs[other].result;
      if (other == own || !known) continue;
      if (rooms.has_room_of(other, own)) learn_bound(*result, *known);
      if (known->schedule && rooms.has_room_of(own, other) &&
          (best == nullptr || values_of(*known) < values_of(*best)))
        best = &*known;
    }
    if (best != nullptr) learn_schedule(runs[own].instance, *result, *best);
  }
}

}  // namespace

Rooms::Rooms(const std::vector<SweepRun>& runs) {
  std::map<std::string, int> known;
  for (const SweepRun& run : runs) {
    Instance rest = run.instance;
    capacities_.push_back(take_capacities(rest));
    rest.parameters.clear();
    rests_.push_back(rest.types.empty() || run.stands_alone
                         ? -1
                         : known.try_emplace(instance_xml(rest), count_of(known)).first->second);
  }
}

bool Rooms::has_room_of(int run, int other) const {
  return rests_[run] >= 0 && rests_[run] == rests_[other] &&
         std::ranges::equal(capacities_[run], capacities_[other], std::greater_equal());
}

void learn_schedule(const Instance& instance, Result& result, const Result& known) {
  if (result.proven() || !known.schedule ||
      (result.schedule && values_of(result) < values_of(known)))
    return;
  Instance asked = instance;
  asked.goal = result.goal();
  const Check check = check_schedule(asked, *known.schedule);
  if (!check.valid() || values_of(asked, *known.schedule, check.makespan)[0] < result.first().bound)
    return;
  take_schedule(result, asked, *known.schedule, check.makespan);
  result.conclude(false);
}

void learn_bound(Result& result, const Result& known) {
  if (result.proven()) return;
  if (known.status == Status::infeasible && !result.schedule) {
    result.reason = "a design with as much room or more has no schedule";
    return result.conclude(true);
  }
  const Time bound = known.first().bound;
  if (bound <= result.first().value.value_or(bound))
    result.set_bound(std::max(result.first().bound, bound));
  result.conclude(false);
}

void share_results(Sweep& sweep) {
  if (std::ranges::all_of(sweep.runs, [](const SweepRun& run) {
        return !run.shortest && (!run.result || run.result->proven());
      }))
    return;
  const Rooms rooms(sweep.runs);
  // The second time, for the results on the makespan that a target has asked for.
  for (int time = 0; time < 2; ++time) {
    share_among(sweep.runs, rooms);
    for (SweepRun& run : sweep.runs) std::swap(run.result, run.shortest);
  }
}

}  // namespace samsp
