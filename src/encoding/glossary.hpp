// What each kind of symbol in a query means. A stands for an activity, written type.copy.activity;
// T for a time; and L for a limit, such as resource.arm.
#pragma once

#include <map>
#include <string_view>

namespace samsp {

/// For `Formula::explain_symbols`.
const std::map<std::string_view, std::string_view>& symbol_meanings();

}  // namespace samsp
