#include "report/summary.hpp"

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

std::string summary_text(const Problem& problem) {
  const Instance& instance = problem.instance();
  std::string text = fmt::format(
      "{}: {}, {}\n", printable(instance.name), counted(count_tests(instance), "test", "tests"),
      counted(problem.project().activity_count, "activity", "activities"));
  const nlohmann::ordered_json parts = parts_of(instance);
  for (const auto& [title, key] : {std::pair{"Parameter", "parameters"},
                                   {"Resource", "resources"},
                                   {"Storage", "storages"},
                                   {"Test type", "test_types"}}) {
    if (!parts[key].empty()) text += "\n" + table_text(part_table(title, parts[key]));
  }
  if (const auto& why = problem.contradiction()) return text + "\nInfeasible: " + *why + ".\n";
  text += fmt::format("\nThe makespan is at least {}, and at most {} if any schedule exists.\n",
                      time_text(instance, problem.lower_bound()),
                      time_text(instance, problem.upper_bound()));
  for (const std::string& note : problem.notes()) text += "Note: " + note + ".\n";
  return text;
}

std::string summary_json(const Problem& problem) {
  nlohmann::ordered_json json{{"version", 1},
                              {"name", problem.instance().name},
                              {"tests", count_tests(problem.instance())},
                              {"activities", problem.project().activity_count},
                              {"lower_bound", problem.lower_bound()},
                              {"upper_bound", problem.upper_bound()},
                              {"encoding", problem.encoding_name()},
                              {"contradiction", nullptr}};
  if (const auto& why = problem.contradiction()) json["contradiction"] = *why;
  json.update(parts_of(problem.instance()));
  return json_text(json);
}

}  // namespace samsp
