#include "report/page.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "report/day_charts.hpp"
#include "report/gantt_html.hpp"
#include "report/headline.hpp"
#include "report/laboratory.hpp"
#include "report/line_plot.hpp"
#include "report/markup.hpp"
#include "report/precedence_graph.hpp"
#include "report/timing_table.hpp"
#include "report/wording.hpp"
#include "support/files.hpp"

namespace samsp {
namespace {

std::string days_html(const Instance& instance, const Passages& passages) {
  using enum FigureName::Measure;
  if (!has_days(instance)) return "";
  Plot plot = figure_plot(instance, p90, "turnaround",
                          static_cast<double>(passages.turnaround({}).longest));
  add_days(plot, "longest", instance, passages, {{}, max});
  add_days(plot, "nine in ten", instance, passages, {{}, p90});
  add_days(plot, "median", instance, passages, {{}, median});
  add_days(plot, "nine in ten urgent tests", instance, passages,
           {{false, Cohort::Priority::urgent}, p90});
  return section_html("Each day", plot_html(plot)) +
         section_html("Each day's figures", R"(<div class="scrolled">)" +
                                                table_html(days_table(instance, passages), {}) +
                                                "</div>");
}

std::string day_html(const Instance& instance, const Result& result, const Gantt& gantt) {
  const auto table_section = [](const char* title, const Table& table) {
    return section_html(title, table.rows.empty() ? "" : table_html(table, {}));
  };
  const std::string baselines =
      table_section("What it is worth to know the future", baselines_table(instance, result));
  const Passages passages(instance, *result.schedule);
  const std::vector<Passage> tests = passages.of({});
  if (result.is_cycle() || !is_a_day(instance) || tests.empty()) return baselines;
  const int day = day_at(instance, gantt.from());
  const std::string tables =
      table_section("From arrival to result", turnaround_table(instance, result)) + baselines;
  return R"(<div class="wide">)" + tables + "</div>" + days_html(instance, passages) +
         section_html("How long tests take", turnaround_histogram_html(instance, tests)) +
         section_html("Arrivals and results" +
                          (has_days(instance) ? ": " + date_text(instance.days[day].date) : ""),
                      arrivals_and_results_html(instance, passages.of({}, day)));
}

std::string marks_html(const Instance& instance) {
  const auto has = [&](auto test) { return std::ranges::any_of(instance.workload, test); };
  std::string html;
  if (has([](const Tests& tests) { return is_urgent(tests.weight); }))
    html += R"(<span class="key urgent"></span>urgent)";
  if (has([](const Tests& tests) { return tests.due.has_value(); }))
    html += R"(<span class="key kept"></span>due time<span class="key missed"></span>missed)";
  return html.empty() ? "" : "<small>" + html + "</small>";
}

std::string utilisation_html(const Layout& layout) {
  Table table{{{""}, {""}, {"capacity", true}, {"peak", true}, {"mean", true}}};
  if (layout.has_changeovers()) table.columns.push_back({"changeovers and empty travel", true});
  std::vector<std::string> meters;
  for (const std::vector<Usage>* usages : {&layout.resources, &layout.storages}) {
    for (const Usage& usage : *usages) {
      table.rows.push_back({with_label(usage.id, usage.label),
                            usages == &layout.resources ? "resource" : "storage",
                            std::to_string(usage.capacity), std::to_string(usage.peak),
                            percent_text(usage.utilisation)});
      if (layout.has_changeovers()) table.rows.back().push_back(changeover_text(usage));
      meters.push_back(meter_part(usage.utilisation) +
                       (usage.changing_over > 0 ? meter_part(usage.changing_over, true) : ""));
    }
  }
  return meters.empty() ? "" : table_html(table, meters);
}

std::string bounds_html(const Instance& instance, const Result& result) {
  const Score first = result.first();
  const AxisUnit unit = is_timed(first.criterion)
                            ? axis_unit(instance, first.value.value_or(first.bound))
                            : AxisUnit();
  Plot plot{"seconds into the search",
            name_of(first.criterion) + unit.suffix,
            {{"best schedule"}, {"lower bound"}},
            Plot::Form::steps};
  plot.y_grain = unit.per_time_unit;
  const auto add = [&](int series, double seconds, Time time, bool last) {
    std::vector<PlotPoint>& points = plot.series[series].points;
    const auto y = static_cast<double>(time) * unit.per_time_unit;
    if (!last && (points.empty() ? time == 0 : points.back().y == y)) return;
    points.push_back({seconds, y,
                      fmt::format("{} after {:.3f} s",
                                  value_text(instance, result.first().criterion, time), seconds)});
  };
  for (const BoundsRecord& record : result.bounds) {
    const bool last = &record == &result.bounds.back();
    if (record.upper) add(0, record.seconds, *record.upper, last);
    add(1, record.seconds, record.lower, last);
  }
  return plot_html(plot);
}

std::string test_types_html(const Instance& instance) {
  const std::vector<std::vector<const Tests*>> entries = workload_entries(instance);
  const bool has_tests = count_tests(instance) > 0;
  std::string html;
  for (int t = 0; t < count_of(instance.types); ++t) {
    const TestType& type = instance.types[t];
    if (entries[t].empty() && has_tests) continue;
    html += fmt::format(
        "<figure><figcaption><b>{}</b> × {} <small>{}</small></figcaption>{}</figure>\n",
        markup_text(type.id), entries[t].size(), markup_text(type.label),
        precedence_graph_html(instance, type));
  }
  return html;
}

}  // namespace

std::string result_page(const Instance& instance, const Result& result) {
  std::map<std::string, std::string> values{
      {"answer", markup_text(answer_sentences(instance, result))},
      {"figures", result_tiles_html(instance, result)},
      {"reason", markup_lines(lines_of((result.status == Status::feasible && !result.reason.empty()
                                            ? "Why the search stopped: "
                                            : "") +
                                       without_folders(result.reason, instance.files)))},
      {"bounds", section_html("Bounds over time", bounds_html(instance, result))},
      {"types", test_types_html(instance)}};
  for (const char* name : {"day", "laboratory", "overview", "legend", "by_resource", "by_test",
                           "timing", "utilisation"})
    values[name];
  if (result.schedule && result.makespan) {
    const Layout layout(instance, *result.schedule, *result.makespan);
    const Gantt gantt(instance, layout);
    values["legend"] = legend_html(gantt.legend()) + marks_html(instance);
    values["day"] = day_html(instance, result, gantt);
    if (const Gantt whole(instance, layout, {0, layout.makespan}); !gantt.subtitle().empty())
      values["overview"] =
          section_html("Load over the whole time", gantt_html(whole, whole.levels()));
    const Layout steady =
        result.is_cycle() ? Layout::of_periods(instance, *result.schedule, periods_drawn) : layout;
    const Gantt machine(instance, steady);
    const Table laboratory = laboratory_table(instance, result);
    values["laboratory"] = section_html("Throughput and turnaround",
                                        laboratory.rows.empty() ? "" : table_html(laboratory, {}));
    values["by_resource"] =
        section_html(result.is_cycle() ? fmt::format("By resource: {} periods", periods_drawn)
                                       : "By resource" + machine.subtitle(),
                     gantt_html(machine, machine.by_resource()));
    values["by_test"] = section_html(
        result.is_cycle() ? "By test: the tests of one period" : "By test" + gantt.subtitle(),
        gantt_html(gantt, gantt.by_test()));
    if (result.is_cycle())
      values["timing"] = section_html(
          "Timing table", table_html(timing_table(instance, *result.schedule, true), {}));
    values["utilisation"] = section_html("Utilisation", utilisation_html(steady));
  }
  return framed_page(design_title(instance), "result.html", values);
}

}  // namespace samsp
