#include "report/gantt_html.hpp"

#include <fmt/format.h>
#include <array>

#include "model/figures.hpp"
#include "model/time_unit.hpp"
#include "report/markup.hpp"
#include "report/table.hpp"
#include "report/wording.hpp"

namespace samsp {
namespace {

std::string extent_style(const Gantt& gantt, Time from, Time to) {
  return fmt::format("left:{:.6g}%;width:{:.6g}%", 100 * gantt.position(from),
                     100 * (gantt.position(to) - gantt.position(from)));
}

std::string axis_html(const Gantt& gantt) {
  constexpr int most_ticks = 14;
  const Time spacing = tick_spacing(gantt.instance(), gantt.span(), most_ticks);
  std::string ticks;
  // A label too close to the end would be clipped.
  for (Time time = first_tick(gantt.instance(), spacing, gantt.from());
       time + spacing * 7 / 10 < gantt.from() + gantt.span(); time += spacing) {
    ticks += fmt::format(R"(<span style="left:{:.6g}%">{}</span>)", 100 * gantt.position(time),
                         tick_text(gantt.instance(), time));
  }
  const std::string& unit = gantt.instance().time_unit;
  return fmt::format(R"(<div class="row axis"><div class="name">time{}</div>)"
                     R"(<div class="track">{}</div></div>)",
                     unit.empty() || length_of_unit(unit) ? "" : " in " + markup_text(unit), ticks);
}

std::string level_html(const Gantt& gantt, const GanttRow& row) {
  std::string steps;
  for (const auto& [time, value] : gantt.steps_of(*row.level))
    steps += fmt::format("{} {:.12g} ", time - gantt.from(), std::round(100 * value) / 100);
  return fmt::format(R"(<svg viewBox="0 0 1000 100" preserveAspectRatio="none" )"
                     R"(data-steps="{}" data-capacity="{}">{}</svg>)",
                     steps, row.level->capacity, gantt.level_shapes(row, 1000, 100));
}

/// The test's whole stay, its due time, and the times that its release and its deadline rule out.
std::string test_extent_html(const Gantt& gantt, const GanttRow& row) {
  Time end = 0;
  for (const GanttBar& bar : row.bars) end = std::max(end, bar.placed->end);
  std::string html = fmt::format(R"(<div class="stay" style="{}"></div>)",
                                 extent_style(gantt, row.bars[0].placed->start, end));
  const auto rule_out = [&](const char* limit, Time time, Time from, Time to) {
    if (from >= to) return;
    html += fmt::format(R"(<div class="barred" style="{}" title="{} at {}"></div>)",
                        extent_style(gantt, from, to), limit, clock_text(gantt.instance(), time));
  };
  rule_out("release", row.tests->release, 0, row.tests->release);
  if (const std::optional<Time> due = row.tests->deadline) {
    rule_out("deadline", *due, *due, gantt.from() + gantt.span());
  }
  if (const std::optional<Time> due = row.tests->due;
      due && *due >= gantt.from() && *due <= gantt.from() + gantt.span())
    html += fmt::format(R"(<div class="due{}" style="left:{:.6g}%" title="due at {}"></div>)",
                        end > *due ? " missed" : "", 100 * gantt.position(*due),
                        clock_text(gantt.instance(), *due));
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
        R"(<div class="bar c{}{}" data-test="{}" style="{};--lane:{}" title="{}">{}<span style="--text:{}">{}</span></div>)",
        gantt.series(one) % series_colours,
        std::string(one.start == one.end ? " instant" : "") +
            (is_urgent(one.tests->weight) ? " urgent" : ""),
        one.test, extent_style(gantt, one.start, one.end), bar.lane,
        markup_lines(gantt.description(one)),
        gantt.bars_name_tests(row) && bar.members == 1
            ? fmt::format(R"(<b style="--text:{}">{}</b>)", display_width(gantt.test_name(one)),
                          markup_text(gantt.test_name(one)))
            : "",
        display_width(bar_label(bar)), markup_text(bar_label(bar)));
  }
  return html;
}

std::string row_html(const GanttRow& row, const std::string& track) {
  const std::string test = row.tests != nullptr ? fmt::format(R"( data-test="{}" tabindex="0")",
                                                              row.bars[0].placed->test)
                                                : "";
  return fmt::format(
      "\n"
      R"(<div class="row{0}" style="--lanes:{1}"><div class="name"{2}><b title="{3}">{3}</b>)"
      R"(<small>{4}</small></div><div class="track">{5}</div></div>)",
      std::string(row.level != nullptr ? " level" : "") +
          (row.tests != nullptr && is_urgent(row.tests->weight) ? " urgent" : ""),
      row.lanes, test, markup_text(row.title), row.note, track);
}

}  // namespace

std::string gantt_html(const Gantt& gantt, const std::vector<GanttRow>& rows) {
  if (rows.empty()) return "";
  constexpr std::size_t most_roomy_rows = 30;
  const bool by_test = rows[0].tests != nullptr;
  const std::optional<Nanoseconds> zero = time_of_zero(gantt.instance(), gantt.from());
  std::string html = fmt::format(
      R"(<div class="gantt{}{}" data-from="{}" data-span="{}" data-seconds="{}" data-names="{}" data-zero="{}"><div class="rows">{})",
      by_test ? " by-test" : "", rows.size() > most_roomy_rows ? " dense" : "", gantt.from(),
      gantt.span(),
      static_cast<double>(length_of_unit(gantt.instance().time_unit).value_or(0)) /
          static_cast<double>(one_second),
      longest_title(rows),
      zero ? fmt::to_string(static_cast<double>(*zero) / static_cast<double>(one_second)) : "",
      axis_html(gantt));
  for (const GanttRow& row : rows)
    html += row_html(row, row.level != nullptr ? level_html(gantt, row) : bars_html(gantt, row));
  return html + "</div></div>\n";
}

}  // namespace samsp
