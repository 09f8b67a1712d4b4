#include "sweep/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/fingerprint.hpp"
#include "support/text.hpp"

namespace samsp {

std::string SweepRun::status() const {
  if (result) return name_of(result->status);
  return failure ? "failed" : "not run";
}

Criterion Sweep::criterion() const {
  const auto solved =
      std::ranges::find_if(runs, [](const SweepRun& run) { return run.result.has_value(); });
  if (solved != runs.end()) return solved->score().criterion;
  return runs.empty() ? Criterion::makespan : runs[0].instance.goal.first();
}

bool Sweep::answered() const {
  return std::ranges::all_of(runs, [](const SweepRun& run) {
    return run.result && run.result->status != Status::unknown;
  });
}

void Sweep::throw_any_failure() const {
  for (const SweepRun& run : runs) {
    if (!run.failure) continue;
    const std::string which = "run " + printable(combination_text(run.set)) + ": ";
    try {
      std::rethrow_exception(run.failure);
    } catch (const InputError& error) {
      throw InputError(which + error.what());
    } catch (const SolverError& error) {
      throw SolverError(which + error.what());
    }
  }
}

SweepRun plan_run(const std::filesystem::path& file, LoadOptions load, const Combination& set) {
  load.settings.insert(load.settings.end(), set.begin(), set.end());
  Instance instance = load_instance(file, load);
  std::string key = text_fingerprint(instance);
  return {set, std::move(key), std::move(instance)};
}

Sweep plan_sweep(const std::filesystem::path& file, const LoadOptions& load,
                 const std::vector<Combination>& combinations) {
  Sweep sweep{load.settings};
  for (const Combination& set : combinations) {
    Budget().check();
    try {
      sweep.runs.push_back(plan_run(file, load, set));
    } catch (const InputError& error) {
      throw InputError(
          fmt::format("{} (in the run {})", error.what(), printable(combination_text(set))));
    }
  }
  return sweep;
}

}  // namespace samsp
