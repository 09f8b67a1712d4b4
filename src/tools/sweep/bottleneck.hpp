// Which single small change to a machine improves the objective most.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/sweep/standing.hpp"

namespace samsp {

struct SingleChange {
  std::string kind;  ///< "resource", "storage" or "parameter".
  std::string id;
  std::int64_t from = 0;
  std::int64_t to = 0;
  /// Its place among the runs.
  int run = 0;
  /// The base's value of the first criterion, less this one's, if both have a schedule.
  std::optional<Time> gain;
  /// Likewise for a second criterion.
  std::optional<Time> second_gain;
  /// What the gain between the two optima can be, if both have a schedule.
  Time least_gain = 0;
  Time most_gain = 0;
  /// Both this run and the base are settled.
  bool proven = false;
  /// Against the base.
  Standing standing = Standing::open;
  /// One more than the number of changes that are certainly better than it.
  int rank = 1;
};

struct Bottleneck {
  /// The first run is the instance as given.
  Sweep sweep;
  /// By their standing, and within that by falling gain.
  std::vector<SingleChange> changes;
};

/// Solves again with each resource and storage one unit larger. A parameter changes so as to give
/// more room if it sets any, and else falls: a time by `step`, or by the common divisor of the
/// instance's times, but never to 0. A step such as `10%` is for all. A change that makes no valid
/// instance, or other work, is left out with a note.
Bottleneck find_bottleneck(const std::filesystem::path& file, const LoadOptions& load,
                           const SweepOptions& options, const std::string& step = "",
                           const SweepListener& listener = {});

}  // namespace samsp
