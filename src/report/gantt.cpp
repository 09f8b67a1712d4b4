#include "report/gantt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "model/figures.hpp"
#include "report/table.hpp"
#include "report/wording.hpp"

namespace samsp {
namespace {

/// Gives each bar the first lane that is free at its start.
void assign_lanes(GanttRow& row) {
  std::ranges::stable_sort(row.bars, {}, [](const GanttBar& bar) {
    return std::pair(bar.placed->start, bar.placed->end);
  });
  std::set<int> free{0};
  std::multimap<Time, int> busy;
  for (GanttBar& bar : row.bars) {
    for (; !busy.empty() && busy.begin()->first <= bar.placed->start; busy.erase(busy.begin())) {
      free.insert(busy.begin()->second);
    }
    bar.lane = free.empty() ? row.lanes++ : free.extract(free.begin()).value();
    busy.emplace(bar.placed->end, bar.lane);
  }
}

std::string load_note(const Usage& usage) {
  return percent_text(usage.utilisation) + " busy" +
         (usage.changing_over > 0 ? " + " + percent_text(usage.changing_over) + " changeovers"
                                  : "");
}

std::string peak_note(const Usage& usage) {
  return fmt::format("peak {} of {}", usage.peak, usage.capacity);
}

}  // namespace

Gantt::Gantt(const Instance& instance, const Layout& layout)
    : instance_(instance), layout_(layout), span_(std::max<Time>(layout.makespan, 1)) {
  for (const Placed& one : layout.placed) {
    if (types_in_use_.empty() || types_in_use_.back() != one.type)
      types_in_use_.push_back(one.type);
  }
}

std::vector<GanttRow> Gantt::by_resource() const {
  std::vector<GanttRow> rows;
  for (int r = 0; r < count_of(layout_.resources); ++r) {
    const Usage& usage = layout_.resources[r];
    const int arms =
        instance_.resources[r].has_several_arms() ? static_cast<int>(usage.capacity) : 1;
    for (int arm = 0; arm < arms; ++arm) {
      GanttRow row{usage.id, arms > 1 ? fmt::format("arm {}", arm + 1) : load_note(usage)};
      for (const Batch& batch : layout_.batches[r]) {
        for (const int member : batch.members) {
          if (batch.arm == arm) row.bars.push_back({&layout_.placed[member]});
        }
      }
      std::ranges::copy_if(layout_.pauses[r], std::back_inserter(row.pauses),
                           [&](const Pause& each) { return each.is_break || each.arm == arm; });
      assign_lanes(row);
      rows.push_back(std::move(row));
    }
    if (usage.capacity > 1) rows.push_back({usage.id, peak_note(usage), {}, 1, &usage});
  }
  for (int s = 0; s < count_of(layout_.storages); ++s) {
    const Usage& usage = layout_.storages[s];
    rows.push_back({usage.id, peak_note(usage), {}, 1, &usage, instance_.storages[s].minimum});
  }
  return rows;
}

std::vector<GanttRow> Gantt::by_test() const {
  std::vector<GanttRow> rows;
  for (const Placed& one : layout_.placed) {
    if (one.index == 0) rows.push_back({.title = test_name(one), .tests = one.tests});
    rows.back().bars.push_back({&one});
  }
  for (GanttRow& row : rows) assign_lanes(row);
  std::ranges::stable_sort(rows, {}, [](const GanttRow& row) { return row.bars[0].placed->start; });
  return rows;
}

int Gantt::series(const Placed& one) const {
  if (types_in_use_.size() == 1) return one.copy;
  return static_cast<int>(std::ranges::lower_bound(types_in_use_, one.type) -
                          types_in_use_.begin());
}

std::vector<std::string> Gantt::legend() const {
  std::vector<std::string> names;
  if (types_in_use_.size() == 1) return names;
  for (const int type : types_in_use_) {
    names.push_back(with_label(instance_.types[type].id, instance_.types[type].label));
  }
  return names;
}

std::string Gantt::test_name(const Placed& one) const { return samsp::test_name(instance_, one); }

std::vector<std::string> Gantt::description(const Placed& one) const {
  std::vector<std::string> lines = needs_of(instance_, *one.way);
  if (one.way != one.activity)
    lines.insert(lines.begin(), "in mode " + with_label(one.way->id, one.way->label));
  lines.insert(lines.begin(),
               {test_name(one) + ": " + with_label(one.activity->id, one.activity->label),
                fmt::format("from {} to {}", clock_text(instance_, one.start),
                            time_of_zero(instance_) ? clock_text(instance_, one.end)
                                                    : time_text(instance_, one.end))});
  if (one.tests->due) lines.push_back("due at " + clock_text(instance_, *one.tests->due));
  if (is_urgent(one.tests->weight))
    lines.push_back(fmt::format("urgent, weight {}", one.tests->weight));
  return lines;
}

double Gantt::position(Time time) const {
  return static_cast<double>(time) / static_cast<double>(span_);
}

std::string Gantt::level_shapes(const GanttRow& row, double width, double height) const {
  const Usage& usage = *row.level;
  const Amount lowest = std::ranges::min(usage.steps, {}, &Plateau::value).value;
  const Amount bottom = std::min<Amount>(0, lowest);
  const auto range = static_cast<double>(std::max<Amount>(usage.capacity - bottom, 1));
  const auto y = [&](Amount value) {
    return height * (1 - static_cast<double>(value - bottom) / range);
  };
  std::string outline = fmt::format("M0 {:.1f}", y(0));
  for (const Plateau& step : usage.steps) {
    outline += fmt::format("H{:.3f}V{:.1f}", width * position(step.time), y(step.value));
  }
  std::string limits = fmt::format("M0 {:.1f}H{}", y(usage.capacity), width);
  if (row.minimum > bottom) limits += fmt::format("M0 {:.1f}H{}", y(*row.minimum), width);
  return fmt::format(R"(<path d="{0}H{1}V{2:.1f}z" fill="#c5d0dc" stroke="#566779" {4}/>)"
                     R"(<path d="{3}" stroke="#b3420b" stroke-dasharray="4 3" {4}/>)",
                     outline, width, y(0), limits, R"(vector-effect="non-scaling-stroke")");
}

int longest_title(const std::vector<GanttRow>& rows) {
  int longest = 0;
  for (const GanttRow& row : rows) longest = std::max(longest, display_width(row.title));
  return longest;
}

std::string bar_label(const Placed& one) {
  return one.way == one.activity ? one.activity->id
                                 : fmt::format("{} ({})", one.activity->id, one.mode());
}

std::vector<std::string> needs_of(const Instance& instance, const Activity& activity) {
  std::vector<std::string> needs;
  const auto add = [&](const char* verb, Amount amount, const std::string& id) {
    needs.push_back(amount == 1 ? fmt::format("{} {}", verb, id)
                                : fmt::format("{} {} of {}", verb, amount, id));
  };
  for (const Use& use : activity.uses) {
    add("uses", use.amount, instance.resources[use.resource].id);
    if (!use.route.empty()) needs.back() += " on route " + use.route;
    if (!use.from.empty())
      needs.back() += use.from == use.to ? " in state " + use.from
                                         : fmt::format(" from {} to {}", use.from, use.to);
  }
  for (const Move& move : activity.occupies) {
    add("occupies", move.amount, instance.storages[move.storage].id);
  }
  for (const Move& move : activity.vacates) {
    add("vacates", move.amount, instance.storages[move.storage].id);
  }
  return needs;
}

}  // namespace samsp
