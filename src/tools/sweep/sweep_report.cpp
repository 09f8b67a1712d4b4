#include "tools/sweep/sweep_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "formats/result_file.hpp"
#include "model/figures.hpp"
#include "model/scoring.hpp"
#include "model/timeline.hpp"
#include "report/laboratory.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"
#include "tools/sweep/standing.hpp"
#include "tools/sweep/store.hpp"
#include "tools/sweep/value_for_money.hpp"

namespace samsp {
namespace {

std::optional<double> throughput_of(const SweepRun& run) {
  return run.result ? throughput_of(run.instance, *run.result) : std::nullopt;
}

/// Of the first criterion, against the first run's.
std::optional<double> change_percent(const Sweep& sweep, const SweepRun& run) {
  const Time first = sweep.runs[0].score().value.value_or(0);
  const std::optional<Time> value = run.score().value;
  if (first == 0 || !value) return std::nullopt;
  return 100 * static_cast<double>(*value - first) / static_cast<double>(first);
}

Result unsolved(const SweepRun& run) {
  Result result = blank_result(run.instance);
  result.reason = run.status();
  return result;
}

bool has_names(const Sweep& sweep) {
  return std::ranges::any_of(sweep.runs, [](const SweepRun& run) { return !run.name.empty(); });
}

const char* word_for(Unbeaten mark) {
  constexpr const char* words[] = {"no", "maybe", "yes"};
  return words[static_cast<int>(mark)];
}

/// By run, against the first. Empty for that, and where the workloads differ.
std::vector<std::string> standings_of(const Sweep& sweep) {
  const Rooms rooms(sweep.runs);
  std::vector<std::string> words(sweep.runs.size());
  for (int run = 1; run < count_of(words); ++run) {
    if (count_rated_tests(sweep.runs[run].instance) == count_rated_tests(sweep.runs[0].instance))
      words[run] = name_of(standing_of(sweep, rooms, run, 0));
  }
  return words;
}

std::string cost_text(const SweepRun& run) { return run.cost ? run.cost->text() : ""; }

/// Those that some run has, if the workload is a day. For people they are few: the 90th percentile,
/// with the urgent tests' apart, the share on time, and the target's.
void add_figure_columns(Table& table, const Sweep& sweep, bool for_people) {
  const bool is_day = std::ranges::any_of(sweep.runs, is_a_day, &SweepRun::instance);
  std::vector<std::optional<Passages>> all;
  for (const SweepRun& run : sweep.runs)
    all.push_back(is_day || sweep.figure_target ? run.passages() : std::nullopt);
  for (const FigureName& name : figure_names()) {
    const std::string title = name.text();
    const bool is_main = title == "p90" || title == "urgent_p90" || title == "on_time";
    if (!(is_day && (is_main || !for_people)) &&
        !(sweep.figure_target && sweep.figure_target->name.text() == title))
      continue;
    std::vector<std::string> cells;
    for (const SweepRun& run : sweep.runs) {
      const std::optional<double> figure =
          all[cells.size()] ? name.in(all[cells.size()]->turnaround(name.cohort)) : std::nullopt;
      cells.push_back(!figure      ? ""
                      : for_people ? figure_text(run.instance, name.measure, *figure)
                                   : fmt::format("{:.12g}", *figure));
    }
    if (std::ranges::all_of(cells, &std::string::empty)) continue;
    table.columns.push_back({title, true});
    for (int run = 0; run < count_of(cells); ++run) table.rows[run].push_back(cells[run]);
  }
  if (!sweep.counts_days()) return;
  table.columns.push_back({"days_met", true});
  for (int run = 0; run < count_of(all); ++run)
    table.rows[run].push_back(all[run] ? std::to_string(sweep.figure_target->days_met(
                                             sweep.runs[run].instance, *all[run]))
                                       : "");
}

std::string open_designs_text(const std::vector<const SweepRun*>& open) {
  std::string text;
  for (const SweepRun* run : open)
    text += fmt::format("Not yet ruled out, at {}: {}{}.\n", cost_text(*run),
                        printable(design_name(*run)),
                        run->other_schedule == Verdict::sat
                            ? ", which meets the target with a schedule that aims only at that"
                            : "");
  return text;
}

/// A figure of all days at once may hide bad days.
std::string days_text(const Sweep& sweep, const SweepRun* chosen) {
  if (chosen == nullptr || !has_days(chosen->instance)) return "";
  return fmt::format(
      "It meets the target on {} of the {} days{}.\n",
      sweep.figure_target->days_met(chosen->instance, *chosen->passages()),
      chosen->instance.days.size(),
      sweep.figure_target->on_days ? "" : "; --on-days 95% would judge by single days");
}

std::string figure_target_text(const Sweep& sweep) {
  const auto [cheapest, open] = choice_for_target(sweep);
  const std::string target =
      sweep.figure_target->text((cheapest != nullptr ? *cheapest : sweep.runs[0]).instance);
  return (cheapest == nullptr
              ? fmt::format("No design's schedule has {}.\n", target)
              : fmt::format("The cheapest design whose schedule has {} is {}, at {}.\n", target,
                            printable(design_name(*cheapest)), cost_text(*cheapest))) +
         days_text(sweep, cheapest) + open_designs_text(open);
}

/// The value of one criterion, for people as a range if it is not settled.
std::string value_cell(const SweepRun& run, int index, bool for_people) {
  if (!run.score().value) return "";
  const auto [criterion, value, bound] = run.result->all_scores()[index];
  if (!for_people) return std::to_string(*value);
  const bool is_range = value > bound && !run.is_settled() && (index == 0 || bound > 0);
  return (is_range ? value_text(run.instance, criterion, bound) + " to " : "") +
         value_text(run.instance, criterion, *value);
}

/// For a spreadsheet, it comes after the released columns.
void add_second_criterion(Table& table, const Sweep& sweep, bool for_people) {
  const Goal goal = sweep.goal();
  if (goal.criteria.size() < 2) return;
  const auto place = for_people ? count_of(varied_ids(sweep)) + 2 : count_of(table.columns);
  table.columns.insert(table.columns.begin() + place, {name_of(goal.criteria[1]), true});
  for (int run = 0; run < count_of(sweep.runs); ++run)
    table.rows[run].insert(table.rows[run].begin() + place,
                           value_cell(sweep.runs[run], 1, for_people));
}

/// The settings, the value, the bound and the status. A spreadsheet gets bare numbers.
Table plain_sweep_table(const Sweep& sweep, bool for_people) {
  Table table;
  const std::vector<std::string> ids = varied_ids(sweep);
  for (const std::string& id : ids) table.columns.push_back({id, true});
  table.columns.insert(table.columns.end(), {{name_of(sweep.criterion()), true},
                                             {for_people ? "bound" : "lower_bound", true},
                                             {"status"}});
  for (const SweepRun& run : sweep.runs) {
    std::vector<std::string>& row = table.rows.emplace_back();
    for (const std::string& id : ids) {
      const auto setting = std::ranges::find(run.set, id, &Setting::id);
      if (setting == run.set.end())
        row.emplace_back();
      else
        row.push_back(for_people ? setting_text(run.instance, id, setting->value)
                                 : std::to_string(setting->value));
    }
    const Score score = run.score();
    const auto text = [&](Time value) {
      return for_people ? value_text(run.instance, score.criterion, value) : std::to_string(value);
    };
    const bool has_bound = run.result && run.result->status != Status::infeasible &&
                           !(for_people && run.result->is_simulated());
    row.insert(row.end(),
               {value_cell(run, 0, for_people), has_bound ? text(score.bound) : "", run.status()});
  }
  return table;
}

}  // namespace

std::string rate_title(const Sweep& sweep) {
  const bool is_hourly = std::ranges::any_of(
      sweep.runs, [](const SweepRun& run) { return units_per_hour(run.instance).has_value(); });
  return is_hourly ? "tests/h" : fmt::format("tests/{}", units_per_rate);
}

std::vector<std::string> varied_ids(const Sweep& sweep) {
  std::vector<std::string> ids;
  for (const SweepRun& run : sweep.runs) {
    for (const Setting& setting : run.set) {
      if (std::ranges::find(ids, setting.id) == ids.end()) ids.push_back(setting.id);
    }
  }
  std::ranges::stable_sort(
      ids, {}, [&](const std::string& id) { return std::ranges::find(sweep.columns, id); });
  return ids;
}

std::string settings_text(const Instance& instance, const Combination& set) {
  std::string text;
  for (const Setting& setting : set)
    text += fmt::format("{}{}={}", text.empty() ? "" : ", ", setting.id,
                        setting_text(instance, setting.id, setting.value));
  return text.empty() ? combination_text(set) : text;
}

std::string design_name(const SweepRun& run) {
  const std::string settings = settings_text(run.instance, run.set);
  return run.name.empty() ? settings : fmt::format("{} ({})", run.name, settings);
}

Table sweep_table(const Sweep& sweep) {
  Table table = plain_sweep_table(sweep, true);
  add_second_criterion(table, sweep, true);
  const bool names = has_names(sweep);
  const bool costs = sweep.has_costs();
  const std::vector<Unbeaten> marks = unbeaten_runs(sweep);
  table.columns.insert(table.columns.end(), {{rate_title(sweep), true}, {"change", true}});
  // Between settled runs with one criterion, the change says it all.
  const bool has_gaps =
      sweep.goal().criteria.size() > 1 || !std::ranges::all_of(sweep.runs, &SweepRun::is_settled);
  const std::vector<std::string> standings = standings_of(sweep);
  if (has_gaps) table.columns.push_back({"against the first"});
  if (names) table.columns.insert(table.columns.begin(), {"design"});
  if (costs) table.columns.insert(table.columns.end(), {{"cost", true}, {"unbeaten"}});
  for (int r = 0; r < count_of(sweep.runs); ++r) {
    const SweepRun& run = sweep.runs[r];
    std::vector<std::string>& row = table.rows[r];
    if (!run.is_settled()) table.tentative.insert(r);
    const std::optional<RateRange> rate = rate_of(run);
    row.push_back(rate ? rate_number(rate->reached) : "");
    if (rate && rate->possible > rate->reached)
      row.back() += std::isinf(rate->possible) ? " or more" : " to " + rate_number(rate->possible);
    const std::optional<double> change = change_percent(sweep, run);
    row.push_back(change && r > 0
                      ? fmt::format("{}{:+.1f}%",
                                    run.is_settled() && sweep.runs[0].is_settled() ? "" : "~",
                                    *change)
                      : "");
    if (has_gaps) row.push_back(standings[r]);
    if (names) row.insert(row.begin(), run.name);
    if (costs)
      row.insert(row.end(), {cost_text(run), marks[r] == Unbeaten::no ? "" : word_for(marks[r])});
  }
  add_figure_columns(table, sweep, true);
  return table;
}

std::string target_text(const Sweep& sweep) {
  if (sweep.figure_target) return figure_target_text(sweep);
  if (!sweep.target) return "";
  const auto [cheapest, open] = choice_for_target(sweep);
  const std::string target = fmt::format("{:.12g} {}", *sweep.target, rate_title(sweep));
  std::string text =
      cheapest == nullptr
          ? fmt::format("No design is {} to reach {}.\n", open.empty() ? "able" : "known", target)
          : fmt::format("The cheapest design that {} {} is {}, at {}.\n",
                        open.empty() ? "reaches" : "is known to reach", target,
                        printable(design_name(*cheapest)), cost_text(*cheapest));
  if (cheapest != nullptr && rate_of(*cheapest).value_or(RateRange()).reached <
                                 std::min(*sweep.target, best_rate_of(*cheapest).reached))
    text += fmt::format("Its schedule above does not, but one for the makespan reaches {} {}.\n",
                        rate_number(best_rate_of(*cheapest).reached), rate_title(sweep));
  return text + open_designs_text(open);
}

std::string sweep_text(const Sweep& sweep) {
  return table_text(sweep_table(sweep)) + (sweep.has_target() ? '\n' + target_text(sweep) : "");
}

std::string sweep_csv(const Sweep& sweep) {
  Table table = plain_sweep_table(sweep, false);
  const bool designs = has_names(sweep) || sweep.has_costs();
  const std::vector<Unbeaten> marks = unbeaten_runs(sweep);
  table.columns.insert(table.columns.end(), {{"throughput", true}, {"change_percent", true}});
  if (designs)
    table.columns.insert(table.columns.end(), {{"design"}, {"cost", true}, {"unbeaten"}});
  for (int r = 0; r < count_of(sweep.runs); ++r) {
    const SweepRun& run = sweep.runs[r];
    for (const auto value : {throughput_of(run), change_percent(sweep, run)})
      table.rows[r].push_back(value ? fmt::format("{:.6g}", *value) : "");
    if (designs)
      table.rows[r].insert(table.rows[r].end(),
                           {run.name, cost_text(run), run.cost ? word_for(marks[r]) : ""});
  }
  add_figure_columns(table, sweep, false);
  add_second_criterion(table, sweep, false);
  return table_csv(table);
}

nlohmann::ordered_json sweep_json(const Sweep& sweep) {
  using Json = nlohmann::ordered_json;
  const std::vector<Unbeaten> marks = unbeaten_runs(sweep);
  const std::vector<std::string> standings = standings_of(sweep);
  Json runs = Json::array();
  for (const SweepRun& run : sweep.runs) {
    Json json{{"set", nullptr},
              {"throughput", or_null(throughput_of(run))},
              {"change_percent", or_null(change_percent(sweep, run))}};
    if (!standings[runs.size()].empty()) json["standing"] = standings[runs.size()];
    if (!run.name.empty()) json["name"] = run.name;
    if (const auto passages = sweep.counts_days() ? run.passages() : std::nullopt)
      json["days_met"] = sweep.figure_target->days_met(run.instance, *passages);
    if (run.cost)
      json.update({{"cost", run.cost->real()}, {"unbeaten", word_for(marks[runs.size()])}});
    json.update(result_json(run.instance, run.result.value_or(unsolved(run))));
    json["set"] = combination_json(run.set);
    if (!run.result) json.erase("fingerprint");
    runs.push_back(std::move(json));
  }
  Json json{{"version", 1}, {"base", combination_json(sweep.base)}, {"runs", std::move(runs)}};
  if (std::ranges::any_of(sweep.runs, is_a_day, &SweepRun::instance)) json["day"] = true;
  if (!sweep.has_target()) return json;
  const auto [cheapest, open] = choice_for_target(sweep);
  const std::optional<FigureTarget>& target = sweep.figure_target;
  json["target"] = target ? Json{{"figure", target->name.text()}, {"limit", target->limit}}
                          : Json{{"rate", *sweep.target}};
  json["target"].update({{"run", nullptr}, {"proven", open.empty()}, {"reached", nullptr}});
  if (target && target->on_days)
    json["target"].update({{"on_days", *target->on_days},
                           {"days_needed", target->days_needed(sweep.runs[0].instance)}});
  if (cheapest != nullptr)
    json["target"].update(
        {{"run", cheapest - sweep.runs.data()},
         {"reached", target ? figure_of(cheapest->instance, cheapest->result, target->name).value()
                            : best_rate_of(*cheapest).reached}});
  return json;
}

std::string sweep_json_text(const Sweep& sweep) { return json_text(sweep_json(sweep)); }

}  // namespace samsp
