// What a schedule does over time, for the checker and the reports.
#pragma once

#include <set>
#include <vector>

#include "model/instance.hpp"
#include "model/schedule.hpp"

namespace samsp {

int count_tests(const Instance& instance);
/// Those among them that are history.
int count_history(const Instance& instance);
/// Those that count in rates and turnarounds: all but history and housekeeping.
int count_rated_tests(const Instance& instance);
int count_activities(const Instance& instance);
int count_actual_ends(const Instance& instance);

/// The entry of the workload that each test comes from, by type and copy.
std::vector<std::vector<const Tests*>> workload_entries(const Instance& instance);

/// One activity of one test. It runs over [start, end).
struct Placed {
  int type = 0;
  int copy = 0;
  int index = 0;  ///< Among its type's activities.
  int test = 0;   ///< Among all tests, by type and copy.
  const Activity* activity = nullptr;
  /// What it lasts and needs: its mode, or else the activity itself.
  const Activity* way = nullptr;
  Time start = 0;
  Time end = 0;
  /// Its entry of the workload.
  const Tests* tests = nullptr;
  /// Its test's, and its own, which is null if no earlier schedule knows it.
  const TestPlan* plan = nullptr;
  const Planned* planned = nullptr;
  Arms arms;

  bool has_moved() const {
    return planned != nullptr &&
           (start != planned->start || way != &activity->ways()[planned->mode]);
  }
  /// Null unless it takes some of the resource for some time.
  const Use* use_of(int resource) const;

  /// Empty if the activity has no modes.
  std::string mode() const { return way == activity ? "" : way->id; }
};

/// By type, copy and activity. It points into the instance.
std::vector<Placed> placed_activities(const Instance& instance, const Schedule& schedule);

/// The activities with their starts taken modulo the period.
std::vector<Placed> folded(std::vector<Placed> placed, Time period);

/// Gives an arm to each use that lacks one. Returns the resources on which none are found to fit.
std::set<int> choose_arms(const Instance& instance, std::vector<Placed>& placed, Time period);

/// Activities that hold units of a resource together: one alone, or a pack.
struct Batch {
  std::vector<int> members;  ///< Indices into the placed activities.
  Time start = 0;
  Time end = 0;
  Amount units = 0;
  int arm = 0;
};

/// By resource, in order of start. What takes no time or no unit is left out.
std::vector<std::vector<Batch>> resource_batches(const Instance& instance,
                                                 const std::vector<Placed>& placed);

/// Two uses of an arm that follow each other.
struct Handover {
  /// Null for the initial state.
  const Placed* first = nullptr;
  const Placed* next = nullptr;
  /// The time that must lie between them, and the time that does.
  Changeover changeover;
  Time gap = 0;
};

/// `batches` are the resource's. With a period they are folded into it, and the last use of each
/// arm is followed by its first.
std::vector<Handover> handovers(const Instance& instance, int resource,
                                const std::vector<Batch>& batches,
                                const std::vector<Placed>& placed, Time period = 0);

/// A value that holds from its time until the next step's, and for ever after the last.
struct Plateau {
  Time time = 0;
  Amount value = 0;
};
/// The first step is at time 0, and neighbours differ in value.
using Plateaus = std::vector<Plateau>;

/// The units in use.
Plateaus load_plateaus(const std::vector<Batch>& batches);

/// The level of each storage.
std::vector<Plateaus> level_plateaus(const Instance& instance, const std::vector<Placed>& placed);

}  // namespace samsp
