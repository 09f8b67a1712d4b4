#include <algorithm>

#include "model/scoring.hpp"
#include "report/day_charts.hpp"
#include "report/laboratory.hpp"
#include "report/line_plot.hpp"
#include "report/markup.hpp"
#include "report/wording.hpp"
#include "tools/sweep/sweep_report.hpp"
#include "tools/sweep/value_for_money.hpp"

namespace samsp {
namespace {

const Instance& some_instance(const Sweep& sweep) {
  const auto solved =
      std::ranges::find_if(sweep.runs, [](const SweepRun& run) { return run.result.has_value(); });
  return (solved == sweep.runs.end() ? sweep.runs.front() : *solved).instance;
}

bool shows_rate(const Sweep& sweep) {
  return !sweep.figure_target && (sweep.target || sweep.criterion() == Criterion::period);
}

/// What the plots show: the target's figure or rate, for cycles the rate, and else the value.
std::string plotted_name(const Sweep& sweep) {
  if (sweep.figure_target)
    return sweep.figure_target->on_days ? "days that meet the target"
                                        : sweep.figure_target->name.text();
  return shows_rate(sweep) ? "rate" : name_of(sweep.criterion());
}

Plot plot_of_figure(const Sweep& sweep) {
  const FigureTarget& target = sweep.figure_target.value();
  Plot plot =
      figure_plot(some_instance(sweep), target.name.measure, target.name.text(), target.limit);
  plot.target = target.limit * figure_scale(plot, target.name.measure);
  return plot;
}

/// With that on its y axis, in a unit that suits it.
Plot plot_of_values(const Sweep& sweep, const std::string& x_title) {
  if (const std::optional<FigureTarget>& target = sweep.figure_target) {
    Plot plot = target->on_days ? Plot{.y_title = plotted_name(sweep),
                                       .target = target->days_needed(some_instance(sweep))}
                                : plot_of_figure(sweep);
    plot.x_title = x_title;
    return plot;
  }
  if (shows_rate(sweep))
    return {
        .x_title = x_title, .y_title = rate_title(sweep), .y_grain = 0.01, .target = sweep.target};
  Time largest = 0;
  for (const SweepRun& run : sweep.runs) largest = std::max(largest, run.score().value.value_or(0));
  const AxisUnit unit =
      is_timed(sweep.criterion()) ? axis_unit(some_instance(sweep), largest) : AxisUnit();
  return {.x_title = x_title,
          .y_title = name_of(sweep.criterion()) + unit.suffix,
          .y_grain = unit.per_time_unit};
}

double plotted_value(const Sweep& sweep, const SweepRun& run, const Plot& plot) {
  if (shows_rate(sweep)) return best_rate_of(run).reached;
  const std::optional<FigureTarget>& target = sweep.figure_target;
  if (!target) return static_cast<double>(run.score().value.value()) * plot.y_grain;
  if (target->on_days) return target->days_met(run.instance, run.passages().value());
  return figure_of(run.instance, run.result, target->name).value_or(0) *
         figure_scale(plot, target->name.measure);
}

PlotPoint point_of(const Sweep& sweep, const SweepRun& run, double x, const Plot& plot) {
  return {x, plotted_value(sweep, run, plot),
          design_name(run) + " — " + verdict_text(run.instance, run.result.value()),
          !run.is_settled()};
}

/// The chosen design, and the dearest of those that are cheaper.
std::string days_plot_html(const Sweep& sweep) {
  if (!sweep.counts_days()) return "";
  const SweepRun* chosen = choice_for_target(sweep).cheapest;
  const SweepRun* cheaper = nullptr;
  for (const SweepRun& run : sweep.runs) {
    if (run.score().value && (chosen == nullptr || run.cost < chosen->cost) &&
        (cheaper == nullptr || run.cost > cheaper->cost))
      cheaper = &run;
  }
  Plot plot = plot_of_figure(sweep);
  for (const SweepRun* run : {chosen, cheaper}) {
    if (run != nullptr)
      add_days(plot, design_name(*run), run->instance, run->passages().value(),
               sweep.figure_target->name);
  }
  return plot_html(plot);
}

std::string cost_plot_html(const Sweep& sweep) {
  if (!sweep.has_costs()) return "";
  Plot plot = plot_of_values(sweep, "cost");
  plot.series = {{"unbeaten"}, {"beaten by a cheaper design", {}, true}, {"not known", {}, true}};
  // Designs beat each other by the objective, which a plot of the target does not show.
  if (sweep.has_target())
    plot.series = {
        {"meets the target", {}, true}, {"misses it", {}, true}, {"not known", {}, true}};
  plot.x_grain = 0.01;
  const std::vector<Unbeaten> marks = unbeaten_runs(sweep);
  for (int r = 0; r < count_of(marks); ++r) {
    const SweepRun& run = sweep.runs[r];
    if (!run.cost || !run.score().value) continue;
    int series = marks[r] == Unbeaten::yes ? 0 : marks[r] == Unbeaten::no ? 1 : 2;
    if (sweep.has_target()) {
      const Attainment attainment = attainment_of(sweep, run);
      series = attainment.is_met ? 0 : attainment.may_be_met ? 2 : 1;
    }
    plot.series[series]
        .points.emplace_back(point_of(sweep, run, run.cost->real(), plot))
        .tentative |= series == 2;
  }
  if (plot.series[2].points.empty()) plot.series.pop_back();
  std::ranges::stable_sort(plot.series[0].points, {}, &PlotPoint::x);
  return plot_html(plot);
}

/// The value against one id, with a line for each combination of the others. Empty if the lines
/// would be too many to tell apart, or if none has two points.
std::string sweep_plot_html(const Sweep& sweep, const std::string& id) {
  const Instance& instance = some_instance(sweep);
  const auto parameter = std::ranges::find(instance.parameters, id, &Parameter::id);
  const AxisUnit unit = parameter != instance.parameters.end() && parameter->is_time
                            ? axis_unit(instance, parameter->value)
                            : AxisUnit();
  Plot plot = plot_of_values(sweep, id + unit.suffix);
  plot.x_grain = unit.per_time_unit;
  bool has_line = false;
  for (const SweepRun& run : sweep.runs) {
    Combination others = run.set;
    const auto setting = std::ranges::find(others, id, &Setting::id);
    if (setting == others.end() || !run.result || !run.result->makespan) continue;
    const auto x = static_cast<double>(setting->value) * unit.per_time_unit;
    others.erase(setting);
    const std::string name = others.empty() ? "" : settings_text(instance, others);
    auto series = std::ranges::find(plot.series, name, &PlotSeries::name);
    has_line = has_line || series != plot.series.end();
    if (series == plot.series.end()) series = plot.series.insert(series, {name});
    if (count_of(plot.series) > series_colours) return "";
    series->points.push_back(point_of(sweep, run, x, plot));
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
  if (sweep.figure_target) return {};
  for (int r = 0; r < count_of(bars); ++r) {
    const std::optional<Result>& result = sweep.runs[r].result;
    if (!result || !result->makespan) continue;
    const auto [least, most] = sweep.runs[r].prospect();
    bars[r] = meter_part(share(least[0])) + meter_part(share(most[0] - least[0]), true);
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
  std::string figures = figure_html("Runs", std::to_string(sweep.runs.size()));
  if (best == nullptr || !best->result->is_simulated())
    figures += figure_html("Proven", std::to_string(proven));
  std::string answer = sweep.has_target() ? target_text(sweep) : "No design has a schedule.";
  if (best != nullptr && !sweep.has_target()) {
    const bool is_known = std::ranges::all_of(sweep.runs, [&](const SweepRun& run) {
      return &run == best || run.prospect().least >= best->prospect().most;
    });
    answer = fmt::format("The best design{} is {}, with a {} of {}.", is_known ? "" : " so far",
                         design_name(*best), criterion_label(sweep.criterion()),
                         value_text(best->instance, sweep.criterion(), *best->score().value));
  }
  if (!sweep.base.empty())
    figures += figure_html("In every run", settings_text(some_instance(sweep), sweep.base));
  std::string plots = section_html("Each day against the target", days_plot_html(sweep)) +
                      section_html("What it costs", cost_plot_html(sweep));
  for (const std::string& id : varied_ids(sweep)) {
    plots +=
        section_html(capitalised(plotted_name(sweep)) + " by " + id, sweep_plot_html(sweep, id));
  }
  return framed_page(title, "sweep.html",
                     {{"figures", figures},
                      {"answer", markup_lines(lines_of(answer))},
                      {"plots", plots},
                      {"table", table_html(sweep_table(sweep), value_bars(sweep))}});
}

}  // namespace samsp
