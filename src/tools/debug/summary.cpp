#include "tools/debug/summary.hpp"

#include <fmt/format.h>

#include "formats/json_text.hpp"
#include "model/timeline.hpp"
#include "report/table.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// Each part is a JSON array, and a table with the same columns.
nlohmann::ordered_json parts_of(const Instance& instance) {
  using Json = nlohmann::ordered_json;
  Json parts = Json::object();
  for (const char* name : {"parameters", "resources", "storages", "test_types"})
    parts[name] = Json::array();
  for (const Parameter& each : instance.parameters) {
    parts["parameters"].push_back({{"id", each.id}, {"value", each.value}});
  }
  for (const Resource& each : instance.resources) {
    parts["resources"].push_back(
        {{"id", each.id}, {"capacity", each.capacity}, {"pack", each.pack}});
  }
  for (const Storage& each : instance.storages) {
    parts["storages"].push_back({{"id", each.id},
                                 {"capacity", each.capacity},
                                 {"initial", each.initial},
                                 {"minimum", or_null(each.minimum)}});
  }
  for (int type = 0; type < count_of(instance.types); ++type) {
    const TestType& each = instance.types[type];
    parts["test_types"].push_back({{"id", each.id},
                                   {"tests", instance.copies(type)},
                                   {"activities", each.activities.size()},
                                   {"lags", each.lags.size()},
                                   {"label", each.label}});
  }
  return parts;
}

Time lowest_makespan(const Encoder& encoder) {
  return encoder.project().scale.time(encoder.findings().lower_bound);
}

Time highest_makespan(const Encoder& encoder) {
  return encoder.project().scale.time(trivial_upper_bound(encoder.project()));
}

Table part_table(const std::string& title, const nlohmann::ordered_json& entries) {
  Table table;
  for (const auto& entry : entries) {
    std::vector<std::string>& row = table.rows.emplace_back();
    for (const auto& [key, value] : entry.items()) {
      if (table.rows.size() == 1)
        table.columns.push_back({key == "id" ? title : key, !value.is_string()});
      const std::string number = value.is_null() ? "none" : value.dump(-1, ' ', true);
      row.push_back(value.is_string() ? value.get<std::string>() : number);
    }
  }
  return table;
}

}  // namespace

std::string summary_text(const Encoder& encoder) {
  const Instance& instance = *encoder.project().instance;
  std::string text = fmt::format(
      "{}: {}, {}\n", printable(instance.name), counted(count_tests(instance), "test", "tests"),
      counted(count_activities(*encoder.project().instance), "activity", "activities"));
  const nlohmann::ordered_json parts = parts_of(instance);
  for (const auto& [title, key] : {std::pair{"Parameter", "parameters"},
                                   {"Resource", "resources"},
                                   {"Storage", "storages"},
                                   {"Test type", "test_types"}}) {
    if (!parts[key].empty()) text += "\n" + table_text(part_table(title, parts[key]));
  }
  if (const auto& why = encoder.findings().contradiction)
    return text + "\nInfeasible: " + *why + ".\n";
  text += fmt::format("\nThe makespan is at least {}, and at most {} if any schedule exists.\n",
                      time_text(instance, lowest_makespan(encoder)),
                      time_text(instance, highest_makespan(encoder)));
  for (const std::string& note : encoder.findings().notes) text += "Note: " + note + ".\n";
  return text;
}

std::string summary_json(const Encoder& encoder) {
  nlohmann::ordered_json json{{"version", 1},
                              {"name", encoder.project().instance->name},
                              {"time_unit", or_null(encoder.project().instance->time_unit)},
                              {"tests", count_tests(*encoder.project().instance)},
                              {"activities", count_activities(*encoder.project().instance)},
                              {"lower_bound", lowest_makespan(encoder)},
                              {"upper_bound", highest_makespan(encoder)},
                              {"encoding", encoder.name()},
                              {"contradiction", nullptr}};
  if (const auto& why = encoder.findings().contradiction) json["contradiction"] = *why;
  json.update(parts_of(*encoder.project().instance));
  return json_text(json);
}

}  // namespace samsp
