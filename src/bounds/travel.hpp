// Resources without changeovers that follow from those with them. Their intervals are the real ones
// *stretched*: each end is moved by an amount that depends only on its state.
//
// Give each state that a use leaves a number u, and each that a use needs a number v, so that no
// changeover is shorter than u + v. Then the spans from start - v to end + u never overlap. On a
// rail, u is a station's place and v its negative, so an arm that carries all tests forward pays
// for the way back. The best such potentials are the duals of a transportation problem, in which
// each state that is left is matched with one that is needed.
//
// Likewise, where one arm fills and empties a storage, a position stays blocked until the arm has
// travelled from taking one test out to bringing the next.
#pragma once

#include "temporal/analysis.hpp"

namespace samsp {

/// Fills `Analysis::stretched`. The analysis has its `modal` limits and its `calendar_uses`.
void add_stretched_limits(const Project& project, Analysis& analysis, const Budget& budget);

/// The first use that needs a state follows one that needed another. Potentials miss that where
/// uses keep their state, as with a probe that is washed between reagents.
Ticks wash_bound(const Project& project, const Analysis& analysis, const CalendarUses& served);

}  // namespace samsp
