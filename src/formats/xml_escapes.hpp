// The escapes of XML. pugixml passes unknown entities through as text, and turns `&#0;` into the
// end of a string, so they are read here.
#pragma once

#include <string>
#include <string_view>

#include "support/errors.hpp"

namespace samsp {

/// Replaces the five predefined entities and numeric references. Throws `InputError` on others.
std::string xml_unescaped(std::string_view text, const Origin& origin);

}  // namespace samsp
