// The search `auto`: one loop shares the cores among all workers.
//
// Each worker has a share of a core, and a clock that counts its seconds divided by that share. A
// free core takes the ready worker whose clock is furthest behind, as in weighted fair queueing.
// The provers' shares depend on how near a proof seems. The others divide what is left by their
// weights, and by what each has lately gained per second.
#pragma once

#include "search/oracle.hpp"

namespace samsp {

/// Runs until the bounds meet. Throws `Stopped`, or what has ended the last prover.
void search_automatically(const Oracle& oracle);

}  // namespace samsp
