// The size of a limit with packs or uneven amounts has no simple formula. So it is written for a
// few moments, with one stand-in for every open literal, and measured.
#pragma once

#include "encoding/level.hpp"

namespace samsp {

/// All its amounts are 1, and it has no packs.
bool is_plain(const Cumulative& cumulative);

/// The bytes of the limit at a moment within [earliest, latest]. Intervals that cannot overlap
/// `rising` are left out, if it is given.
Work sampled_load_bytes(const Subject& subject, const Windows& windows,
                        const Cumulative& cumulative, Ticks earliest, Ticks latest,
                        const Interval* rising = nullptr);

}  // namespace samsp
