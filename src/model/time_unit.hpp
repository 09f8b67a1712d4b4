// The length of a unit of time.
#pragma once

#include <optional>
#include <string_view>

#include "support/numbers.hpp"

namespace samsp {

using Nanoseconds = Work;
constexpr Nanoseconds one_second = 1'000'000'000;
constexpr Nanoseconds one_minute = 60 * one_second;
constexpr Nanoseconds one_hour = 60 * one_minute;
constexpr Nanoseconds one_day = 24 * one_hour;

/// Of "ms", "sec", "Minutes" and the like.
std::optional<Nanoseconds> length_of_word(std::string_view word);

/// A decimal number such as "4.5" times a length, if that is whole and not huge.
std::optional<Nanoseconds> multiple_of(std::string_view number, Nanoseconds length);

/// Of a word, or a multiple such as "100 ms". Nothing for any other caption.
std::optional<Nanoseconds> length_of_unit(std::string_view unit);

}  // namespace samsp
