// Which combinations of settings a sweep tries.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/load.hpp"
#include "tools/sweep/money.hpp"

namespace samsp {

using Combination = std::vector<Setting>;
struct Design {
  Combination set;
  /// Both may be left out.
  std::string name;
  std::optional<Money> cost;
};

/// Alternatives, of which each run takes one.
struct Variation {
  /// What they set, in the user's order.
  std::vector<std::string> ids;
  std::vector<Design> designs;
};

/// What a plan needs to know of the instance as it is given.
struct Baseline {
  std::string time_unit;
  /// See `settable_values`. Empty if it is not known.
  std::map<std::string, std::int64_t> values;

  /// The ids of which a larger value is a better machine, as 1, or a worse one, as -1.
  std::map<std::string, int> directions;

  /// The one id that the word is but for letter case, or else the word.
  std::string id_for(const std::string& word) const;
  /// Throws `InputError` if it is not known.
  std::int64_t value_of(const std::string& id) const;
};

/// Every run's instance is held in memory.
constexpr int most_sweep_runs = 10'000;

/// `ID=A,B,C`, where an item may be a range `A..B` or `A..B:STEP`. Throws `InputError`.
Variation parse_variation(std::string_view text, const Baseline& baseline = {});

/// The product; the last variation changes fastest. Throws `InputError` if two set the same id.
/// Names are joined, and costs add up.
std::vector<Design> combinations_of(const std::vector<Variation>& variations);

/// "t1=5 move=2".
std::string combination_text(const Combination& combination);

}  // namespace samsp
