#include "report/gantt_html.hpp"

#include <fmt/format.h>

#include "report/markup.hpp"
#include "report/wording.hpp"

namespace samsp {
namespace {

std::string extent_style(const Gantt& gantt, Time from, Time to) {
  return fmt::format("left:{:.6g}%;width:{:.6g}%", 100 * gantt.position(from),
                     100 * gantt.position(to - from));
}

std::string axis_html(const Gantt& gantt) {
  constexpr int most_ticks = 14;
  const Time spacing = tick_spacing(gantt.span(), most_ticks);
  std::string ticks;
  for (Time time = 0; time < gantt.span(); time += spacing) {
    ticks +=
        fmt::format(R"(<span style="left:{:.6g}%">{}</span>)", 100 * gantt.position(time), time);
  }
  const std::string& unit = gantt.instance().time_unit;
  return fmt::format(R"(<div class="row axis"><div class="name">time{}</div>)"
                     R"(<div class="track">{}</div></div>)",
                     unit.empty() ? "" : " in " + markup_text(unit), ticks);
}

std::string level_html(const Gantt& gantt, const GanttRow& row) {
  std::string steps;
  for (const Plateau& step : row.level->steps)
    steps += fmt::format("{} {} ", step.time, step.value);
  return fmt::format(R"(<svg viewBox="0 0 1000 100" preserveAspectRatio="none" )"
                     R"(data-steps="{}" data-capacity="{}">{}</svg>)",
                     steps, row.level->capacity, gantt.level_shapes(row, 1000, 100));
}

/// The test's whole stay, and the times that its release and its deadline rule out.
std::string test_extent_html(const Gantt& gantt, const GanttRow& row) {
  Time end = 0;
  for (const GanttBar& bar : row.bars) end = std::max(end, bar.placed->end);
  std::string html = fmt::format(R"(<div class="stay" style="{}"></div>)",
                                 extent_style(gantt, row.bars[0].placed->start, end));
  const auto rule_out = [&](const char* limit, Time time, Time from, Time to) {
    if (from >= to) return;
    html += fmt::format(R"(<div class="barred" style="{}" title="{} at {}"></div>)",
                        extent_style(gantt, from, to), limit, time);
  };
  rule_out("release", row.tests->release, 0, row.tests->release);
  if (const std::optional<Time> due = row.tests->deadline) {
    rule_out("deadline", *due, *due, gantt.span());
  }
  return html;
}

std::string bars_html(const Gantt& gantt, const GanttRow& row) {
  std::string html = row.tests != nullptr ? test_extent_html(gantt, row) : "";
  for (const Pause& pause : row.pauses) {
    html += fmt::format(R"(<div class="{}" style="{}" title="{}"></div>)",
                        pause.is_break ? "barred" : "changeover",
                        extent_style(gantt, pause.start, pause.end), markup_text(pause.text));
  }
  for (const GanttBar& bar : row.bars) {
    const Placed& one = *bar.placed;
    html += fmt::format(
        "\n"
        R"(<div class="bar c{}{}" data-test="{}" style="{};--lane:{}" title="{}">{}<span>{}</span></div>)",
        gantt.series(one) % series_colours, one.start == one.end ? " instant" : "", one.test,
        extent_style(gantt, one.start, one.end), bar.lane, markup_lines(gantt.description(one)),
        gantt.bars_name_tests(row) ? "<b>" + markup_text(gantt.test_name(one)) + "</b>" : "",
        markup_text(bar_label(one)));
  }
  return html;
}

}  // namespace

std::string gantt_html(const Gantt& gantt, const std::vector<GanttRow>& rows) {
  if (rows.empty()) return "";
  constexpr std::size_t most_roomy_rows = 30;
  std::string html =
      fmt::format(R"(<div class="gantt{}{}" data-span="{}"><div class="rows">{})",
                  rows[0].tests != nullptr ? " by-test" : "",
                  rows.size() > most_roomy_rows ? " dense" : "", gantt.span(), axis_html(gantt));
  for (const GanttRow& row : rows) {
    const std::string test = row.tests != nullptr ? fmt::format(R"( data-test="{}" tabindex="0")",
                                                                row.bars[0].placed->test)
                                                  : "";
    html += fmt::format(
        "\n"
        R"(<div class="row{0}" style="--lanes:{1}"><div class="name"{2}><b title="{3}">{3}</b>)"
        R"(<small>{4}</small></div><div class="track">{5}</div></div>)",
        row.level != nullptr ? " level" : "", row.lanes, test, markup_text(row.title), row.note,
        row.level != nullptr ? level_html(gantt, row) : bars_html(gantt, row));
  }
  return html + "</div></div>\n";
}

}  // namespace samsp
