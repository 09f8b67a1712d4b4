// A target on one of a laboratory's figures, such as `urgent_p90=25min`. It is judged by each run's
// own schedule.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/figures.hpp"
#include "model/result.hpp"

namespace samsp {

struct FigureTarget {
  FigureName name;
  /// The longest time, or the least share that is on time.
  double limit = 0;
  /// The limit itself misses.
  bool is_strict = false;

  bool is_met_by(double figure) const;
  /// "urgent_p90 at most 25:00".
  std::string text(const Instance& instance) const;
};

/// In any letter case, and with `-` for `_`. Throws `InputError`.
FigureName figure_named(std::string_view word);

/// `NAME=LIMIT`, also with `<`, `<=`, `>` or `>=`. Throws `InputError`.
FigureTarget parse_figure_target(const Instance& instance, std::string_view text);

/// Nothing without a schedule, or without such tests.
std::optional<double> figure_of(const Instance& instance, const std::optional<Result>& result,
                                const FigureName& name);

}  // namespace samsp
