// An instance at a glance, with what preprocessing finds in it.
#pragma once

#include <string>

#include "encoding/encoder.hpp"

namespace samsp {

std::string summary_text(const Encoder& encoder);
std::string summary_json(const Encoder& encoder);

}  // namespace samsp
