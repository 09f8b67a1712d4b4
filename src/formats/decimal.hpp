// Numbers with a decimal mark and separators of thousands, as any country writes them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace samsp {

/// Each is a sign, digits, and perhaps a point and a fraction, or nothing if the text cannot be
/// read so. A fraction never has three digits, so that nobody takes it for thousands.
struct DecimalReadings {
  /// A point is the decimal mark, and commas part thousands.
  std::optional<std::string> by_point;
  std::optional<std::string> by_comma;
};

/// Spaces and apostrophes may part thousands under either mark.
DecimalReadings decimal_readings(std::string_view text);

/// Without currency signs, and with `(250)` and `250-` as `-250`.
std::string without_currency(std::string_view text);

}  // namespace samsp
