// The threads that work through a campaign's runs. They share a queue with each other, and through
// the store's locks with any other process that has the same runs.
#pragma once

#include <vector>

#include "campaign/store.hpp"

namespace samsp {

struct Campaign {
  /// As the functions below know them.
  std::vector<int> runs;
  /// For all runs together.
  int jobs = 1;
  /// If it is null, only `make` is needed.
  const Store* store = nullptr;
  std::function<std::string(int run)> key;
  /// Takes the run from the store. True if nothing is left to do for it.
  std::function<bool(int run)> resume;
  /// With its share of the jobs. It stores the run too.
  std::function<void(int run, int jobs)> make;
  /// Called for one run at a time, if it is set.
  std::function<void(int run, int ended)> ended;
};

/// Resumes what it can, and then makes the rest in their order. After an interrupt or an exception
/// it begins no more runs; the exception is thrown when those under way have ended.
void run_campaign(const Campaign& campaign);

}  // namespace samsp
