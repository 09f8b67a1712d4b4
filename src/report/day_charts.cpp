#include "report/day_charts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "report/laboratory.hpp"
#include "report/markup.hpp"
#include "report/times.hpp"
#include "report/wording.hpp"

namespace samsp {
namespace {

/// Times along the bottom, and numbers of tests up the side.
class CountChart {
 public:
  CountChart(const Instance& instance, Time from, Time to, int most)
      : instance_(instance),
        from_(from),
        span_(std::max<Time>(to - from, 1)),
        step_(tick_spacing(most, most_ticks)),
        most_(static_cast<Time>(divide_up(most, step_)) * step_) {}

  double x(Time time) const {
    return left + (right - left) * static_cast<double>(time - from_) / static_cast<double>(span_);
  }
  double y(Time count) const {
    return bottom - (bottom - top) * static_cast<double>(count) / static_cast<double>(most_);
  }

  /// The names go with the first two colours. An empty one is left out.
  std::string html(const std::string& shapes, const std::array<std::string, 2>& names,
                   const std::string& title, bool is_clock) const {
    std::string svg;
    const Time spacing = tick_spacing(instance_, span_, most_ticks);
    for (Time time = is_clock ? first_tick(instance_, spacing, from_) : 0; time <= from_ + span_;
         time += spacing)
      svg += fmt::format(
          R"(<path class="grid" d="M{0:.1f} {1}V{2}"/><text x="{0:.1f}" y="{3}">{4}</text>)",
          x(time), top, bottom, bottom + 19,
          is_clock ? tick_text(instance_, time) : moment_text(instance_, time));
    for (Time count = 0; count <= most_; count += step_)
      svg += fmt::format(
          R"(<path class="grid" d="M{1} {0:.1f}H{2}"/><text class="y" x="{3}" y="{0:.1f}">{4}</text>)",
          y(count), left, right, left - 8, count);
    std::string legend;
    for (int series = 0; series < count_of(names); ++series) {
      if (!names[series].empty())
        legend +=
            fmt::format(R"(<li><span class="swatch c{}"></span>{}</li>)", series, names[series]);
    }
    return fmt::format(
        R"svg(<figure><ul class="legend">{}</ul><svg class="plot" viewBox="0 0 544 256">{}{})svg"
        R"svg(<text x="{}" y="{}">{}</text><text transform="rotate(-90)" x="{}" y="13">tests</text>)svg"
        "</svg></figure>\n",
        legend, svg, shapes, (left + right) / 2, bottom + 40, markup_text(title),
        -(top + bottom) / 2);
  }

 private:
  static constexpr int left = 56;
  static constexpr int right = 514;
  static constexpr int top = 12;
  static constexpr int bottom = 210;
  static constexpr int most_ticks = 6;

  const Instance& instance_;
  Time from_;
  Time span_;
  Time step_;
  Time most_;
};

}  // namespace

std::string turnaround_histogram_html(const Instance& instance, const std::vector<Passage>& tests) {
  constexpr int most_bars = 36;
  Time longest = 0;
  for (const Passage& each : tests) longest = std::max(longest, each.end - each.arrival);
  const Time width = tick_spacing(instance, longest + 1, most_bars);
  // By the bar's first time: routine and urgent tests.
  std::map<Time, std::array<int, 2>> bars;
  int most = 0;
  for (const Passage& each : tests) {
    std::array<int, 2>& bar = bars[(each.end - each.arrival) / width * width];
    ++bar[each.is_urgent ? 1 : 0];
    most = std::max(most, bar[0] + bar[1]);
  }
  const CountChart chart(instance, 0, bars.rbegin()->first + width, most);
  const auto urgent = std::ranges::count(tests, true, &Passage::is_urgent);
  const std::array<std::string, 2> names{urgent > 0 && urgent < count_of(tests) ? "routine" : "",
                                         urgent > 0 ? "urgent" : ""};
  std::string shapes;
  for (const auto& [from, counts] : bars) {
    for (int series = 1, below = 0; series >= 0; below += counts[series--]) {
      if (counts[series] == 0) continue;
      shapes += fmt::format(
          R"(<rect class="c{}" x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}"><title>{} {} from {} to under {}</title></rect>)",
          series, chart.x(from), chart.y(below + counts[series]), chart.x(width) - chart.x(0),
          chart.y(0) - chart.y(counts[series]), counts[series], names[series],
          moment_text(instance, from), markup_text(time_text(instance, from + width)));
    }
  }
  return chart.html(shapes, names, "time from arrival to result", false);
}

std::string arrivals_and_results_html(const Instance& instance, const std::vector<Passage>& tests) {
  const Time span = std::ranges::max(tests, {}, &Passage::end).end;
  const Time from = has_days(instance) ? std::ranges::min(tests, {}, &Passage::arrival).arrival : 0;
  const CountChart chart(instance, from, span, count_of(tests));
  std::string shapes;
  for (int series = 0; const auto event : {&Passage::arrival, &Passage::end}) {
    std::map<Time, int> counts;
    for (const Passage& each : tests) ++counts[each.*event];
    std::string line = fmt::format("M{:.1f} {:.1f}", chart.x(from), chart.y(0));
    for (int total = 0; const auto& [time, count] : counts)
      line += fmt::format("H{:.1f}V{:.1f}", chart.x(time), chart.y(total += count));
    shapes += fmt::format(
        R"(<path class="line c{}" style="stroke-width:2;stroke-dasharray:none" d="{}H{:.1f}"/>)",
        series++, line, chart.x(span));
  }
  return chart.html(shapes, {"arrived", "results out"},
                    time_of_zero(instance) ? "time of day" : "time", true);
}

Plot figure_plot(const Instance& instance, FigureName::Measure measure, const std::string& title,
                 double most) {
  if (measure == FigureName::Measure::on_time) return {.y_title = title + ", %", .y_grain = 0.01};
  const AxisUnit unit = axis_unit(instance, std::llround(most));
  return {.y_title = title + unit.suffix, .y_grain = unit.per_time_unit};
}

double figure_scale(const Plot& plot, FigureName::Measure measure) {
  return measure == FigureName::Measure::on_time ? 100 : plot.y_grain;
}

void add_days(Plot& plot, const std::string& title, const Instance& instance,
              const Passages& passages, const FigureName& name) {
  plot.form = Plot::Form::days;
  plot.x_title = "day of arrival";
  PlotSeries line{title};
  for (int day = 0; day < count_of(instance.days); ++day) {
    const Turnaround turnaround = passages.turnaround(name.cohort, day);
    const int date = instance.days[day].date;
    if (const std::optional<double> figure = name.in(turnaround))
      line.points.push_back(
          {static_cast<double>(date), *figure * figure_scale(plot, name.measure),
           fmt::format("{}, {}: {}, of {}", title, date_text(date),
                       figure_text(instance, name.measure, *figure), turnaround.tests)});
  }
  if (!line.points.empty()) plot.series.push_back(std::move(line));
}

}  // namespace samsp
