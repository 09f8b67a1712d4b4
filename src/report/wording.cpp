#include "report/wording.hpp"

#include <fmt/format.h>

#include <sstream>

#include "model/figures.hpp"
#include "support/text.hpp"

namespace samsp {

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

std::string capitalised(std::string word) {
  if (!word.empty()) word[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(word[0])));
  return word;
}

std::string percent_text(double share) { return fmt::format("{:.0f}%", 100 * share); }

std::string value_text(const Instance& instance, Criterion criterion, Time value) {
  return is_timed(criterion) ? time_text(instance, value) : std::to_string(value);
}

const char* criterion_label(Criterion criterion) {
  constexpr const char* labels[] = {"time to the last result",    "weighted sum of turnarounds",
                                    "weighted sum of delays",     "longest weighted delay",
                                    "total weight of late tests", "period"};
  return labels[static_cast<int>(criterion)];
}

std::string rate_text(const Instance& instance, double tests_per_unit) {
  const std::optional<double> hour = units_per_hour(instance);
  return rate_number(tests_per_unit * hour.value_or(units_per_rate)) +
         (hour ? " tests/h" : fmt::format(" tests/{}", units_per_rate));
}

std::string rate_number(double rate) {
  return rate < 1 ? fmt::format("{:.2g}", rate) : fmt::format("{:.1f}", rate);
}

std::string gap_text(const Score& score) {
  if (!score.value || (score.bound <= 0 && score.value > 0)) return "";
  const double gap = 100 * static_cast<double>(*score.value - score.bound) /
                     static_cast<double>(std::max<Time>(score.bound, 1));
  return gap > 0 && gap < 0.1 ? "under 0.1%" : fmt::format("{:.1f}%", gap);
}

std::string design_title(const Instance& instance) {
  std::string text;
  for (const auto& [id, value] : instance.settings)
    text += fmt::format("{}{}={}", text.empty() ? " with " : ", ", id,
                        setting_text(instance, id, value));
  return instance.name + text;
}

std::string setting_text(const Instance& instance, const std::string& id, std::int64_t value) {
  const auto parameter = std::ranges::find(instance.parameters, id, &Parameter::id);
  return parameter != instance.parameters.end() && parameter->is_time ? moment_text(instance, value)
                                                                      : std::to_string(value);
}

std::string test_name(const Instance& instance, const Placed& one) {
  return fmt::format("{} #{}{}{}{}", instance.types[one.type].id, one.copy + 1,
                     one.tests->sample.empty() ? "" : ", sample ", one.tests->sample,
                     one.tests->is_history ? ", history" : "");
}

std::string actual_ends_clause(const Instance& instance) {
  const int count = count_actual_ends(instance);
  return count == 0 ? "" : "; it rests on " + counted(count, "actual end", "actual ends");
}

std::string verdict_text(const Instance& instance, const Result& result) {
  if (result.status == Status::infeasible && result.keeps_order)
    return "infeasible: no schedule keeps the order";
  if (result.status == Status::infeasible)
    return result.is_cycle() ? "infeasible: no period works" : "infeasible: no schedule exists";
  const auto bound_text = [&](const Score& score) {
    return "lower bound " + value_text(instance, score.criterion, score.bound);
  };
  if (!result.makespan) return "unknown: no schedule found, " + bound_text(result.first());
  std::vector<std::string> parts;
  for (const Score& score : result.all_scores()) {
    std::string& part = parts.emplace_back(fmt::format(
        "{} {}", name_of(score.criterion), value_text(instance, score.criterion, *score.value)));
    if (score.bound <= 0 || result.status == Status::optimal) continue;
    part += fmt::format(", {} (gap {})", bound_text(score), gap_text(score));
  }
  if (!result.is_cycle() && !result.goal().involves(Criterion::makespan))
    parts.push_back("makespan " + time_text(instance, *result.makespan));
  if (result.now)
    parts.push_back(
        fmt::format("what started before {} is kept", time_text(instance, *result.now)));
  if (result.keeps_order) parts.emplace_back("the order is kept");

  return fmt::format("{}: {}{}", name_of(result.status), fmt::join(parts, "; "),
                     result.now ? "" : actual_ends_clause(instance));
}

}  // namespace samsp
