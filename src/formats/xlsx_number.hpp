// What a number in a workbook stands for. Dates and times are stored as counts of days, and only
// the cell's format tells them from other numbers (ECMA-376, part 1, 18.8.30 and 18.8.31).
#pragma once

#include <string>
#include <string_view>

namespace samsp {

class NumberFormat {
 public:
  /// Such as `dd/mm/yyyy hh:mm` or `"A-"000`.
  explicit NumberFormat(std::string_view code = "");
  /// One of those that a workbook need not spell out.
  static NumberFormat built_in(int id);

  /// As `[h]:mm` is, whose hours go on past 24.
  bool is_elapsed() const { return is_elapsed_; }

  /// A date or time comes in the form of ISO 8601, to the millisecond. Any other number is not
  /// rounded, and keeps its leading zeros and the text round it.
  std::string text(double number, bool counts_from_1904) const;

 private:
  bool is_elapsed_ = false;
  /// The letters that are no quoted text, in lower case.
  std::string letters_;
  /// What is shown, with a mark for each digit.
  std::string shape_;
};

}  // namespace samsp
