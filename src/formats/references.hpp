// Where a file wrote `$id` for a number. An `Instance` holds only the values, so this goes beside
// it from the XML reader to the XML writer.
#pragma once

#include <array>
#include <map>
#include <string>
#include <tuple>

namespace samsp {

/// The indices that lead to an element in an `Instance`, such as {resource}, {type, lag} or
/// {type, activity, storage, mode from 1}. A `tests` has {type, rank among the entries of that
/// type}.
using ElementPlace = std::array<int, 4>;

/// From tag, attribute and place to the parameter's index.
using References = std::map<std::tuple<std::string, std::string, ElementPlace>, int>;

}  // namespace samsp
