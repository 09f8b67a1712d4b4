// Short vectors with one lane per cumulative, of a size that compilers turn into SIMD.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace samsp::beam {

constexpr int lane_count = 16;

template <class T>
struct alignas(16) Lanes : std::array<T, lane_count> {
  static Lanes all(T value) {
    Lanes lanes;
    lanes.fill(value);
    return lanes;
  }

  Lanes& operator+=(const Lanes& other) {
    const Lanes copy = other;
    for (int i = 0; i < lane_count; ++i) (*this)[i] += copy[i];
    return *this;
  }
  Lanes operator+(const Lanes& other) const {
    Lanes sum;
    for (int i = 0; i < lane_count; ++i) sum[i] = static_cast<T>((*this)[i] + other[i]);
    return sum;
  }
  Lanes operator-(const Lanes& other) const {
    Lanes rest;
    for (int i = 0; i < lane_count; ++i) rest[i] = static_cast<T>((*this)[i] - other[i]);
    return rest;
  }
  Lanes times(T factor) const {
    Lanes product;
    for (int i = 0; i < lane_count; ++i) product[i] = (*this)[i] * factor;
    return product;
  }
  void lower_to(const Lanes& other) {
    const Lanes copy = other;
    for (int i = 0; i < lane_count; ++i) (*this)[i] = std::min((*this)[i], copy[i]);
  }
  bool any_negative() const {
    T signs = 0;
    for (int i = 0; i < lane_count; ++i) signs |= (*this)[i];
    return signs < 0;
  }
};

using Small = Lanes<std::int16_t>;

}  // namespace samsp::beam
