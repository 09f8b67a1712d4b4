// What a number in a workbook stands for. Dates and times are stored as counts of days, and only
// the cell's format tells them from other numbers (ECMA-376, part 1, 18.8.30 and 18.8.31).
#pragma once

#include <string>
#include <string_view>

namespace samsp {

struct NumberFormat {
  bool shows_date = false;
  bool shows_time = false;
  /// As `[h]:mm` does, whose hours go on past 24.
  bool is_elapsed = false;
  /// Of a format such as `000`, which keeps a sample's leading zeros.
  int least_digits = 0;
  /// Of `0.00` and `00\:00`, which may stand for times of day: the mark before the last two digits.
  char mark = 0;
  /// Of a format such as `0 "min"`.
  std::string unit;

  /// Such as `dd/mm/yyyy hh:mm`.
  static NumberFormat of_code(std::string_view code);
  /// One of those that a workbook need not spell out.
  static NumberFormat built_in(int id);

  /// A date or time comes in the form of ISO 8601, to the millisecond.
  std::string text(double number, bool counts_from_1904) const;
};

}  // namespace samsp
