#include "formats/result_file.hpp"

#include <cmath>

#include "formats/fingerprint.hpp"
#include "model/timeline.hpp"

namespace samsp {
namespace {

using nlohmann::ordered_json;

double to_microseconds(double seconds) { return std::round(seconds * 1e6) / 1e6; }

ordered_json schedule_json(const Instance& instance, const Schedule& schedule) {
  ordered_json entries = ordered_json::array();
  for (const Placed& one : placed_activities(instance, schedule)) {
    entries.push_back({{"type", instance.types[one.type].id},
                       {"copy", one.copy + 1},
                       {"activity", one.activity->id},
                       {"start", one.start},
                       {"end", one.end}});
    if (one.way != one.activity) entries.back()["mode"] = one.mode();
  }
  return entries;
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
  if (!result.reason.empty()) json["reason"] = result.reason;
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
  }
  json["bounds"] = ordered_json::array();
  for (const BoundsRecord& bounds : result.bounds) {
    json["bounds"].push_back({{"seconds", to_microseconds(bounds.seconds)},
                              {"lower", bounds.lower},
                              {"upper", or_null(bounds.upper)}});
  }
  return json;
}

}  // namespace samsp
