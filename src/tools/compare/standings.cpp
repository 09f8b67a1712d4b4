#include "tools/compare/standings.hpp"

#include <fmt/format.h>
#include <array>
#include <map>

#include "formats/json_text.hpp"
#include "report/line_plot.hpp"
#include "report/markup.hpp"
#include "report/table.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "tools/compare/run_store.hpp"

namespace samsp {
namespace {

bool is_solved(const ComparedRun& run) { return run.attempt.outcome == Attempt::Outcome::solved; }

struct Standing {
  std::string solver;
  /// By outcome.
  std::array<int, 5> counts{};
  /// Files that no other solver has solved.
  int unique = 0;
  /// The total time, in which a run that is not solved counts as twice the limit. None without one.
  std::optional<double> par2;
};

std::vector<Standing> standings_of(const Comparison& comparison) {
  std::vector<int> solved_by(comparison.files.size());
  for (const ComparedRun& run : comparison.runs) solved_by[run.file] += is_solved(run) ? 1 : 0;
  std::vector<Standing> standings;
  for (const std::string& solver : comparison.solvers)
    standings.push_back({.solver = solver, .par2 = 0});
  for (const ComparedRun& run : comparison.runs) {
    Standing& standing = standings[run.solver];
    ++standing.counts[static_cast<int>(run.attempt.outcome)];
    standing.unique += is_solved(run) && solved_by[run.file] == 1 ? 1 : 0;
    if (!is_solved(run) && !comparison.time_limit) standing.par2.reset();
    if (standing.par2)
      *standing.par2 += is_solved(run) ? run.attempt.seconds : 2 * *comparison.time_limit;
  }
  return standings;
}

Table standings_table(const Comparison& comparison) {
  Table table{{{"solver"},
               {"solved", true},
               {"wrong", true},
               {"unknown", true},
               {"timeout", true},
               {"failed", true},
               {"uniquely solved", true},
               {"PAR-2", true}}};
  for (const Standing& standing : standings_of(comparison)) {
    std::vector<std::string>& row = table.rows.emplace_back(std::vector{standing.solver});
    for (const int count : standing.counts) row.push_back(std::to_string(count));
    row.insert(row.end(), {std::to_string(standing.unique),
                           standing.par2 ? fmt::format("{:.1f}", *standing.par2) : ""});
  }
  return table;
}

Table runs_table(const Comparison& comparison, bool only_faults) {
  Table table{{{"file"}, {"solver"}, {"seconds", true}, {"outcome"}, {"reason"}}};
  for (const auto& [file, solver, attempt, resumed] : comparison.runs) {
    if (!only_faults || !attempt.reason.empty())
      table.rows.push_back({comparison.files[file], comparison.solvers[solver],
                            fmt::format("{:.3f}", attempt.seconds), name_of(attempt.outcome),
                            attempt.reason});
  }
  return table;
}

/// Shorter times are noise, and 0 has no place on a logarithmic axis.
double drawn_seconds(const ComparedRun& run) { return std::max(run.attempt.seconds, 0.01); }

std::string cactus_html(const Comparison& comparison) {
  Plot plot{.x_title = "files solved", .y_title = "seconds for each", .form = Plot::Form::cactus};
  for (const std::string& solver : comparison.solvers) plot.series.push_back({solver});
  for (const ComparedRun& run : comparison.runs) {
    if (is_solved(run))
      plot.series[run.solver].points.push_back({0, drawn_seconds(run), comparison.files[run.file]});
  }
  for (PlotSeries& series : plot.series) {
    std::ranges::stable_sort(series.points, {}, &PlotPoint::y);
    for (int i = 0; i < count_of(series.points); ++i) series.points[i].x = i + 1;
  }
  return plot_html(plot);
}

std::string scatter_html(const Comparison& comparison, int across, int up) {
  std::map<int, std::array<const ComparedRun*, 2>> by_file;
  double longest = 0;
  for (const ComparedRun& run : comparison.runs) {
    if (run.solver == across || run.solver == up)
      by_file[run.file][run.solver == up ? 1 : 0] = &run;
    longest = std::max(longest, drawn_seconds(run));
  }
  const auto place = [&](const ComparedRun* run) {
    return is_solved(*run) ? drawn_seconds(*run) : comparison.time_limit.value_or(longest);
  };
  Plot plot{comparison.solvers[across] + ", seconds",
            comparison.solvers[up] + ", seconds",
            {{}},
            Plot::Form::scatter};
  for (const auto& [file, pair] : by_file) {
    if (pair[0] != nullptr && pair[1] != nullptr && place(pair[0]) > 0 && place(pair[1]) > 0)
      plot.series[0].points.push_back({place(pair[0]), place(pair[1]), comparison.files[file],
                                       !is_solved(*pair[0]) || !is_solved(*pair[1])});
  }
  return plot_html(plot);
}

}  // namespace

std::string comparison_text(const Comparison& comparison) {
  const Table faults = runs_table(comparison, true);
  return table_text(standings_table(comparison)) +
         (faults.rows.empty() ? "" : '\n' + table_text(faults));
}

std::string comparison_csv(const Comparison& comparison) {
  return table_csv(runs_table(comparison, false));
}

std::string comparison_json(const Comparison& comparison) {
  using Json = nlohmann::ordered_json;
  Json json{{"version", 1},
            {"time_limit", or_null(comparison.time_limit)},
            {"solvers", Json::array()},
            {"runs", Json::array()}};
  for (const Standing& standing : standings_of(comparison)) {
    Json& row = json["solvers"].emplace_back(Json{{"solver", standing.solver}});
    for (int outcome = 0; outcome < count_of(standing.counts); ++outcome)
      row[name_of(static_cast<Attempt::Outcome>(outcome))] = standing.counts[outcome];
    row.update({{"uniquely_solved", standing.unique}, {"par2", or_null(standing.par2)}});
  }
  for (const ComparedRun& run : comparison.runs)
    json["runs"]
        .emplace_back(
            Json{{"file", comparison.files[run.file]}, {"solver", comparison.solvers[run.solver]}})
        .update(attempt_json(run.attempt));
  return json_text(json);
}

std::string comparison_page(const Comparison& comparison) {
  std::string figures = figure_html("Files", std::to_string(comparison.files.size())) +
                        figure_html("Runs", std::to_string(comparison.runs.size()));
  if (comparison.time_limit)
    figures += figure_html("Limit for each", fmt::format("{} s", *comparison.time_limit));
  std::string plots = section_html("Files solved within a time", cactus_html(comparison));
  for (int up = 1; up < count_of(comparison.solvers); ++up) {
    for (int across = 0; across < up; ++across)
      plots += section_html(
          fmt::format("{} against {}", comparison.solvers[up], comparison.solvers[across]),
          scatter_html(comparison, across, up));
  }
  const Table faults = runs_table(comparison, true);
  return framed_page("Solvers compared", "compare.html",
                     {{"figures", figures},
                      {"table", table_html(standings_table(comparison), {})},
                      {"plots", plots},
                      {"faults", section_html("Wrong and failed runs",
                                              faults.rows.empty() ? "" : table_html(faults, {}))}});
}

}  // namespace samsp
