// An instance as the user wrote it, with parameters and `--set` applied and names resolved.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace samsp {

struct Parameter {
  std::string id;
  std::int64_t value = 0;
  std::string label;
  Origin origin;
};

struct Resource {
  std::string id;
  Amount capacity = 1;
  /// How many activities one unit carries at once, if they name the same route, last equally long
  /// and start together. Such a batch takes max(largest amount, ceil(sum of amounts / pack)) units.
  Amount pack = 1;
  std::string label;
  Origin origin;
};

struct Storage {
  std::string id;
  Amount capacity = 0;
  Amount initial = 0;
  std::optional<Amount> minimum = 0;
  std::string label;
  Origin origin;
};

struct Use {
  int resource = 0;
  Amount amount = 1;
  std::string route;  ///< Empty: never shares a unit.
};

/// An `occupy` or a `vacate`.
struct Move {
  int storage = 0;
  Amount amount = 1;

  bool operator==(const Move&) const = default;
};

/// Each list names a resource or storage at most once.
struct Activity {
  std::string id;
  Time duration = 0;
  std::vector<Use> uses;
  std::vector<Move> occupies;
  std::vector<Move> vacates;
  std::string label;
  Origin origin;
};

/// Stand for `@start` and `@end` where an activity's index is expected.
constexpr int at_start = -1;
constexpr int at_end = -2;

struct Lag {
  int from = at_start;
  int to = at_end;
  std::optional<Time> min;  ///< The reader fills in a precedence's default of 0.
  std::optional<Time> max;
  bool from_end = false;  ///< True for a `precedence`.
  Origin origin;
};

struct TestType {
  std::string id;
  std::vector<Activity> activities;
  std::vector<Lag> lags;
  std::string label;
  Origin origin;
};

/// A type's copies are numbered through its entries, in the workload's order.
struct Tests {
  int type = 0;
  int count = 1;
  Time release = 0;
  std::optional<Time> deadline;
  Origin origin;
};

struct Instance {
  std::string name;
  std::string time_unit;
  std::vector<Parameter> parameters;
  std::vector<Resource> resources;
  std::vector<Storage> storages;
  std::vector<TestType> types;
  std::vector<Tests> workload;
  /// Every file that was read, the main one first.
  std::vector<std::string> files;

  int copies(int type) const {
    int total = 0;
    for (const Tests& tests : workload) total += tests.type == type ? tests.count : 0;
    return total;
  }
};

}  // namespace samsp
