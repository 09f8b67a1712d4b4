#include "tools/sweep/figure_target.hpp"

#include <fmt/format.h>

#include <cmath>

#include "formats/load.hpp"
#include "formats/share.hpp"
#include "model/subproblem.hpp"
#include "report/laboratory.hpp"
#include "support/text.hpp"

namespace samsp {

bool FigureTarget::is_met_by(double figure) const {
  constexpr double rounding = 1e-12;
  const double spare =
      name.measure == FigureName::Measure::on_time ? figure - limit : limit - figure;
  return spare > (is_strict ? rounding : -rounding);
}

int FigureTarget::days_met(const Instance& instance, const Passages& passages) const {
  int met = 0;
  for (int day = 0; day < std::max(count_of(instance.days), 1); ++day) {
    const std::optional<double> figure = name.in(passages.turnaround(name.cohort, day));
    met += figure && is_met_by(*figure) ? 1 : 0;
  }
  return met;
}

int FigureTarget::days_with_figure(const Instance& instance) const {
  const bool is_share = name.measure == FigureName::Measure::on_time;
  const FigureTarget always_met{name, is_share ? -HUGE_VAL : HUGE_VAL};
  return always_met.days_met(instance, {instance, uniform_schedule(instance, 0)});
}

int FigureTarget::days_needed(const Instance& instance) const {
  return static_cast<int>(std::ceil(on_days.value_or(1) * days_with_figure(instance) - 1e-9));
}

double parse_fraction(std::string_view text, std::string_view what) {
  constexpr std::int64_t parts = 1'000'000'000;
  const std::int64_t share = share_of(parts, parse_share(text, what, {}), what, {});
  if (share > parts)
    throw InputError(fmt::format("{} takes at most 100%, not {}", what, in_quotes(text)));
  return static_cast<double>(share) / parts;
}

std::string FigureTarget::text(const Instance& instance) const {
  if (on_days)
    return fmt::format("{} on at least {} of {} days",
                       FigureTarget{name, limit, is_strict}.text(instance), days_needed(instance),
                       days_with_figure(instance));
  if (name.measure == FigureName::Measure::on_time)
    return fmt::format("{} {} {:.6g}%", name.text(), is_strict ? "above" : "at least", 100 * limit);
  return fmt::format("{} {} {}", name.text(), is_strict ? "under" : "at most",
                     figure_text(instance, name.measure, limit));
}

FigureName figure_named(std::string_view word) {
  const std::string wanted = replaced(lower_case(trimmed(word)), "-", "_");
  std::vector<std::string> known;
  for (const FigureName& name : figure_names()) {
    if (known.emplace_back(name.text()) == wanted) return name;
  }
  throw InputError(fmt::format(
      "--target: there is no figure {}{}. A name is mean, median, p90, max or on_time, perhaps "
      "after urgent_ or routine_, and that perhaps after tube_",
      in_quotes(word), did_you_mean(wanted, known)));
}

FigureTarget parse_figure_target(const Instance& instance, std::string_view text) {
  const std::size_t sign = text.find_first_of("<=>");
  const std::size_t rest = std::min(text.find_first_not_of("<=>", sign), text.size());
  FigureTarget target{figure_named(text.substr(0, sign))};
  const bool is_share = target.name.measure == FigureName::Measure::on_time;
  const std::string_view relation = text.substr(sign, rest - sign);
  const std::string strict = is_share ? ">" : "<";
  target.is_strict = relation == strict;
  if (!target.is_strict && relation != "=" && relation != strict + "=")
    throw InputError(fmt::format("--target {} takes =, {} or {}=, not {}", target.name.text(),
                                 strict, strict, in_quotes(relation)));
  const std::string_view limit = trimmed(text.substr(rest));
  target.limit = is_share
                     ? parse_fraction(limit, "--target")
                     : static_cast<double>(parse_time(instance, limit, range_of::time, "--target"));
  return target;
}

std::optional<double> figure_of(const Instance& instance, const std::optional<Result>& result,
                                const FigureName& name) {
  if (!result || !result->schedule) return std::nullopt;
  return name.in(turnaround_of(instance, *result->schedule, name.cohort));
}

}  // namespace samsp
