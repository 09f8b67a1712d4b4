// The size of a limit with packs or uneven amounts has no simple formula. So it is written for a
// few moments, and measured.
#pragma once

#include "encoding/level.hpp"

namespace samsp {

/// Moments at which an uneven limit is written to estimate a query's size.
constexpr int load_samples = 8;

/// All its amounts are 1, and it has no packs or guards.
bool is_plain(const Cumulative& cumulative);

/// The bytes that `write` adds to an empty formula, up to a limit.
Work sample_bytes(const Subject& subject, const Windows& windows,
                  const std::function<void(const Context&)>& write);

/// The limit at one time, with one stand-in for every order literal that is open.
void write_sample_load(const Context& context, const Cumulative& cumulative, Ticks time);

}  // namespace samsp
