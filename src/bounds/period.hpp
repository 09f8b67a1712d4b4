// What bounds the period of a cycle.
//
// In each period a resource or storage does the work of one mix: amounts times lengths, stretched
// by travel, and pooled where tests choose among them. A storage counts only if all that is put in
// is taken out by the same test.
#pragma once

#include <optional>

#include "model/result.hpp"
#include "temporal/analysis.hpp"

namespace samsp {

/// The least common multiple of the clocks' periods. Every period is a multiple of it.
Ticks common_turn(const Project& project);

/// Nothing if no limit bounds the period.
std::optional<ResourceBound> resource_bound_of(const Project& project, const Analysis& analysis);

/// A lower bound: the resource bound, rounded up to whole turns of the clocks.
Ticks shortest_period(const Project& project, const Analysis& analysis);

}  // namespace samsp
