// The time of a reduced project. The user's time is `Time`, and only a `TimeScale` turns one into
// the other.
#pragma once

#include <compare>
#include <concepts>
#include <cstdint>

#include "support/numbers.hpp"

namespace samsp {

class Ticks {
 public:
  constexpr Ticks() = default;
  /// Lets a literal such as 0 or 1 stand for itself. A `Time` is wider, and is refused.
  template <std::same_as<int> Literal>
  constexpr Ticks(Literal count) : count_(count) {}
  constexpr explicit Ticks(std::int64_t count) : count_(count) {}

  constexpr std::int64_t count() const { return count_; }

  friend constexpr auto operator<=>(Ticks, Ticks) = default;  // NOLINT(modernize-use-nullptr)
  friend constexpr Ticks operator+(Ticks a, Ticks b) { return Ticks(a.count_ + b.count_); }
  friend constexpr Ticks operator-(Ticks a, Ticks b) { return Ticks(a.count_ - b.count_); }
  friend constexpr Ticks operator*(Ticks a, std::int64_t n) { return Ticks(a.count_ * n); }
  friend constexpr Ticks operator*(std::int64_t n, Ticks a) { return a * n; }
  friend constexpr Ticks operator/(Ticks a, std::int64_t n) { return Ticks(a.count_ / n); }
  friend constexpr std::int64_t operator/(Ticks a, Ticks b) { return a.count_ / b.count_; }
  constexpr Ticks operator-() const { return Ticks(-count_); }
  constexpr Ticks& operator+=(Ticks other) { return *this = *this + other; }
  constexpr Ticks& operator-=(Ticks other) { return *this = *this - other; }
  constexpr Ticks& operator++() { return *this += 1; }
  constexpr Ticks& operator--() { return *this -= 1; }

  /// Rounded toward zero.
  constexpr Ticks times(double factor) const {
    return Ticks(static_cast<std::int64_t>(real() * factor));
  }
  constexpr double real() const { return static_cast<double>(count_); }
  constexpr Work work(Amount amount) const { return Work{count_} * amount; }

 private:
  std::int64_t count_ = 0;
};

/// The times [begin, end).
struct Span {
  Ticks begin = 0;
  Ticks end = 0;

  bool empty() const { return begin >= end; }
  bool contains(Ticks time) const { return begin <= time && time < end; }
};

struct TimeScale {
  Time tick = 1;

  constexpr Time time(Ticks ticks) const { return ticks.count() * tick; }
  /// The whole ticks within a time.
  constexpr Ticks ticks(Time time) const { return Ticks(divide_down(time, tick)); }
};

}  // namespace samsp
