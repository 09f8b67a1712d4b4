#include "report/check_report.hpp"

#include "formats/json_text.hpp"
#include "model/timeline.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace samsp {

std::string check_text(const Instance& instance, const Check& check, Time period) {
  if (check.valid() && period > 0) return "valid: period " + time_text(instance, period) + '\n';
  if (check.valid())
    return "valid: makespan " + time_text(instance, check.makespan) + actual_ends_clause(instance) +
           '\n';
  std::string text;
  for (const Violation& violation : check.violations) {
    if (!violation.origin.file.empty()) text += printable(violation.origin.text()) + ": ";
    text += violation.message + " [" +
            (violation.element.empty() ? violation.rule : violation.element) + "]\n";
  }
  return text + "invalid: " + counted(count_of(check.violations), "violation", "violations") + '\n';
}

std::string check_json(const Instance& instance, const Check& check, Time period,
                       std::optional<Time> value) {
  using Json = nlohmann::ordered_json;
  Json violations = Json::array();
  for (const Violation& violation : check.violations) {
    const Origin& origin = violation.origin;
    violations.push_back({{"rule", violation.rule},
                          {"message", violation.message},
                          {"file", or_null(origin.file)},
                          {"line", origin.line > 0 ? Json(origin.line) : Json()}});
  }
  Json json{{"version", 1},
            {"valid", check.valid()},
            {"makespan", check.valid() ? Json(check.makespan) : Json()},
            {"value", value ? Json(*value) : Json()},
            {"actual_ends", count_actual_ends(instance)},
            {"violations", violations}};
  if (period > 0) json["period"] = period;
  return json_text(json);
}

}  // namespace samsp
