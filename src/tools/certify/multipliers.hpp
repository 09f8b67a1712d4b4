// Looks for multipliers and a stretch of time that refute a claim. Nothing here is trusted.
#pragma once

#include <optional>

#include "certificate/counting.hpp"

namespace samsp {

/// It tries each load alone, and the mix of them that a linear programme over the modes suggests.
std::optional<certificate::Counting> find_counting(const certificate::Claim& claim,
                                                   const certificate::Facts& facts,
                                                   const Budget& budget);

/// The greatest bound up to `most` that counting confirms, with its multipliers.
std::pair<Time, certificate::Counting> counted_bound(const Instance& instance, Time most,
                                                     const Budget& budget);

}  // namespace samsp
