#include "report/check_report.hpp"

#include "formats/json_text.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace samsp {

std::string check_text(const Instance& instance, const Check& check) {
  if (check.valid()) return "valid: makespan " + time_text(instance, check.makespan) + '\n';
  std::string text;
  for (const Violation& violation : check.violations) {
    if (!violation.origin.file.empty()) text += printable(violation.origin.text()) + ": ";
    text += violation.message + " [" + violation.rule + "]\n";
  }
  return text + "invalid: " + counted(count_of(check.violations), "violation", "violations") + '\n';
}

std::string check_json(const Check& check) {
  using Json = nlohmann::ordered_json;
  Json violations = Json::array();
  for (const Violation& violation : check.violations) {
    const Origin& origin = violation.origin;
    violations.push_back({{"rule", violation.rule},
                          {"message", violation.message},
                          {"file", or_null(origin.file)},
                          {"line", origin.line > 0 ? Json(origin.line) : Json()}});
  }
  return json_text({{"version", 1},
                    {"valid", check.valid()},
                    {"makespan", check.valid() ? Json(check.makespan) : Json()},
                    {"violations", violations}});
}

}  // namespace samsp
