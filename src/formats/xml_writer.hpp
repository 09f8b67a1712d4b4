// Writes an instance as one XML file, version 1.
#pragma once

#include <string>

#include "formats/references.hpp"
#include "model/instance.hpp"

namespace samsp {

/// It reads back to the same instance. A number is written as `$id` where `references` names a
/// parameter for it, and that parameter has the number's value.
std::string instance_xml(const Instance& instance, const References& references = {});

}  // namespace samsp
