#include "report/wording.hpp"

#include <fmt/format.h>

#include <sstream>

#include "support/text.hpp"

namespace samsp {

std::string time_text(const Instance& instance, Time time) {
  return fmt::format("{}{}{}", time, instance.time_unit.empty() ? "" : " ",
                     printable(instance.time_unit));
}

std::string counted(std::int64_t count, const std::string& one, const std::string& many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

std::string with_label(const std::string& id, const std::string& label) {
  return label.empty() ? id : fmt::format("{} ({})", id, label);
}

std::string percent_text(double share) { return fmt::format("{:.0f}%", 100 * share); }

std::string verdict_text(const Instance& instance, const Result& result) {
  if (result.status == Status::infeasible) return "infeasible: no schedule exists";
  const std::string bound = "lower bound " + time_text(instance, result.lower_bound);
  if (!result.makespan) return "unknown: no schedule found, " + bound;
  const std::string found =
      fmt::format("{}: makespan {}", name_of(result.status), time_text(instance, *result.makespan));
  if (result.status == Status::optimal || result.lower_bound <= 0) return found;
  const auto gap = static_cast<double>(*result.makespan - result.lower_bound);
  return fmt::format("{}, {} (gap {:.1f}%)", found, bound,
                     100 * gap / static_cast<double>(result.lower_bound));
}

Time tick_spacing(Time span, int most_parts) {
  for (Time power = 1;; power *= 10) {
    for (const Time digit : {1, 2, 5}) {
      if (Work{digit * power} * most_parts >= span) return digit * power;
    }
  }
}

}  // namespace samsp
