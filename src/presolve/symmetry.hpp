// Finds what is interchangeable, beyond the copies of one type.
#pragma once

#include "model/project.hpp"
#include "support/budget.hpp"

namespace samsp {

/// Where a step and its arcs say all that there is to say about an activity. Groups with modes
/// or a plan are left as they are.
constexpr Features symmetry_supports = any_run;

/// Joins groups that are the same up to the order of their steps: a mapping between them must keep
/// every duration, demand, move and arc. The search for one has a fixed effort; giving up only
/// leaves two groups apart.
void merge_similar_groups(Project& project, const Budget& budget);

/// Orders the steps of a group that can swap places without changing any arc. Run it after merging.
void order_twin_steps(Project& project, const Budget& budget);

/// Gives each test a group of its own, so that no symmetry is broken.
void split_groups(Project& project);

}  // namespace samsp
