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
                     100 * gantt.position(to - from));
}

std::string axis_html(const Gantt& gantt) {
  constexpr int most_ticks = 14;
  const Time spacing = tick_spacing(gantt.instance(), gantt.span(), most_ticks);
  std::string ticks;
  // A label too close to the end would be clipped.
  for (Time time = first_tick(gantt.instance(), spacing); time + spacing * 7 / 10 < gantt.span();
       time += spacing) {
    ticks += fmt::format(R"(<span style="left:{:.6g}%">{}</span>)", 100 * gantt.position(time),
                         clock_text(gantt.instance(), time));
  }
  const std::string& unit = gantt.instance().time_unit;
  return fmt::format(R"(<div class="row axis"><div class="name">time{}</div>)"
                     R"(<div class="track">{}</div></div>)",
                     unit.empty() || length_of_unit(unit) ? "" : " in " + markup_text(unit), ticks);
}

std::string level_html(const Gantt& gantt, const GanttRow& row) {
  std::string steps;
  for (const Plateau& step : row.level->steps)
    steps += fmt::format("{} {} ", step.time, step.value);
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
    rule_out("deadline", *due, *due, gantt.span());
  }
  if (const std::optional<Time> due = row.tests->due; due && *due >= 0 && *due <= gantt.span())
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
        gantt.bars_name_tests(row)
            ? fmt::format(R"(<b style="--text:{}">{}</b>)", display_width(gantt.test_name(one)),
                          markup_text(gantt.test_name(one)))
            : "",
        display_width(bar_label(one)), markup_text(bar_label(one)));
  }
  return html;
}

/// A browser takes too long over an element for each of very many bars, so these are a path for
/// each colour. A row for each test becomes one row, with a lane for each.
std::string outlines_html(const Gantt& gantt, std::span<const GanttRow> rows) {
  std::array<std::string, series_colours> paths;
  int lanes = 0;
  for (const GanttRow& row : rows) {
    for (const GanttBar& bar : row.bars) {
      const Placed& one = *bar.placed;
      const bool is_test = row.tests != nullptr;
      const Time end = is_test
                           ? std::ranges::max(row.bars, {},
                                              [](const GanttBar& each) { return each.placed->end; })
                                 .placed->end
                           : one.end;
      const double width = 1000 * gantt.position(end - one.start);
      paths[gantt.series(one) % series_colours] +=
          fmt::format("M{:.4f} {}h{:.4f}v1h-{:.4f}z", 1000 * gantt.position(one.start),
                      lanes + bar.lane, width, width);
      if (is_test) break;
    }
    lanes += row.tests != nullptr ? 1 : row.lanes;
  }
  std::string svg = fmt::format(
      R"(<svg class="outlines" viewBox="0 0 1000 {}" preserveAspectRatio="none">)", lanes);
  for (int series = 0; series < series_colours; ++series)
    svg += fmt::format(R"(<path class="c{}" d="{}"/>)", series, paths[series]);
  return svg + "</svg>";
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
  constexpr int most_bars = 8000;
  constexpr int lanes_of_all_tests = 30;
  const bool by_test = rows[0].tests != nullptr;
  const std::optional<Nanoseconds> zero = time_of_zero(gantt.instance());
  const bool in_outline = count_activities(gantt.instance()) > most_bars;
  std::string html = fmt::format(
      R"(<div class="gantt{}{}" data-span="{}" data-seconds="{}" data-names="{}" data-zero="{}"><div class="rows">{})",
      by_test ? " by-test" : "", rows.size() > most_roomy_rows ? " dense" : "", gantt.span(),
      static_cast<double>(length_of_unit(gantt.instance().time_unit).value_or(0)) /
          static_cast<double>(one_second),
      by_test && in_outline ? 0 : longest_title(rows),
      zero ? fmt::to_string(static_cast<double>(*zero) / static_cast<double>(one_second)) : "",
      axis_html(gantt));
  if (by_test && in_outline)
    return html +
           row_html({"all tests", "a line each", {}, lanes_of_all_tests},
                    outlines_html(gantt, rows)) +
           "</div></div>\n";
  for (const GanttRow& row : rows) {
    if (row.level != nullptr)
      html += row_html(row, level_html(gantt, row));
    else
      html += row_html(row, in_outline ? outlines_html(gantt, {&row, 1}) : bars_html(gantt, row));
  }
  return html + "</div></div>\n";
}

}  // namespace samsp
