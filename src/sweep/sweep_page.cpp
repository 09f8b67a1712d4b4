#include <algorithm>

#include "model/scoring.hpp"
#include "report/line_plot.hpp"
#include "report/markup.hpp"
#include "report/wording.hpp"
#include "sweep/sweep_report.hpp"

namespace samsp {
namespace {

/// The value against one id, with a line for each combination of the others. Empty if the lines
/// would be too many to tell apart, or if none has two points.
std::string sweep_plot_html(const Sweep& sweep, const std::string& id) {
  Plot plot{id, name_of(sweep.criterion())};
  bool has_line = false;
  for (const SweepRun& run : sweep.runs) {
    Combination others = run.set;
    const auto setting = std::ranges::find(others, id, &Setting::id);
    if (setting == others.end() || !run.result || !run.result->makespan) continue;
    const auto x = static_cast<double>(setting->value);
    others.erase(setting);
    const std::string name = others.empty() ? "" : combination_text(others);
    auto series = std::ranges::find(plot.series, name, &PlotSeries::name);
    has_line = has_line || series != plot.series.end();
    if (series == plot.series.end()) series = plot.series.insert(series, {name});
    if (count_of(plot.series) > series_colours) return "";
    series->points.push_back(
        {x, static_cast<double>(*run.score().value),
         combination_text(run.set) + " — " + verdict_text(run.instance, *run.result),
         !run.result->proven()});
  }
  for (PlotSeries& series : plot.series) std::ranges::stable_sort(series.points, {}, &PlotPoint::x);
  return has_line ? plot_html(plot) : "";
}

/// For each run a bar that is solid up to the bound, and hatched from there to the value.
std::vector<std::string> value_bars(const Sweep& sweep) {
  Time longest = 1;
  for (const SweepRun& run : sweep.runs) {
    longest = std::max(longest, run.score().value.value_or(0));
  }
  const auto share = [&](Time time) {
    return static_cast<double>(time) / static_cast<double>(longest);
  };
  std::vector<std::string> bars(sweep.runs.size());
  for (int r = 0; r < count_of(bars); ++r) {
    const std::optional<Result>& result = sweep.runs[r].result;
    if (!result || !result->makespan) continue;
    bars[r] = meter_part(share(result->first().bound)) +
              meter_part(share(*result->first().value - result->first().bound), true);
  }
  return bars;
}

}  // namespace

std::string sweep_page(const Sweep& sweep) {
  std::string title = "Sweep";
  const SweepRun* best = nullptr;
  int proven = 0;
  for (const SweepRun& run : sweep.runs) {
    if (!run.result) continue;
    title = "Sweep of " + run.instance.name;
    proven += run.result->proven() ? 1 : 0;
    if (!run.result->makespan) continue;
    if (best == nullptr || values_of(*run.result) < values_of(*best->result)) best = &run;
  }
  std::string figures = figure_html("Runs", std::to_string(sweep.runs.size())) +
                        figure_html("Proven", std::to_string(proven));
  if (best != nullptr) {
    figures += figure_html((is_by_test(sweep.criterion()) ? "Best, at " : "Shortest, at ") +
                               combination_text(best->set),
                           value_text(best->instance, sweep.criterion(), *best->score().value));
  }
  if (!sweep.base.empty()) figures += figure_html("In every run", combination_text(sweep.base));
  std::string plots;
  for (const std::string& id : varied_ids(sweep)) {
    plots += section_html(capitalised(name_of(sweep.criterion())) + " by " + id,
                          sweep_plot_html(sweep, id));
  }
  return framed_page(title, "sweep.html",
                     {{"figures", figures},
                      {"plots", plots},
                      {"table", table_html(sweep_table(sweep), value_bars(sweep))}});
}

}  // namespace samsp
