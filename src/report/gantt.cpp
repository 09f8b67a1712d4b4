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
         (usage.changing_over >= 0.005 ? " + " + percent_text(usage.changing_over) + " changeovers"
                                       : "");
}

std::string peak_note(const Usage& usage) {
  return fmt::format("peak {} of {}", usage.peak, usage.capacity);
}

}  // namespace

Excerpt readable_part(const Instance& instance, const Layout& layout) {
  constexpr int most_bars = 8000;
  constexpr int bars_of_a_part = 1500;
  std::vector<std::vector<const Placed*>> by_day(std::max(count_of(instance.days), 1));
  for (const Placed& one : layout.placed) {
    if (!has_days(instance) || one.tests->counts_in_figures())
      by_day[day_at(instance, one.tests->release)].push_back(&one);
  }
  const auto busiest = std::ranges::max_element(
      by_day, {}, [](const auto& day) { return std::ranges::count(day, 0, &Placed::index); });
  std::vector<const Placed*>& shown = *busiest;
  Excerpt part{0, layout.makespan};
  if (has_days(instance) && !shown.empty()) {
    const Day& day = instance.days[busiest - by_day.begin()];
    part = {day.first_arrival, std::ranges::max(shown, {}, &Placed::end)->end,
            date_text(day.date) + ", the busiest day"};
  }
  if (count_of(shown) <= most_bars) return part;
  std::ranges::nth_element(shown, shown.begin() + bars_of_a_part, {}, &Placed::start);
  part.to = std::max(shown[bars_of_a_part]->end, part.from + 1);
  part.title += (part.title.empty() ? "until " : ", until ") + clock_text(instance, part.to);
  return part;
}

Gantt::Gantt(const Instance& instance, const Layout& layout, Excerpt excerpt)
    : instance_(instance), layout_(layout), excerpt_(std::move(excerpt)) {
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
        constexpr int most_lanes = 4;
        if (batch.arm != arm || !shows(batch.start, batch.end)) continue;
        if (count_of(batch.members) > most_lanes) {
          row.bars.push_back({&layout_.placed[batch.members[0]], 0, count_of(batch.members)});
          continue;
        }
        for (const int member : batch.members) row.bars.push_back({&layout_.placed[member]});
      }
      std::ranges::copy_if(
          layout_.pauses[r], std::back_inserter(row.pauses), [&](const Pause& each) {
            return (each.is_break || each.arm == arm) && shows(each.start, each.end);
          });
      assign_lanes(row);
      rows.push_back(std::move(row));
    }
    if (usage.capacity > 1) rows.push_back({usage.id, peak_note(usage), {}, 1, &usage});
  }
  const std::vector<GanttRow> all = levels();
  rows.insert(rows.end(), all.begin() + count_of(layout_.resources), all.end());
  return rows;
}

std::vector<GanttRow> Gantt::levels() const {
  std::vector<GanttRow> rows;
  for (const Usage& usage : layout_.resources)
    rows.push_back({usage.id, load_note(usage), {}, 1, &usage});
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
    if (shows(one.start, one.end)) rows.back().bars.push_back({&one});
  }
  std::erase_if(rows, [](const GanttRow& row) { return row.bars.empty(); });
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
  return std::clamp(static_cast<double>(time - from()) / static_cast<double>(span()), 0.0, 1.0);
}

std::vector<std::pair<Time, double>> Gantt::steps_of(const Usage& usage) const {
  constexpr int most_steps = 4000;
  constexpr int stretches = 400;
  const std::span exact(std::ranges::upper_bound(usage.steps, from(), {}, &Plateau::time) - 1,
                        std::ranges::upper_bound(usage.steps, excerpt_.to, {}, &Plateau::time));
  std::vector<std::pair<Time, double>> steps;
  if (count_of(exact) <= most_steps) {
    for (const Plateau& step : exact) steps.emplace_back(std::max(step.time, from()), step.value);
    return steps;
  }
  const Time length = span() / stretches + 1;
  for (Time time = from(); time < excerpt_.to; time += length)
    steps.emplace_back(
        time, static_cast<double>(usage.capacity) * mean_share(usage, time, time + length));
  return steps;
}

std::string Gantt::level_shapes(const GanttRow& row, double width, double height) const {
  const Usage& usage = *row.level;
  const Amount lowest = std::ranges::min(usage.steps, {}, &Plateau::value).value;
  const Amount bottom = std::min<Amount>(0, lowest);
  const auto range = static_cast<double>(std::max<Amount>(usage.capacity - bottom, 1));
  const auto y = [&](auto value) {
    return height * (1 - static_cast<double>(value - bottom) / range);
  };
  std::string outline = fmt::format("M0 {:.1f}", y(0));
  for (const auto& [time, value] : steps_of(usage))
    outline += fmt::format("H{:.3f}V{:.1f}", width * position(time), y(value));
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

std::string bar_label(const GanttBar& bar) {
  return (bar.members > 1 ? fmt::format("{} × ", bar.members) : "") + bar_label(*bar.placed);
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
