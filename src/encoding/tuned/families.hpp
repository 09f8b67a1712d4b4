// The constraint families of the tuned frame, one file each.
#pragma once

#include "encoding/load.hpp"
#include "encoding/tuned/timeline.hpp"

namespace samsp {

/// One binary clause per arc and time.
void write_lags(const Timeline& timeline, bool across_copies);

/// The facility's limit at every time.
void write_capacity(Timeline& timeline, const Facility& facility);

/// Bounds how much of the facility may go unused, if that is little.
void write_idle_budget(Timeline& timeline, const Facility& facility);

/// Redundant: how many copies wait between two steps, whichever copies they are.
void write_queues(Timeline& timeline);

}  // namespace samsp
