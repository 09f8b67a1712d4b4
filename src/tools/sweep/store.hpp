// The folder in which a sweep keeps its results, version 1:
//   sweep.json      the runs in their order, each with its settings and its key
//   runs/KEY.xml    the instance of a run, whose `text_fingerprint` is KEY
//   runs/KEY.json   its result
//   runs/KEY-makespan.*  the same for its `makespan_twin`, if that was solved
//   locks/KEY       locked while a process is solving it
// A result is found by what was solved, so a changed instance can never meet an old result.
#pragma once

#include <filesystem>
#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "support/descriptor.hpp"
#include "tools/sweep/sweep.hpp"

namespace samsp {

/// {"ID": N, ...}
nlohmann::ordered_json combination_json(const Combination& combination);

struct StoredResult {
  Result result;
  /// As given to `save`; read only if the result is not proven.
  std::string effort;
};

/// Safe to use from several threads and processes.
class SweepStore {
 public:
  /// Makes the folder and records the plan in it. Throws `InputError`.
  SweepStore(std::filesystem::path folder, const Sweep& sweep, Note note);

  /// The schedule has passed the checker. A damaged file is noted, and counts as none.
  std::optional<StoredResult> load(const SweepRun& run) const;
  void save(const SweepRun& run, const std::string& effort) const;
  /// The run is the caller's until the descriptor closes. Empty if someone else holds it.
  std::optional<Descriptor> claim(const SweepRun& run) const;

 private:
  std::filesystem::path folder_;
  Note note_;
};

/// The sweep that the folders record, with the best result that any of them holds for each run.
/// Throws `InputError` if they record different sweeps, or a file is damaged.
Sweep merge_sweep(const std::vector<std::filesystem::path>& folders);

}  // namespace samsp
