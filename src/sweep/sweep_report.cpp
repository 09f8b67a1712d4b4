#include "sweep/sweep_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/result_file.hpp"
#include "model/timeline.hpp"
#include "sweep/store.hpp"

namespace samsp {
namespace {

std::optional<Time> run_makespan(const SweepRun& run) {
  return run.result ? run.result->makespan : std::nullopt;
}

/// Tests per unit of time.
std::optional<double> throughput_of(const SweepRun& run) {
  const Time makespan = run_makespan(run).value_or(0);
  if (makespan == 0) return std::nullopt;
  return count_tests(run.instance) / static_cast<double>(makespan);
}

/// Of the makespan, against the first run's.
std::optional<double> change_percent(const Sweep& sweep, const SweepRun& run) {
  const Time first = run_makespan(sweep.runs[0]).value_or(0);
  const std::optional<Time> makespan = run_makespan(run);
  if (first == 0 || !makespan) return std::nullopt;
  return 100 * static_cast<double>(*makespan - first) / static_cast<double>(first);
}

/// The columns that people and spreadsheets read alike.
Table plain_sweep_table(const Sweep& sweep, const std::string& bound_title) {
  Table table;
  const std::vector<std::string> ids = varied_ids(sweep);
  for (const std::string& id : ids) table.columns.push_back({id, true});
  table.columns.insert(table.columns.end(), {{"makespan", true}, {bound_title, true}, {"status"}});
  for (const SweepRun& run : sweep.runs) {
    std::vector<std::string>& row = table.rows.emplace_back();
    for (const std::string& id : ids) {
      const auto setting = std::ranges::find(run.set, id, &Setting::id);
      row.push_back(setting == run.set.end() ? "" : std::to_string(setting->value));
    }
    const std::optional<Time> makespan = run_makespan(run);
    const bool bounded = run.result && run.result->status != Status::infeasible;
    row.insert(row.end(), {makespan ? std::to_string(*makespan) : "",
                           bounded ? std::to_string(run.result->lower_bound) : "", run.status()});
  }
  return table;
}

/// The title of the throughput column, and the units of time that it counts tests over.
std::pair<std::string, double> throughput_period(const Sweep& sweep) {
  const std::map<std::string, double> per_hour{
      {"ms", 3'600'000}, {"s", 3600}, {"min", 60}, {"h", 1}};
  for (const SweepRun& run : sweep.runs) {
    const auto unit = per_hour.find(run.instance.time_unit);
    if (unit != per_hour.end()) return {"tests/h", unit->second};
  }
  return {"tests/1000", 1000};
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
    const double rate = throughput.value_or(0) * period;
    table.rows[r].push_back(!throughput ? ""
                            : rate < 1  ? fmt::format("{:.2g}", rate)
                                        : fmt::format("{:.1f}", rate));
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
    json.update(result_json(run.instance, run.result.value_or(Result{.reason = run.status()})));
    if (!run.result) json.erase("fingerprint");
    runs.push_back(std::move(json));
  }
  return {{"version", 1}, {"base", combination_json(sweep.base)}, {"runs", std::move(runs)}};
}

std::string sweep_json_text(const Sweep& sweep) { return json_text(sweep_json(sweep)); }

}  // namespace samsp
