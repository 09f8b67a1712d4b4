#include "report/text_chart.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "model/figures.hpp"
#include "report/table.hpp"
#include "report/wording.hpp"

namespace samsp {
namespace {

/// Cuts the makespan into cells of equal, whole length.
struct TimeCells {
  TimeCells(Time last, int most)
      : makespan(last),
        length(std::max<Time>(1, static_cast<Time>(divide_up(last, most)))),
        count(static_cast<int>(divide_up(last, length))) {}

  Time from(int cell) const { return cell * length; }
  Time to(int cell) const { return std::min(makespan, from(cell + 1)); }

  Time makespan;
  Time length;
  int count;
};

std::string axis_cells(const Instance& instance, const TimeCells& cells) {
  const int label_room =
      (has_days(instance) ? 12 : count_of(moment_text(instance, cells.makespan))) + 5;
  const Time spacing =
      tick_spacing(instance, cells.makespan, std::max(1, cells.count / label_room));
  std::string axis;
  for (Time time = 0; time < cells.makespan; time += spacing) {
    const std::string label = has_days(instance) ? clock_text(instance, time)
                              : time == 0        ? "0"
                                                 : moment_text(instance, time);
    const auto cell = static_cast<int>(time / cells.length);
    if (cell < count_of(axis) || cell + count_of(label) > cells.count) continue;
    axis.resize(cell, ' ');
    axis += label;
  }
  return axis;
}

const char* idle_cell(std::span<const Pause> pauses, Time time) {
  const auto pause = std::ranges::find_if(
      pauses, [&](const Pause& each) { return each.start <= time && time < each.end; });
  if (pause == pauses.end()) return "·";
  return pause->is_break ? "░" : "~";
}

std::string height_cells(const Usage& usage, const TimeCells& cells,
                         std::span<const Pause> pauses = {}) {
  constexpr std::array bars{"·", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
  std::string row;
  for (int cell = 0; cell < cells.count; ++cell) {
    const double share = mean_share(usage, cells.from(cell), cells.to(cell));
    row += share > 0 ? bars[std::clamp<long>(std::lround(8 * share), 1, 8)]
                     : idle_cell(pauses, (cells.from(cell) + cells.to(cell)) / 2);
  }
  return row;
}

/// Each cell shows the test that holds the resource at the cell's middle.
std::string letter_cells(const Layout& layout, int resource, const TimeCells& cells) {
  const std::vector<Batch>& batches = layout.batches[resource];
  std::string row;
  auto batch = batches.begin();
  for (int cell = 0; cell < cells.count; ++cell) {
    const Time middle = (cells.from(cell) + cells.to(cell)) / 2;
    while (batch != batches.end() && batch->end <= middle) ++batch;
    if (batch == batches.end() || batch->start > middle) {
      row += idle_cell(layout.pauses[resource], middle);
    } else {
      row += batch->members.size() > 1 ? "+"
                                       : test_letter(layout, layout.placed[batch->members[0]].test);
    }
  }
  return row;
}

std::string in_ascii(std::string cells) {
  constexpr std::pair<std::string_view, const char*> plain[] = {
      {"·", "."}, {"░", "/"}, {"▁", "_"}, {"▂", "_"}, {"▃", "-"},
      {"▄", "-"}, {"▅", "="}, {"▆", "="}, {"▇", "#"}, {"█", "#"}};
  for (const auto& [sign, stand_in] : plain) {
    for (std::size_t at = cells.find(sign); at != std::string::npos; at = cells.find(sign, at))
      cells.replace(at, sign.size(), stand_in);
  }
  return cells;
}

/// Letters would mislead if they skipped an activity, or if several ran side by side.
bool shows_letters(const Layout& layout, int resource, const TimeCells& cells) {
  return layout.resources[resource].capacity == 1 && !test_letter(layout, 0).empty() &&
         std::ranges::all_of(layout.batches[resource], [&](const Batch& batch) {
           return batch.end - batch.start >= cells.length;
         });
}

}  // namespace

std::string test_letter(const Layout& layout, int test) {
  constexpr std::string_view letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  const bool told_apart = layout.tests > 1 && layout.tests <= count_of(letters);
  return told_apart ? std::string(1, letters[test]) : "";
}

std::string text_chart(const Instance& instance, const Layout& layout, int columns, bool is_ascii) {
  Table table{{{""}, {"capacity", true}, {"used", true}}};
  if (layout.has_changeovers()) table.columns.push_back({"travel/set-up", true});
  for (const std::vector<Usage>* usages : {&layout.resources, &layout.storages}) {
    for (const Usage& usage : *usages) {
      table.rows.push_back(
          {usage.id, std::to_string(usage.capacity), percent_text(usage.utilisation)});
      if (layout.has_changeovers()) table.rows.back().push_back(changeover_text(usage));
    }
  }
  if (table.rows.empty()) return "";

  constexpr int fewest_cells = 10;
  const auto taken = static_cast<int>(table_text(table).find('\n')) + 2;
  const TimeCells cells(layout.makespan, std::max(fewest_cells, columns - taken));
  table.columns.push_back({axis_cells(instance, cells)});
  auto row = table.rows.begin();
  for (int r = 0; r < count_of(instance.resources); ++r) {
    (row++)->push_back(shows_letters(layout, r, cells)
                           ? letter_cells(layout, r, cells)
                           : height_cells(layout.resources[r], cells, layout.pauses[r]));
  }
  for (const Usage& usage : layout.storages) (row++)->push_back(height_cells(usage, cells));
  for (std::vector<std::string>& each : table.rows)
    each.back() = is_ascii ? in_ascii(each.back()) : each.back();
  return table_text(table);
}

}  // namespace samsp
