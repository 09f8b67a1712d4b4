#include "report/gantt_svg.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/gantt.hpp"
#include "report/markup.hpp"
#include "report/wording.hpp"

namespace samsp {
namespace {

class GanttPicture {
 public:
  GanttPicture(const std::string& title, double plot_width, int longest_name = 0)
      : title_(markup_text(title)),
        plot_width_(std::max(plot_width, 9.0 * display_width(title))),
        gutter_(std::clamp(30 + 6.5 * longest_name, 130.0, 420.0)) {
    shapes_ =
        fmt::format(R"(<text x="12" y="26" font-size="16" font-weight="bold">{}</text>)", title_);
  }

  void add_legend(const Gantt& gantt) {
    const std::vector<std::string> names = gantt.legend();
    constexpr int per_line = 4;
    for (int series = 0; series < count_of(names); ++series) {
      if (series % per_line == 0) y_ += 18;
      const double x = gutter_ + 250.0 * (series % per_line);
      shapes_ += fmt::format(R"(<rect x="{}" y="{}" width="12" height="12" fill="{}"/>)", x,
                             y_ - 12, series_colour(series));
      add_text(x + 17, y_ - 2, names[series], 230);
    }
  }

  void add_chart(const Gantt& gantt, const std::vector<GanttRow>& rows) {
    if (rows.empty()) return;
    if (!gantt.subtitle().empty())
      add_text(12, y_ += 20, "Part of the schedule" + gantt.subtitle(), plot_width_);
    y_ += 28;
    const double top = y_;
    const std::size_t behind_rows = shapes_.size();
    for (const GanttRow& row : rows) add_row(gantt, row);
    const Time spacing =
        tick_spacing(gantt.instance(), gantt.span(), static_cast<int>(plot_width_ / 70));
    std::string grid;
    for (Time time = first_tick(gantt.instance(), spacing, gantt.from());
         time <= gantt.from() + gantt.span(); time += spacing) {
      grid +=
          fmt::format(R"(<path d="M{0:.1f} {1}V{2}" stroke="#dde2e8"/>)"
                      R"(<text x="{0:.1f}" y="{3}" text-anchor="middle">{4}</text>)",
                      x_of(gantt, time), top - 4, y_, top - 8, tick_text(gantt.instance(), time));
    }
    shapes_.insert(behind_rows, grid);
  }

  std::string svg() const {
    return fmt::format(
        R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="Helvetica, Arial, sans-serif" font-size="11">
<title>{2}</title>
<rect width="{0}" height="{1}" fill="white"/>
{3}
</svg>
)",
        gutter_ + plot_width_ + 24, y_ + 12, title_, shapes_);
  }

 private:
  static constexpr double character_width = 5.8;

  double x_of(const Gantt& gantt, Time time) const {
    return gutter_ + plot_width_ * gantt.position(time);
  }

  /// Cut to the room, and left out if that leaves too little to read.
  void add_text(double x, double y, const std::string& text, double room,
                const char* attributes = "") {
    const auto characters = static_cast<int>(room / character_width);
    if (characters < std::min(4, display_width(text)) || text.empty()) return;
    shapes_ += fmt::format(R"(<text x="{:.1f}" y="{}"{}>{}</text>)", x, y, attributes,
                           markup_text(shortened(text, characters)));
  }

  void add_bar(const Gantt& gantt, const GanttBar& bar, double y, double height, bool names_test) {
    const Placed& one = *bar.placed;
    const double x = x_of(gantt, one.start);
    const double width = std::max(x_of(gantt, one.end) - x, 1.0);
    shapes_ += fmt::format(
        "\n"
        R"(<rect x="{:.2f}" y="{}" width="{:.2f}" height="{}" fill="{}" fill-opacity="0.7" )"
        R"(stroke="#33404d" stroke-width="0.4"><title>{}</title></rect>)",
        x, y, width, height, series_colour(gantt.series(one)),
        markup_lines(gantt.description(one)));
    const std::string test = gantt.test_name(one);
    const auto fits = [&](const std::string& text) {
      return display_width(text) * character_width <= width - 3;
    };
    if (names_test && fits(test)) add_text(x + 2, y + 12, test, width, R"( font-weight="bold")");
    if (fits(bar_label(bar))) add_text(x + 2, y + height - 4, bar_label(bar), width);
  }

  void add_row(const Gantt& gantt, const GanttRow& row) {
    const bool of_resource = row.tests == nullptr;
    const double lane_height = of_resource ? 30 : 17;
    add_text(12, y_ + 12, row.title, gutter_ - 24, R"( font-weight="bold")");
    add_text(12, y_ + 25, row.note, gutter_ - 16, R"( fill="#566779")");
    if (row.level != nullptr) {
      shapes_ += fmt::format(R"svg(<g transform="translate({} {})">{}</g>)svg", gutter_, y_,
                             gantt.level_shapes(row, plot_width_, lane_height - 1));
    }
    for (const Pause& pause : row.pauses) {
      const double x = x_of(gantt, pause.start);
      const double inset = pause.is_break ? 0 : lane_height / 3;
      shapes_ += fmt::format(
          "\n"
          R"(<rect x="{:.2f}" y="{}" width="{:.2f}" height="{}" fill="{}"><title>{}</title></rect>)",
          x, y_ + inset, x_of(gantt, pause.end) - x, row.lanes * lane_height - 1 - 2 * inset,
          pause.is_break ? "#c5d0dc" : "#566779", markup_text(pause.text));
    }
    for (const GanttBar& bar : row.bars) {
      add_bar(gantt, bar, y_ + bar.lane * lane_height, lane_height - 1,
              gantt.bars_name_tests(row) && bar.members == 1);
    }
    y_ += row.lanes * lane_height + (of_resource ? 10 : 3);
  }

  std::string title_;
  double plot_width_;
  double gutter_;
  double y_ = 36;
  std::string shapes_;
};

/// A picture cannot zoom, so it is as wide as its busiest row needs, within reason.
double picture_width(const std::vector<GanttRow>& rows) {
  std::size_t busiest = 0;
  for (const GanttRow& row : rows) busiest = std::max(busiest, row.bars.size() / row.lanes);
  return std::clamp(45.0 * static_cast<double>(busiest), 1000.0, 6000.0);
}

}  // namespace

std::string result_svg(const Instance& instance, const Result& result) {
  const std::string title = design_title(instance) + " — " + verdict_text(instance, result);
  if (!result.schedule || !result.makespan) return GanttPicture(title, picture_width({})).svg();
  const Layout layout(instance, *result.schedule, *result.makespan);
  const Gantt gantt(instance, layout);
  const Layout steady =
      result.is_cycle() ? Layout::of_periods(instance, *result.schedule, periods_drawn) : layout;
  const Gantt machine(instance, steady);
  const std::vector<GanttRow> by_resource = machine.by_resource();
  const std::vector<GanttRow> by_test = gantt.by_test();
  GanttPicture picture(title, picture_width(by_resource),
                       std::max(longest_title(by_resource), longest_title(by_test)));
  picture.add_legend(gantt);
  picture.add_chart(machine, by_resource);
  picture.add_chart(gantt, by_test);
  return picture.svg();
}

}  // namespace samsp
