#include "sweep/sweep_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/result_file.hpp"
#include "model/figures.hpp"
#include "model/scoring.hpp"
#include "model/timeline.hpp"
#include "report/wording.hpp"
#include "sweep/store.hpp"

namespace samsp {
namespace {

/// Tests per unit of time.
std::optional<double> throughput_of(const SweepRun& run) {
  if (!run.result || !run.result->schedule) return std::nullopt;
  const Time span =
      run.result->is_cycle() ? run.result->schedule->period : run.result->makespan.value();
  if (span == 0) return std::nullopt;
  return count_tests(run.instance) / static_cast<double>(span);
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

/// The columns that people and spreadsheets read alike.
Table plain_sweep_table(const Sweep& sweep, const std::string& bound_title) {
  Table table;
  const std::vector<std::string> ids = varied_ids(sweep);
  for (const std::string& id : ids) table.columns.push_back({id, true});
  table.columns.insert(table.columns.end(),
                       {{name_of(sweep.criterion()), true}, {bound_title, true}, {"status"}});
  for (const SweepRun& run : sweep.runs) {
    std::vector<std::string>& row = table.rows.emplace_back();
    for (const std::string& id : ids) {
      const auto setting = std::ranges::find(run.set, id, &Setting::id);
      row.push_back(setting == run.set.end() ? "" : std::to_string(setting->value));
    }
    const Score score = run.score();
    const bool bounded = run.result && run.result->status != Status::infeasible;
    row.insert(row.end(), {score.value ? std::to_string(*score.value) : "",
                           bounded ? std::to_string(score.bound) : "", run.status()});
  }
  return table;
}

/// The title of the throughput column, and the units of time that it counts tests over.
std::pair<std::string, double> throughput_period(const Sweep& sweep) {
  for (const SweepRun& run : sweep.runs) {
    if (const std::optional<double> hour = units_per_hour(run.instance)) return {"tests/h", *hour};
  }
  return {fmt::format("tests/{}", units_per_rate), units_per_rate};
}

}  // namespace

std::vector<std::string> varied_ids(const Sweep& sweep) {
  std::vector<std::string> ids;
  for (const SweepRun& run : sweep.runs) {
    for (const Setting& setting : run.set) {
      if (std::ranges::find(ids, setting.id) == ids.end()) ids.push_back(setting.id);
    }
  }
  return ids;
}

Table sweep_table(const Sweep& sweep) {
  Table table = plain_sweep_table(sweep, "bound");
  const auto [title, period] = throughput_period(sweep);
  table.columns.insert(table.columns.end(), {{title, true}, {"change", true}});
  for (int r = 0; r < count_of(sweep.runs); ++r) {
    const std::optional<double> throughput = throughput_of(sweep.runs[r]);
    const std::optional<double> change = change_percent(sweep, sweep.runs[r]);
    table.rows[r].push_back(throughput ? rate_number(*throughput * period) : "");
    table.rows[r].push_back(change && r > 0 ? fmt::format("{:+.1f}%", *change) : "");
  }
  return table;
}

std::string sweep_csv(const Sweep& sweep) {
  Table table = plain_sweep_table(sweep, "lower_bound");
  table.columns.insert(table.columns.end(), {{"throughput", true}, {"change_percent", true}});
  for (int r = 0; r < count_of(sweep.runs); ++r) {
    for (const auto value : {throughput_of(sweep.runs[r]), change_percent(sweep, sweep.runs[r])}) {
      table.rows[r].push_back(value ? fmt::format("{:.6g}", *value) : "");
    }
  }
  return table_csv(table);
}

nlohmann::ordered_json sweep_json(const Sweep& sweep) {
  using Json = nlohmann::ordered_json;
  Json runs = Json::array();
  for (const SweepRun& run : sweep.runs) {
    Json json{{"set", combination_json(run.set)},
              {"throughput", or_null(throughput_of(run))},
              {"change_percent", or_null(change_percent(sweep, run))}};
    json.update(result_json(run.instance, run.result.value_or(unsolved(run))));
    if (!run.result) json.erase("fingerprint");
    runs.push_back(std::move(json));
  }
  return {{"version", 1}, {"base", combination_json(sweep.base)}, {"runs", std::move(runs)}};
}

std::string sweep_json_text(const Sweep& sweep) { return json_text(sweep_json(sweep)); }

}  // namespace samsp
