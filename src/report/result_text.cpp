#include "report/result_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "report/gantt.hpp"
#include "report/laboratory.hpp"
#include "report/table.hpp"
#include "report/text_chart.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// One test's activities in order of start, wrapped under their first.
std::string starts_of_test(const Instance& instance, const std::string& name,
                           std::span<Placed> test, int columns) {
  std::ranges::stable_sort(test, {}, &Placed::start);
  const int indent = display_width(name);
  std::string text = name;
  int width = indent;
  for (const Placed& one : test) {
    const std::string item =
        fmt::format(" {} at {}{}", printable(bar_label(one)), moment_text(instance, one.start),
                    &one == &test.back() ? "" : ",");
    if (width > indent && width + display_width(item) > columns) {
      text += '\n' + std::string(indent, ' ');
      width = indent;
    }
    text += item;
    width += display_width(item);
  }
  return text + '\n';
}

std::string fitted_laboratory_text(const Instance& instance, const Result& result, int columns) {
  Table table = laboratory_table(instance, result);
  const auto fits = [&] { return display_width(lines_of(table_text(table))[0]) <= columns; };
  if (fits()) return table_text(table);
  auto column = table.columns.end();
  for (const char* title : {"max", "p90", "mean", "first"}) (--column)->title = title;
  return table_text(table);
}

std::string starts_text(const Instance& instance, const Layout& layout, const TextStyle& style) {
  constexpr std::size_t most_listed = 150;
  if (layout.placed.size() > most_listed && !style.whole_schedule) {
    return fmt::format("The starts of all {} activities are in the output of --json.\n",
                       layout.placed.size());
  }
  std::vector<Placed> placed = layout.placed;
  std::string text = "Starts\n";
  for (auto first = placed.begin(); first != placed.end();) {
    const TestType& type = instance.types[first->type];
    const std::string letter = test_letter(layout, first->test);
    const std::string name = fmt::format("{}{}{}:", letter, letter.empty() ? "" : "  ",
                                         printable(test_name(instance, *first)));
    text += starts_of_test(instance, name, {first, type.activities.size()}, style.columns);
    first += count_of(type.activities);
  }
  return text;
}

}  // namespace

std::string result_text(const Instance& instance, const Result& result, const TextStyle& style) {
  std::string text = verdict_text(instance, result) + '\n';
  for (const std::string& line : lines_of(result.reason)) text += printable(line) + '\n';
  if (!result.schedule || !result.makespan) return text;
  const Layout layout(instance, *result.schedule, *result.makespan);
  if (layout.placed.empty()) return text;
  if (result.is_cycle()) text += rate_sentence(instance, result) + '\n';
  if (result.moved)
    text += counted(*result.moved, "activity has", "activities have") +
            " moved from the earlier plan.\n";
  text += '\n' + fitted_laboratory_text(instance, result, style.columns);
  for (const Table& table : {turnaround_table(instance, result),
                             days_table(instance, Passages(instance, *result.schedule)),
                             baselines_table(instance, result)})
    text += table.rows.empty() ? "" : '\n' + table_text(table);
  const std::string chart = text_chart(
      instance, result.is_cycle() ? Layout::of_periods(instance, *result.schedule, 1) : layout,
      style.columns, style.is_ascii);
  return text + (chart.empty() ? "" : '\n' + chart) + '\n' + starts_text(instance, layout, style);
}

}  // namespace samsp
