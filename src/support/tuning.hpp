// The tuning numbers, all from the one table in `tuning.def`. No verdict depends on them.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "support/numbers.hpp"

namespace samsp {

struct Tuning {
#define TUNE(type, name, value, least, most, meaning) type name = value;
#include "support/tuning.def"
#undef TUNE

  /// The passes, bounds and workers that `--skip` names.
  std::set<std::string, std::less<>> skipped;
};

struct TuningNumber {
  std::string name;  ///< As `--tune` takes it, with dashes.
  bool whole = false;
  double value = 0;  ///< The default.
  double least = 0;
  double most = 0;
  const char* meaning = nullptr;
  void (*set)(Tuning&, double) = nullptr;
};

const std::vector<TuningNumber>& tuning_numbers();

/// The defaults, but for these. Throws `InputError` for an unknown name or a value out of range.
Tuning tuning_with(const std::map<std::string, double>& settings);

constexpr Work megabytes(double count) { return static_cast<Work>(count * (1U << 20U)); }

inline double in_megabytes(Work bytes) {
  return static_cast<double>(bytes) / static_cast<double>(megabytes(1));
}

}  // namespace samsp
