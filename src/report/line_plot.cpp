#include "report/line_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "report/markup.hpp"
#include "report/times.hpp"
#include "report/wording.hpp"

namespace samsp {
namespace {

/// A range widened to round ticks, and laid over pixels.
class PlotAxis {
 public:
  /// Ticks are multiples of the power of ten that is next below `grain`.
  PlotAxis(double least, double most, double grain, double first_pixel, double last_pixel)
      : first_pixel_(first_pixel), last_pixel_(last_pixel) {
    grain = std::pow(10, std::floor(std::log10(grain) + 1e-9));
    const auto parts = static_cast<int>(std::abs(last_pixel - first_pixel) / 45);
    const double grains = std::min((most - least) / grain, 1e17);
    spacing_ = grain * static_cast<double>(tick_spacing(std::llround(grains), parts));
    least_ = std::floor(least / spacing_) * spacing_;
    parts_ = std::max(1, static_cast<int>(std::ceil((most - least_) / spacing_)));
  }

  /// Its ticks are powers of ten.
  static PlotAxis logarithmic(double least, double most, double first_pixel, double last_pixel) {
    PlotAxis axis(std::log10(least), std::log10(most), 1, first_pixel, last_pixel);
    axis.is_logarithmic_ = true;
    return axis;
  }

  double pixel(double value) const {
    if (is_logarithmic_) value = std::log10(value);
    return first_pixel_ + (last_pixel_ - first_pixel_) * (value - least_) / (parts_ * spacing_);
  }
  std::vector<double> ticks() const {
    std::vector<double> values;
    for (int tick = 0; tick <= parts_; ++tick)
      values.push_back(is_logarithmic_ ? std::pow(10, least_ + tick * spacing_)
                                       : least_ + tick * spacing_);
    return values;
  }

 private:
  double first_pixel_;
  double last_pixel_;
  double spacing_ = 1;
  double least_ = 0;
  int parts_ = 1;
  bool is_logarithmic_ = false;
};

std::string plot_marker(int series, double x, double y, bool hollow, const std::string& text,
                        double size = 1) {
  constexpr std::array<const char*, series_colours> outlines{
      "m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0z",
      "m-4-4h8v8h-8z",
      "m0-5 5 9h-10z",
      "m0-6 5 6-5 6-5-6z",
      "m0 5 5-9h-10z",
      "m-5 0 9 5v-10z",
      "m5 0-9 5v-10z"};
  return fmt::format(
      R"svg(<path class="marker{} c{}" transform="translate({:.1f} {:.1f}) scale({:.2f})" d="M0 0{}"><title>{}</title></path>)svg",
      hollow ? " hollow" : "", series % series_colours, x, y, size,
      outlines[series % series_colours], markup_text(text));
}

std::string series_shapes(const Plot& plot, int series, const PlotAxis& xs, const PlotAxis& ys) {
  std::string line;
  std::string markers;
  // Later markers are smaller, so that those which coincide all show.
  const double size = plot.form == Plot::Form::days ? 0.55
                      : plot.form == Plot::Form::lines
                          ? 0.9 + 0.3 * (count_of(plot.series) - 1 - series)
                          : 0.8;
  for (const PlotPoint& point : plot.series[series].points) {
    const double x = xs.pixel(point.x);
    const double y = ys.pixel(point.y);
    line += plot.form == Plot::Form::steps && !line.empty()
                ? fmt::format("H{:.1f}V{:.1f}", x, y)
                : fmt::format("{}{:.1f} {:.1f}", line.empty() ? "M" : "L", x, y);
    markers += plot_marker(series, x, y, point.tentative, point.description, size);
  }
  if (plot.form == Plot::Form::scatter || plot.series[series].is_loose) return markers;
  return fmt::format("\n<path class=\"line c{}\" d=\"{}\"/>{}", series % series_colours, line,
                     markers);
}

}  // namespace

std::string plot_html(const Plot& plot) {
  std::vector<PlotPoint> points;
  for (const PlotSeries& one : plot.series)
    points.insert(points.end(), one.points.begin(), one.points.end());
  if (points.empty()) return "";
  const auto [leftmost, rightmost] = std::ranges::minmax(points, {}, &PlotPoint::x);
  if (plot.target) points.push_back({leftmost.x, *plot.target});
  const auto [lowest, highest] = std::ranges::minmax(points, {}, &PlotPoint::y);
  constexpr int left = 76;
  constexpr int right = 520;
  constexpr int top = 12;
  constexpr int bottom = 252;
  const bool steps = plot.form == Plot::Form::steps;
  const bool scatter = plot.form == Plot::Form::scatter;
  const double least = scatter ? std::min(leftmost.x, lowest.y) : lowest.y;
  const double most = scatter ? std::max(rightmost.x, highest.y) : highest.y;
  const PlotAxis xs = scatter ? PlotAxis::logarithmic(least, most, left, right)
                              : PlotAxis(steps ? 0 : leftmost.x, rightmost.x,
                                         steps ? 0.001 : plot.x_grain, left, right);
  const PlotAxis ys = scatter || plot.form == Plot::Form::cactus
                          ? PlotAxis::logarithmic(least, most, bottom, top)
                          : PlotAxis(least, most, plot.y_grain, bottom, top);

  std::string svg = R"(<svg class="plot" viewBox="0 0 544 296">)";
  for (const double x : xs.ticks()) {
    svg += fmt::format(
        R"(<path class="grid" d="M{0:.1f} {1}V{2}"/><text x="{0:.1f}" y="{3}">{4}</text>)",
        xs.pixel(x), top, bottom, bottom + 19,
        plot.form == Plot::Form::days ? date_text(static_cast<int>(x)) : fmt::format("{:.12g}", x));
  }
  for (const double y : ys.ticks()) {
    svg += fmt::format(
        R"(<path class="grid" d="M{1} {0:.1f}H{2}"/><text class="y" x="{3}" y="{0:.1f}">{4:.12g}</text>)",
        ys.pixel(y), left, right, left - 10, y);
  }
  svg += fmt::format(
      R"svg(<text x="{}" y="{}">{}</text><text transform="rotate(-90)" x="{}" y="11">{}</text>)svg",
      (left + right) / 2, bottom + 38, markup_text(plot.x_title), -(top + bottom) / 2,
      markup_text(plot.y_title));
  if (scatter) {
    const double end = std::min(xs.ticks().back(), ys.ticks().back());
    const double begin = std::max(xs.ticks().front(), ys.ticks().front());
    svg += fmt::format(R"(<path stroke="#566779" d="M{:.1f} {:.1f}L{:.1f} {:.1f}"/>)",
                       xs.pixel(begin), ys.pixel(begin), xs.pixel(end), ys.pixel(end));
  }
  if (plot.target)
    svg += fmt::format(
        R"(<path stroke="#b3420b" stroke-width="2" stroke-dasharray="6 4" d="M{0} {1:.1f}H{2}"/>)",
        left, ys.pixel(*plot.target), right);
  std::string legend = plot.target ? R"(<li><b style="color:#b3420b">- -</b> target</li>)" : "";
  for (int series = 0; series < count_of(plot.series); ++series) {
    svg += series_shapes(plot, series, xs, ys);
    const std::string& name = plot.series[series].name;
    if (name.empty()) continue;
    legend += fmt::format(R"(<li><svg width="14" height="14">{}</svg>{}</li>)",
                          plot_marker(series, 7, 7, false, name), markup_text(name));
  }
  return fmt::format("<figure><ul class=\"legend\">{}</ul>{}</svg></figure>\n", legend, svg);
}

}  // namespace samsp
