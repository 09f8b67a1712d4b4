// SplitMix64. Unlike the standard distributions, it gives the same numbers on every platform.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace samsp {

constexpr std::uint64_t scramble(std::uint64_t x) {
  x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9ULL;
  x = (x ^ (x >> 27U)) * 0x94d049bb133111ebULL;
  return x ^ (x >> 31U);
}

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() { return scramble(state_ += 0x9e3779b97f4a7c15ULL); }

  /// Both ends included.
  std::int64_t between(std::int64_t low, std::int64_t high) {
    return low + static_cast<std::int64_t>(next() % static_cast<std::uint64_t>(high - low + 1));
  }
  int below(int count) { return static_cast<int>(between(0, count - 1)); }
  /// From 0 up to, but short of, 1.
  double fraction() { return static_cast<double>(next() >> 11U) * 0x1p-53; }
  bool coin() { return below(2) == 0; }
  bool chance(int percent) { return below(100) < percent; }
  template <class T>
  void shuffle(std::vector<T>& items) {
    for (int last = 1; last < static_cast<int>(items.size()); ++last)
      std::swap(items[last], items[below(last + 1)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace samsp
