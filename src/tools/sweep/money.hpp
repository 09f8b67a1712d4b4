// Amounts of money, as exact fractions: a price may be shared among the seconds of a minute.
#pragma once

#include <compare>
#include <string>
#include <string_view>

#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace samsp {

/// Arithmetic throws `InputError` rather than round.
class Money {
 public:
  /// The denominator is positive.
  Money(Work numerator = 0, Work denominator = 1);

  /// Such as `1200`, `1 200,50` or `-$1,200.50`, to nine decimals. Throws an `InputError` that
  /// begins with `what`.
  static Money parse(std::string_view text, const std::string& what, const Origin& origin);

  Money operator+(Money other) const;
  Money times(std::int64_t factor, std::int64_t divisor = 1) const;
  bool operator==(const Money&) const = default;
  std::strong_ordering operator<=>(const Money& other) const {
    return Work{numerator_} * other.denominator_ <=> Work{other.numerator_} * denominator_;
  }

  /// For JSON and charts.
  double real() const {
    return static_cast<double>(numerator_) / static_cast<double>(denominator_);
  }
  /// With up to fifteen digits.
  std::string text() const;

 private:
  /// In lowest terms.
  std::int64_t numerator_ = 0;
  std::int64_t denominator_ = 1;
};

}  // namespace samsp
