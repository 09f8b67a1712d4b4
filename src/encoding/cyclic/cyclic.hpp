// The formulation of cycles: is there one whose period is at most the bound?
//
// A period that works says nothing about the next, so the period is a variable. An activity starts
// at `phase + turn * period`, with its phase within the period. That product is never written. A
// rule between two activities holds or fails by how many periods the difference of their phases,
// plus a constant, amounts to; that is one of a few numbers, each decided by a linear atom; and the
// turns enter as they are. So the turns need no bound: a test may span as many periods as its lags
// and the capacities allow, and a refutation covers them all.
#pragma once

#include <memory>

#include "encoding/context.hpp"
#include "encoding/formulation.hpp"

namespace samsp {

constexpr Features cyclic_supports = rcpsp_cu | Feature::packs | real_machines |
                                     Feature::repetition | Feature::arms | Feature::tubes;

std::unique_ptr<Formulation> cyclic_formulation(const Subject& subject);

}  // namespace samsp
