// The user's own constraints, as items that an explanation may blame or leave out.
#pragma once

#include <compare>
#include <string>
#include <vector>

#include "model/instance.hpp"

namespace samsp {

struct Constraint {
  enum class Kind {
    lag,
    release,
    deadline,
    minimum,
    storage,
    resource,
    same_mode,
    clock,
    downtime,
    changeover,
    past,
    now,
    tests,
    stations,
    initial,
    samples,
    order
  };

  Kind kind = Kind::lag;
  /// Of the test type, workload entry, storage or resource.
  int index = 0;
  /// Within the type, entry or resource. -1 is a resource's own `changeover`.
  int rank = 0;

  auto operator<=>(const Constraint&) const = default;  // NOLINT(modernize-use-nullptr)
};

const char* name_of(Constraint::Kind kind);

/// As the user wrote it.
const char* element_of(const Instance& instance, const Constraint& constraint);

/// Every one that applies to the workload, but for the numbers of tests.
std::vector<Constraint> constraints_of(const Instance& instance);

/// The instance with only these of `constraints_of`.
Instance with_only(const Instance& instance, const std::vector<Constraint>& kept);

Origin origin_of(const Instance& instance, const Constraint& constraint);

/// In the instance's own words.
std::string describe(const Instance& instance, const Constraint& constraint);

}  // namespace samsp
