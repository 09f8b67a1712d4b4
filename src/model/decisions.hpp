// Which activities of a test choose their mode together, and among what.
#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"

namespace samsp {

/// The activities that `same-mode` ties to each other, or one alone.
struct Decision {
  std::vector<int> activities;
  /// The ids of the modes that all of them have, in the order of the first.
  std::vector<std::string> options;
};

/// Each activity with modes is in one. Throws `InputError` if one has no option.
std::vector<Decision> decisions_of(const TestType& type);

}  // namespace samsp
