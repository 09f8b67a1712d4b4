// What a sweep keeps in its `Store`, version 1:
//   sweep.json           the runs in their order, each with its settings and its key
//   runs/KEY.xml         the instance of a run, whose `text_fingerprint` is KEY
//   runs/KEY.json        its result
//   runs/KEY-makespan.*  the same for its `makespan_twin`, if that was solved
//   runs/KEY-TARGET.txt  `sat` or `unsat`: whether any of its schedules meets that target
#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "campaign/store.hpp"
#include "tools/sweep/sweep.hpp"

namespace samsp {

/// {"ID": N, ...}
nlohmann::ordered_json combination_json(const Combination& combination);

struct StoredResult {
  Result result;
  /// As given to `save_run`; read only if the result is not proven.
  std::string effort;
};

/// Makes the folder too. Throws `InputError`.
void record_plan(const Store& store, const Sweep& sweep);

/// The schedule has passed the checker. A damaged file counts as none.
std::optional<StoredResult> load_run(const Store& store, const SweepRun& run);
void save_run(const Store& store, const SweepRun& run, const std::string& effort);

/// The run's `other_schedule`.
Verdict load_verdict(const Store& store, const Sweep& sweep, const SweepRun& run);
void save_verdict(const Store& store, const Sweep& sweep, const SweepRun& run);

/// The sweep that the folders record, with the best result that any of them holds for each run.
/// Throws `InputError` if they record different sweeps, or a file is damaged.
Sweep merge_sweep(const std::vector<std::filesystem::path>& folders);

}  // namespace samsp
