#include "formats/result_file.hpp"

#include <cmath>
#include <set>

#include "formats/date_time.hpp"
#include "formats/fingerprint.hpp"
#include "model/figures.hpp"
#include "model/timeline.hpp"
#include "support/files.hpp"

namespace samsp {
namespace {

using nlohmann::ordered_json;

double to_microseconds(double seconds) { return std::round(seconds * 1e6) / 1e6; }

/// By type and sample. Empty if the workload has no samples.
std::map<std::pair<int, std::string>, std::set<Terms>> terms_by_sample(const Instance& instance) {
  std::map<std::pair<int, std::string>, std::set<Terms>> all;
  if (std::ranges::all_of(instance.workload, &std::string::empty, &Tests::sample)) return all;
  for (const Tests& tests : instance.workload) {
    if (!tests.is_history) all[{tests.type, tests.sample}].insert(tests.terms());
  }
  return all;
}

ordered_json schedule_json(const Instance& instance, const Schedule& schedule) {
  auto terms = terms_by_sample(instance);
  ordered_json entries = ordered_json::array();
  for (const Placed& one : placed_activities(instance, schedule)) {
    entries.push_back({{"type", instance.types[one.type].id},
                       {"copy", one.copy + 1},
                       {"activity", one.activity->id},
                       {"start", one.start},
                       {"end", one.end}});
    if (one.planned != nullptr && one.planned->actual_duration)
      entries.back()["actual_end"] = one.end;
    if (one.way != one.activity) entries.back()["mode"] = one.mode();
    for (const auto& [resource, arm] : one.arms)
      entries.back()["units"][instance.resources[resource].id] = arm + 1;
    const Tests& tests = *one.tests;
    if (!tests.sample.empty()) entries.back()["sample"] = tests.sample;
    if (tests.is_history)
      entries.back()["history"] = true;
    else if (!terms.empty() && terms[{one.type, tests.sample}].size() > 1)
      entries.back().update({{"release", tests.release},
                             {"due", or_null(tests.due)},
                             {"deadline", or_null(tests.deadline)},
                             {"weight", tests.weight}});
  }
  return entries;
}

ordered_json figures_json(const Instance& instance, const Figures& figures) {
  const std::optional<double> hour = units_per_hour(instance);
  const Turnaround& turnaround = figures.turnaround;
  return {{"tests", turnaround.tests},
          {"tests_per_hour", hour && figures.tests_per_unit
                                 ? ordered_json(*hour * *figures.tests_per_unit)
                                 : ordered_json()},
          {"first_result", figures.first_result},
          {"turnaround_mean", turnaround.mean},
          {"turnaround_p90", turnaround.percentile_90},
          {"turnaround_max", turnaround.longest},
          {"turnaround_median", turnaround.median},
          {"on_time", or_null(turnaround.on_time)}};
}

void add_figures(ordered_json& json, const Instance& instance, const Result& result) {
  json["figures"] = nullptr;
  json["figures_by_type"] = ordered_json::array();
  json["laboratory"] = nullptr;
  if (!result.schedule || !result.makespan) return;
  const Passages passages(instance, *result.schedule);
  const auto laboratory = [&](std::optional<int> day) {
    ordered_json all;
    Turnaround turnaround;
    for (const FigureName& name : figure_names()) {
      if (name.measure == FigureName::Measure::mean)
        turnaround = passages.turnaround(name.cohort, day);
      all[name.text()] = or_null(name.in(turnaround));
    }
    return all;
  };
  json["laboratory"] = laboratory(std::nullopt);
  for (int day = 0; has_days(instance) && day < count_of(instance.days); ++day)
    json["days"]
        .emplace_back(ordered_json{{"date", iso_text({instance.days[day].date})},
                                   {"first_arrival", instance.days[day].first_arrival},
                                   {"tests", passages.of({}, day).size()}})
        .update(laboratory(day));
  for (const Figures& figures : figures_of(instance, *result.schedule, *result.makespan)) {
    if (figures.type < 0)
      json["figures"] = figures_json(instance, figures);
    else
      json["figures_by_type"]
          .emplace_back(ordered_json{{"type", instance.types[figures.type].id}})
          .update(figures_json(instance, figures));
  }
}

void add_objective(ordered_json& json, const Result& result) {
  const Score first = result.first();
  json.update({{"objective", result.goal().text()},
               {"value", or_null(first.value)},
               {"bound", first.bound}});
  if (result.scores.size() > 1)
    json.update({{"second_value", or_null(result.scores[1].value)},
                 {"second_bound", result.scores[1].bound}});
  if (result.is_cycle())
    json.update({{"period", or_null(first.value)}, {"lower_bound", first.bound}});
  if (result.resource_bound)
    json.update({{"bottleneck", result.resource_bound->name},
                 {"bottleneck_period", result.resource_bound->period}});
  if (result.now) json["now"] = *result.now;
  if (result.keeps_order) json["keep_order"] = true;
  if (result.moved) json["moved"] = *result.moved;
}

void add_provenance(ordered_json& json, const Provenance& provenance) {
  if (provenance.release.empty()) return;
  json.update({{"samsp", provenance.release},
               {"seed", or_null(provenance.seed)},
               {"solvers", ordered_json::array()}});
  for (const auto& [name, version] : provenance.solvers)
    json["solvers"].push_back({{"name", name}, {"version", or_null(version)}});
}

}  // namespace

ordered_json result_json(const Instance& instance, const Result& result) {
  ordered_json json = {{"version", 1},
                       {"status", name_of(result.status)},
                       {"makespan", or_null(result.makespan)},
                       {"lower_bound", result.lower_bound},
                       {"seconds", to_microseconds(result.seconds)},
                       {"encoding", result.encoding},
                       {"search", result.search},
                       {"fingerprint", problem_fingerprint(instance)}};
  add_provenance(json, result.provenance);
  if (!result.reason.empty()) json["reason"] = without_folders(result.reason, instance.files);
  json["time_unit"] = or_null(instance.time_unit);
  if (!instance.time_zero.empty()) json["origin"] = instance.time_zero;
  json["set"] = ordered_json::object();
  for (const auto& [id, value] : instance.settings) json["set"][id] = value;
  add_objective(json, result);
  add_figures(json, instance, result);
  for (const BaselineRecord& each : result.baselines) {
    const auto if_known = [&](auto figure) { return each.value ? ordered_json(figure) : nullptr; };
    json["baselines"].push_back({{"search", each.search},
                                 {"status", name_of(each.status)},
                                 {"value", or_null(each.value)},
                                 {"makespan", or_null(each.makespan)},
                                 {"turnaround_mean", if_known(each.turnaround_mean)},
                                 {"turnaround_p90", if_known(each.turnaround_p90)}});
  }
  json["schedule"] =
      result.schedule ? schedule_json(instance, *result.schedule) : ordered_json::array();
  json["queries"] = ordered_json::array();
  for (const QueryRecord& query : result.queries) {
    json["queries"].push_back({{"horizon", query.horizon},
                               {"solver", query.solver},
                               {"result", name_of(query.verdict_on_horizon())},
                               {"seconds", to_microseconds(query.seconds)},
                               {"kind", name_of(query.kind)},
                               {"answer", name_of(query.result)},
                               {"bytes", query.bytes}});
    if (!query.file.empty()) json["queries"].back()["file"] = query.file;
    if (query.criterion != Criterion::makespan)
      json["queries"].back().update({{"horizon", nullptr},
                                     {"objective", name_of(query.criterion)},
                                     {"bound", query.horizon}});
  }
  for (const WorkerRecord& each : result.workers) {
    json["workers"].push_back({{"name", each.name},
                               {"kind", each.kind},
                               {"rounds", each.rounds},
                               {"seconds", to_microseconds(each.seconds)},
                               {"schedules", each.schedules},
                               {"lowered", each.lowered},
                               {"raised", each.raised},
                               {"invalid", each.invalid}});
  }
  json["bounds"] = ordered_json::array();
  for (const BoundsRecord& bounds : result.bounds) {
    ordered_json& row =
        json["bounds"].emplace_back(ordered_json{{"seconds", to_microseconds(bounds.seconds)},
                                                 {"lower", bounds.lower},
                                                 {"upper", or_null(bounds.upper)}});
    if (!bounds.by.empty()) row["by"] = bounds.by;
    if (!bounds.query || *bounds.query >= count_of(result.queries)) continue;
    row["query"] = *bounds.query;
    if (const std::string& file = result.queries[*bounds.query].file; !file.empty())
      row["file"] = file;
  }
  return json;
}

}  // namespace samsp
