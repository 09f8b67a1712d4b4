// A few lines over two numeric axes.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace samsp {

struct PlotPoint {
  double x = 0;
  double y = 0;
  std::string description;
  /// Drawn as an outline.
  bool tentative = false;
};

struct PlotSeries {
  std::string name;
  /// By increasing x.
  std::vector<PlotPoint> points;
  /// No line joins them.
  bool is_loose = false;
};

struct Plot {
  enum class Form {
    lines,    ///< x is whole.
    steps,    ///< Each value holds until the next point, and x is a time from 0.
    days,     ///< Lines, where x counts the days since 1970.
    cactus,   ///< Lines, with y on a logarithmic axis.
    scatter,  ///< Points around a diagonal, on two logarithmic axes.
  };

  std::string x_title;
  std::string y_title;
  std::vector<PlotSeries> series;
  Form form = Form::lines;
  /// The least difference between two values. Ticks are no closer.
  double x_grain = 1;
  double y_grain = 1;
  /// A line across, at this y.
  std::optional<double> target;
};

/// An SVG element and its legend, for a page. Each series has its own colour and marker.
/// Empty without points.
std::string plot_html(const Plot& plot);

}  // namespace samsp
