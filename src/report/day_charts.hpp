// Two pictures of a day: how long its tests took, and how its results kept up with its arrivals.
#pragma once

#include <string>
#include <vector>

#include "model/figures.hpp"
#include "report/line_plot.hpp"
#include "report/table.hpp"

namespace samsp {

/// Both need some passages.
std::string turnaround_histogram_html(const Instance& instance, const std::vector<Passage>& tests);
std::string arrivals_and_results_html(const Instance& instance, const std::vector<Passage>& tests);

/// An empty plot whose y axis suits this figure, up to `most`. A figure's y is its value times
/// `figure_scale`.
Plot figure_plot(const Instance& instance, FigureName::Measure measure, const std::string& title,
                 double most);
double figure_scale(const Plot& plot, FigureName::Measure measure);

/// Adds a line with the figure of each day.
void add_days(Plot& plot, const std::string& title, const Instance& instance,
              const Passages& passages, const FigureName& name);

}  // namespace samsp
