// Numbers with units, and sums of their integer multiples.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "formats/integer.hpp"
#include "model/time_unit.hpp"

namespace samsp {

/// What a quantity may refer to.
struct QuantityScope {
  /// The instance's. None if the quantity is no time.
  std::optional<std::string> time_unit;
  /// The ids of the parameters, sorted, and the value of one. Both may be left out.
  const std::vector<std::string>* parameters = nullptr;
  std::function<std::int64_t(const std::string& id)> value_of;
  /// "4,5 s" is 4.5 s, as in some spreadsheets.
  bool decimal_commas = false;
};

struct Quantity {
  std::int64_t value = 0;
  bool has_unit = false;
};

/// Such as `3`, `4.5 s`, `1 h 30 min` or `2 * $move + 9 min`. A time comes in the instance's unit.
/// Throws an `InputError` that begins with `what`.
Quantity parse_quantity(std::string_view text, const QuantityScope& scope, IntegerRange range,
                        std::string_view what, const Origin& origin);

/// The same for a cell of a sheet, which may have a decimal comma, and is refused if it looks like
/// a date.
Quantity parse_cell(std::string_view text, QuantityScope scope, IntegerRange range,
                    std::string_view what, const Origin& origin);

/// It is one difference of two numbers, such as `30-20`, where a range may have been meant.
bool looks_like_range(std::string_view text);

/// The ids that the text refers to with `$`, as far as they are among these.
std::vector<std::string> parameters_in(std::string_view text,
                                       const std::vector<std::string>& parameters);

/// Throws an `InputError` that begins with `what`, unless the time is a whole number of the unit.
Time in_time_unit(Nanoseconds time, const std::string& time_unit, std::string_view what,
                  const Origin& origin);

}  // namespace samsp
