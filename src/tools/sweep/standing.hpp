// How one design stands against another, as far as their values and bounds show.
#pragma once

#include "tools/sweep/sharing.hpp"

namespace samsp {

/// From the best to the worst.
enum class Standing { certainly_better, better_so_far, open, certainly_no_better };

/// "certainly better", "better so far", "not known", "certainly no better".
const char* name_of(Standing standing);

/// By the criteria in order. Runs with other numbers of tests are `open`, as their values say
/// nothing of each other.
Standing standing_of(const Sweep& sweep, const Rooms& rooms, int run, int other);

/// By run: it is not proven, and may yet be the best design or, with costs, one that is worth its
/// cost. With a target, that is the cheapest to reach it.
std::vector<bool> undecided_runs(const Sweep& sweep);

}  // namespace samsp
