// How hard a schedule works each resource and storage.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "model/timeline.hpp"

namespace samsp {

struct Usage {
  std::string id;
  std::string label;
  Amount capacity = 0;
  /// Units in use, or positions held.
  Plateaus steps;
  Amount peak = 0;
  /// The mean over the makespan, as a share of the capacity.
  double utilisation = 0;
  /// Likewise for its changeovers: an arm's empty travel, or washes.
  double changing_over = 0;
};

/// A stretch in which a resource changes over, or has a break.
struct Pause {
  Time start = 0;
  Time end = 0;
  bool is_break = false;
  std::string text;
  int arm = 0;
};

/// A valid schedule, laid out for drawing. It points into the instance.
struct Layout {
  Layout(const Instance& instance, const Schedule& schedule, Time last);
  /// So many periods of a cycle in its steady state. The activities are cut off at both ends.
  static Layout of_periods(const Instance& instance, const Schedule& cycle, int periods);

  bool has_changeovers() const {
    return std::ranges::any_of(resources, [](const Usage& each) { return each.changing_over > 0; });
  }

  Time makespan;
  int tests;
  std::vector<Placed> placed;
  std::vector<std::vector<Batch>> batches;
  /// By resource.
  std::vector<std::vector<Pause>> pauses;
  std::vector<Usage> resources;
  std::vector<Usage> storages;

 private:
  Layout(const Instance& instance, std::vector<Placed> activities, Time last);
  void count_changeovers(int resource, const std::vector<Handover>& all, Time span);
};

/// "+12%", or empty without changeovers.
std::string changeover_text(const Usage& usage);

/// How many periods the pictures of a cycle show.
constexpr int periods_drawn = 3;

/// The mean value over [from, to), as a share of the capacity; 0 if either is empty.
double mean_share(const Usage& usage, Time from, Time to);

}  // namespace samsp
