// Reads what an `activity` lasts and needs, in each of its modes.
#pragma once

#include "formats/xml_numbers.hpp"
#include "model/instance.hpp"

namespace samsp {

/// The instance has its resources already. `place` is that of the activity.
void read_activity(Activity& activity, const XmlElement& element, ElementPlace place,
                   const Instance& instance, const XmlNames& names, XmlNumbers& numbers);

}  // namespace samsp
