// The units of a resource that carry the activities of a batch class that start together.
#pragma once

#include "encoding/context.hpp"
#include "formula/sums.hpp"

namespace samsp {

/// Their sum is at least the largest amount, and the total over the pack. Each rider is an amount
/// times the number of copies that start. New names end in `stem`.
std::vector<Addend> pack_units(const Context& context, const Cumulative& cumulative,
                               std::vector<Addend> riders, const std::string& stem);

}  // namespace samsp
