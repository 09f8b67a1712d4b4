#include "tools/compare/standings.hpp"

#include <fmt/format.h>
#include <array>
#include <map>

#include "formats/json_text.hpp"
#include "report/line_plot.hpp"
#include "report/markup.hpp"
#include "report/table.hpp"
#include "support/files.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "tools/compare/run_store.hpp"

namespace samsp {
namespace {

bool is_solved(const ComparedRun& run) {
  return run.attempt.outcome == Attempt::Outcome::solved && !run.is_disputed;
}

/// As SMT-COMP scores an incremental file: every answer up to a limit or a crash, unless one is
/// wrong.
int checks_answered(const Comparison& comparison, const ComparedRun& run) {
  const std::vector<Verdict>& answers = run.attempt.answers;
  if (comparison.files[run.file].is_disputed || run.attempt.outcome == Attempt::Outcome::wrong)
    return 0;
  return count_of(answers) - static_cast<int>(std::ranges::count(answers, Verdict::unknown));
}

struct Tally {
  const ComparedSolver& solver;
  /// By outcome, without the disputed runs.
  std::array<int, 5> counts{};
  int disputed = 0;
  /// In incremental files.
  int checks = 0;
  /// Of all its runs. None if one lacks it.
  std::optional<double> processor_seconds = 0;
  double seconds = 0;
  /// Files that no other solver has solved.
  int unique = 0;
  /// The total time, in which a run that is not solved counts as twice the limit. None without one.
  std::optional<double> par2;
};

std::vector<Tally> tallies_of(const Comparison& comparison) {
  std::vector<int> solved_by(comparison.files.size());
  for (const ComparedRun& run : comparison.runs) solved_by[run.file] += is_solved(run) ? 1 : 0;
  std::vector<Tally> tallies;
  for (const ComparedSolver& solver : comparison.solvers)
    tallies.push_back({.solver = solver, .par2 = 0});
  for (const ComparedRun& run : comparison.runs) {
    Tally& tally = tallies[run.solver];
    ++(run.is_disputed ? tally.disputed : tally.counts[static_cast<int>(run.attempt.outcome)]);
    tally.checks +=
        comparison.files[run.file].is_incremental ? checks_answered(comparison, run) : 0;
    tally.seconds += run.attempt.seconds;
    if (!run.attempt.processor_seconds) tally.processor_seconds.reset();
    if (tally.processor_seconds) *tally.processor_seconds += *run.attempt.processor_seconds;
    tally.unique += is_solved(run) && solved_by[run.file] == 1 ? 1 : 0;
    if (!is_solved(run) && !comparison.time_limit) tally.par2.reset();
    if (tally.par2)
      *tally.par2 += is_solved(run) ? run.attempt.seconds : 2 * *comparison.time_limit;
  }
  return tallies;
}

std::string seconds_text(std::optional<double> seconds, int decimals) {
  return seconds ? fmt::format("{:.{}f}", *seconds, decimals) : "";
}

Table standings_table(const Comparison& comparison) {
  const bool has_checks = std::ranges::any_of(comparison.files, &ComparedFile::is_incremental);
  Table table{{{"solver"}}};
  for (const char* title : {"solved", "wrong", "unknown", "timeout", "failed", "disputed",
                            "uniquely solved", "PAR-2", "wall s", "CPU s"})
    table.columns.push_back({title, true});
  if (has_checks) table.columns.push_back({"checks answered", true});
  for (const Tally& tally : tallies_of(comparison)) {
    std::vector<std::string>& row = table.rows.emplace_back(std::vector{tally.solver.name});
    for (const int count : tally.counts) row.push_back(std::to_string(count));
    row.insert(row.end(), {std::to_string(tally.disputed), std::to_string(tally.unique),
                           seconds_text(tally.par2, 1), seconds_text(tally.seconds, 1),
                           seconds_text(tally.processor_seconds, 1)});
    if (has_checks) row.push_back(std::to_string(tally.checks));
  }
  return table;
}

Table solvers_table(const Comparison& comparison) {
  const bool has_checks = std::ranges::any_of(comparison.files, &ComparedFile::is_incremental);
  Table table{{{"solver"}, {"version"}, {"settings"}, {"command"}}};
  for (const ComparedSolver& solver : comparison.solvers) {
    const std::string program = std::filesystem::path(solver.program).filename();
    table.rows.push_back({solver.name, solver.version.empty() ? "not known" : solver.version,
                          solver.tuned_arguments.empty()
                              ? (solver.has_extra_arguments ? "as given" : "its defaults")
                              : "tuned by samsp",
                          shell_command(program, solver.arguments)});
    if (has_checks && solver.incremental_arguments)
      table.rows.push_back(
          {"", "", "  incremental", shell_command(program, *solver.incremental_arguments)});
  }
  return table;
}

/// The runs that are wrong, have failed or are disputed, and the files that were skipped.
Table faults_table(const Comparison& comparison) {
  Table table{{{"file"}, {"solver"}, {"seconds", true}, {"outcome"}, {"reason"}}};
  for (const auto& [file, solver, attempt, resumed, is_disputed] : comparison.runs) {
    if (!attempt.reason.empty())
      table.rows.push_back(
          {comparison.files[file].path, comparison.solvers[solver].name,
           seconds_text(attempt.seconds, 3), is_disputed ? "disputed" : name_of(attempt.outcome),
           attempt.reason + (attempt.kept.empty() ? "" : "; kept as " + attempt.kept)});
  }
  for (const SkippedFile& each : comparison.skipped)
    table.rows.push_back({each.path, "", "", "skipped", each.reason});
  return table;
}

/// Empty unless there are such runs.
std::string former_runs_remark(const Comparison& comparison) {
  const auto former = std::ranges::count_if(
      comparison.runs, [](const ComparedRun& run) { return !run.attempt.processor_seconds; });
  return former == 0
             ? ""
             : fmt::format(
                   "{} of the runs are from an earlier release. They may be of other builds of "
                   "the solvers, and their times include the models.\n",
                   former);
}

/// Files go by their paths below the folder that holds them all, and arguments lose theirs.
Comparison for_publication(Comparison comparison) {
  std::string folder = comparison.files.at(0).path;
  const auto share = [&](const std::string& path) {
    folder.erase(std::ranges::mismatch(folder, path).in1, folder.end());
    folder.erase(folder.rfind('/') + 1);
  };
  for (const ComparedFile& each : comparison.files) share(each.path);
  for (const SkippedFile& each : comparison.skipped) share(each.path);
  for (ComparedFile& each : comparison.files) each.path.erase(0, folder.size());
  for (SkippedFile& each : comparison.skipped)
    each = {each.path.substr(folder.size()), without_folders(each.reason, {each.path})};
  for (ComparedRun& each : comparison.runs)
    each.attempt.reason =
        without_folders(each.attempt.reason, {comparison.solvers[each.solver].program});
  for (ComparedSolver& each : comparison.solvers) {
    for (std::string& word : each.arguments) word = without_folders(word);
    if (!each.incremental_arguments) continue;
    for (std::string& word : *each.incremental_arguments) word = without_folders(word);
  }
  return comparison;
}

/// Shorter times are noise, and 0 has no place on a logarithmic axis.
double drawn_seconds(const ComparedRun& run) { return std::max(run.attempt.seconds, 0.01); }

std::string cactus_html(const Comparison& comparison) {
  Plot plot{.x_title = "files solved", .y_title = "seconds for each", .form = Plot::Form::cactus};
  for (const ComparedSolver& solver : comparison.solvers) plot.series.push_back({solver.name});
  for (const ComparedRun& run : comparison.runs) {
    if (is_solved(run))
      plot.series[run.solver].points.push_back(
          {0, drawn_seconds(run), comparison.files[run.file].path});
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
  Plot plot{comparison.solvers[across].name + ", seconds",
            comparison.solvers[up].name + ", seconds",
            {{}},
            Plot::Form::scatter};
  for (const auto& [file, pair] : by_file) {
    if (pair[0] != nullptr && pair[1] != nullptr && place(pair[0]) > 0 && place(pair[1]) > 0)
      plot.series[0].points.push_back({place(pair[0]), place(pair[1]), comparison.files[file].path,
                                       !is_solved(*pair[0]) || !is_solved(*pair[1])});
  }
  return plot_html(plot);
}

}  // namespace

std::string comparison_text(const Comparison& comparison) {
  const Table faults = faults_table(comparison);
  return table_text(standings_table(comparison)) + '\n' + table_text(solvers_table(comparison)) +
         former_runs_remark(comparison) + (faults.rows.empty() ? "" : '\n' + table_text(faults));
}

std::string comparison_csv(const Comparison& comparison) {
  Table table{{{"file"},
               {"solver"},
               {"seconds", true},
               {"outcome"},
               {"reason"},
               {"cpu_seconds", true},
               {"checks_answered", true},
               {"disputed"}}};
  for (const ComparedRun& run : comparison.runs)
    table.rows.push_back({comparison.files[run.file].path, comparison.solvers[run.solver].name,
                          seconds_text(run.attempt.seconds, 3), name_of(run.attempt.outcome),
                          run.attempt.reason, seconds_text(run.attempt.processor_seconds, 3),
                          std::to_string(checks_answered(comparison, run)),
                          run.is_disputed ? "true" : "false"});
  return table_csv(table);
}

std::string comparison_json(const Comparison& comparison) {
  using Json = nlohmann::ordered_json;
  Json json{{"version", 1},
            {"time_limit", or_null(comparison.time_limit)},
            {"solvers", Json::array()},
            {"runs", Json::array()},
            {"skipped", Json::array()},
            {"ignored", comparison.ignored}};
  for (const Tally& tally : tallies_of(comparison)) {
    const ComparedSolver& solver = tally.solver;
    Json& row = json["solvers"].emplace_back(
        Json{{"solver", solver.name},
             {"version", or_null(solver.version)},
             {"program", solver.program},
             {"arguments", solver.arguments},
             {"incremental_arguments", or_null(solver.incremental_arguments)},
             {"tuned_arguments", solver.tuned_arguments}});
    for (int outcome = 0; outcome < count_of(tally.counts); ++outcome)
      row[name_of(static_cast<Attempt::Outcome>(outcome))] = tally.counts[outcome];
    row.update({{"disputed", tally.disputed},
                {"uniquely_solved", tally.unique},
                {"par2", or_null(tally.par2)},
                {"checks_answered", tally.checks},
                {"seconds", tally.seconds},
                {"cpu_seconds", or_null(tally.processor_seconds)}});
  }
  for (const ComparedRun& run : comparison.runs) {
    Json& row = json["runs"].emplace_back(Json{{"file", comparison.files[run.file].path},
                                               {"solver", comparison.solvers[run.solver].name}});
    row.update(attempt_json(run.attempt));
    row.update(
        {{"checks_answered", checks_answered(comparison, run)}, {"disputed", run.is_disputed}});
  }
  for (const SkippedFile& each : comparison.skipped)
    json["skipped"].push_back({{"file", each.path}, {"reason", each.reason}});
  return json_text(json);
}

std::string comparison_page(const Comparison& given) {
  const Comparison comparison = for_publication(given);
  std::string figures = figure_html("Files", std::to_string(comparison.files.size())) +
                        figure_html("Runs", std::to_string(comparison.runs.size()));
  if (comparison.time_limit)
    figures += figure_html("Limit for each", fmt::format("{} s", *comparison.time_limit));
  std::string plots = section_html("Files solved within a time", cactus_html(comparison));
  for (int up = 1; up < count_of(comparison.solvers); ++up) {
    for (int across = 0; across < up; ++across)
      plots += section_html(fmt::format("{} against {}", comparison.solvers[up].name,
                                        comparison.solvers[across].name),
                            scatter_html(comparison, across, up));
  }
  const Table faults = faults_table(comparison);
  return framed_page("Solvers compared", "compare.html",
                     {{"figures", figures},
                      {"table", table_html(standings_table(comparison), {})},
                      {"solvers", table_html(solvers_table(comparison), {})},
                      {"remark", former_runs_remark(comparison)},
                      {"plots", plots},
                      {"faults", section_html("Faults, disputes and skipped files",
                                              faults.rows.empty() ? "" : table_html(faults, {}))}});
}

}  // namespace samsp
