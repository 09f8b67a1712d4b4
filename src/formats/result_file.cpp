#include "formats/result_file.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

namespace samsp {
namespace {

using nlohmann::ordered_json;

double to_microseconds(double seconds) { return std::round(seconds * 1e6) / 1e6; }

ordered_json time_or_null(std::optional<Time> time) {
  return time ? ordered_json(*time) : ordered_json();
}

ordered_json schedule_json(const Instance& instance, const Schedule& schedule) {
  ordered_json entries = ordered_json::array();
  for (int type = 0; type < count_of(schedule.starts); ++type) {
    const TestType& test = instance.types[type];
    int copy = 0;
    for (const std::vector<Time>& starts : schedule.starts[type]) {
      ++copy;
      for (int activity = 0; activity < count_of(starts); ++activity) {
        entries.push_back({{"type", test.id},
                           {"copy", copy},
                           {"activity", test.activities[activity].id},
                           {"start", starts[activity]},
                           {"end", starts[activity] + test.activities[activity].duration}});
      }
    }
  }
  return entries;
}

/// A file's name, which a reason may hold, need not be UTF-8.
std::string json_scalar(const ordered_json& json) {
  return json.dump(-1, ' ', false, ordered_json::error_handler_t::replace);
}

/// A value stays on one line unless it is the outermost or holds objects or lists.
void append_json(std::string& text, const ordered_json& json, const std::string& indent) {
  if (!json.is_structured() || json.empty()) {
    text += json_scalar(json);
    return;
  }
  bool spread = indent.empty();
  for (const ordered_json& member : json) spread = spread || member.is_structured();
  const std::string inner = indent + "  ";
  text += json.is_object() ? '{' : '[';
  for (auto member = json.begin(); member != json.end(); ++member) {
    if (member != json.begin()) text += spread ? "," : ", ";
    if (spread) text += "\n" + inner;
    if (json.is_object()) text += json_scalar(member.key()) + ": ";
    append_json(text, *member, inner);
  }
  if (spread) text += "\n" + indent;
  text += json.is_object() ? '}' : ']';
}

}  // namespace

ordered_json result_json(const Instance& instance, const Result& result) {
  ordered_json json = {{"version", 1},
                       {"status", name_of(result.status)},
                       {"makespan", time_or_null(result.makespan)},
                       {"lower_bound", result.lower_bound},
                       {"seconds", to_microseconds(result.seconds)},
                       {"encoding", result.encoding},
                       {"search", result.search}};
  if (!result.reason.empty()) json["reason"] = result.reason;
  json["schedule"] =
      result.schedule ? schedule_json(instance, *result.schedule) : ordered_json::array();
  json["queries"] = ordered_json::array();
  for (const QueryRecord& query : result.queries) {
    json["queries"].push_back({{"horizon", query.horizon},
                               {"solver", query.solver},
                               {"result", name_of(query.verdict_on_horizon())},
                               {"seconds", to_microseconds(query.seconds)},
                               {"kind", query.kind},
                               {"answer", name_of(query.result)},
                               {"bytes", query.bytes}});
  }
  json["bounds"] = ordered_json::array();
  for (const BoundsRecord& bounds : result.bounds) {
    json["bounds"].push_back({{"seconds", to_microseconds(bounds.seconds)},
                              {"lower", bounds.lower},
                              {"upper", time_or_null(bounds.upper)}});
  }
  return json;
}

std::string json_text(const ordered_json& json) {
  std::string text;
  append_json(text, json, "");
  return text + "\n";
}

}  // namespace samsp
