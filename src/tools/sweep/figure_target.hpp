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

  /// The least share of the days on which it must hold. Nothing: it is of all days at once.
  std::optional<double> on_days;

  bool is_met_by(double figure) const;
  /// A day without such tests misses nothing.
  int days_met(const Instance& instance, const Passages& passages) const;
  int days_with_figure(const Instance& instance) const;
  int days_needed(const Instance& instance) const;
  /// "urgent_p90 at most 25:00".
  std::string text(const Instance& instance) const;
};

/// In any letter case, and with `-` for `_`. Throws `InputError`.
FigureName figure_named(std::string_view word);

/// Such as `95%`, from 0 to 1. Throws an `InputError` that begins with `what`.
double parse_fraction(std::string_view text, std::string_view what);

/// `NAME=LIMIT`, also with `<`, `<=`, `>` or `>=`. Throws `InputError`.
FigureTarget parse_figure_target(const Instance& instance, std::string_view text);

/// Nothing without a schedule, or without such tests.
std::optional<double> figure_of(const Instance& instance, const std::optional<Result>& result,
                                const FigureName& name);

}  // namespace samsp
