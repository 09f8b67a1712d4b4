// The uses of a resource that serves one tube after another.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "temporal/cumulative.hpp"

namespace samsp {

struct Visit {
  int group = 0;
  int activity = 0;
  Guard guard;
};

/// By tube. Empty if the resource has no such rule.
std::map<int, std::vector<Visit>> visits_to(const Project& project, int resource);

/// The resource serves the tube of the lower number first.
bool are_in_line(const Project& project, int resource, int tube, int other);

/// Among the activities that are there, each resource finishes one tube before it begins the next,
/// and keeps their order where it has to. The checker allows a little more: two tubes that share
/// both of their two packs.
bool serves_tubes(const Project& project, const Solution& solution,
                  const std::function<bool(int activity)>& is_there = {});

}  // namespace samsp
