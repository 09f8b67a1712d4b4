#include "tools/explain/explanation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "formats/json_text.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace samsp {

std::string explanation_text(const Explanation& explanation) {
  const Instance& instance = explanation.instance;
  const Criterion criterion = instance.goal.first();
  std::string within = criterion == Criterion::period ? " that repeats" : "";
  if (explanation.horizon) {
    const std::string bound = value_text(instance, criterion, *explanation.horizon);
    within = criterion == Criterion::makespan ? " within " + bound
                                              : " " + condition_text(criterion, bound);
  }
  if (explanation.value) {
    return fmt::format(
        "There is a schedule{}: one {} {}.\n", within,
        criterion == Criterion::makespan ? "ends at" : fmt::format("has {}", name_of(criterion)),
        value_text(instance, criterion, *explanation.value));
  }
  if (explanation.status == Status::unknown)
    return fmt::format("It is not known whether there is a schedule{}.\n", within);
  std::vector<std::string> workload;
  for (int type = 0; type < count_of(instance.types); ++type) {
    if (const int copies = instance.copies(type); copies > 0)
      workload.push_back(fmt::format("{}={}", printable(instance.types[type].id), copies));
  }
  std::string text =
      fmt::format("There is no schedule{}. These cannot hold together{}{}:\n\n", within,
                  workload.empty() ? "" : ", even for just ", fmt::join(workload, " "));
  for (const Constraint& each : explanation.conflict) {
    const std::string place = printable(origin_of(instance, each).text());
    text += fmt::format("  {}: {}: {}\n", place.empty() ? "--set" : place,
                        element_of(instance, each), describe(instance, each));
  }
  return text + (explanation.minimal
                     ? "\nWithout any one of them, the rest can be scheduled.\n"
                     : "\nTime ran out before each of them was shown to be needed.\n");
}

std::string explanation_json(const Explanation& explanation) {
  using Json = nlohmann::ordered_json;
  const Instance& instance = explanation.instance;
  Json json{{"version", 1},
            {"status", name_of(explanation.status)},
            {"horizon", or_null(explanation.horizon)},
            {"makespan", or_null(explanation.makespan)},
            {"minimal", explanation.minimal},
            {"workload", Json::array()},
            {"constraints", Json::array()}};
  if (const Criterion criterion = instance.goal.first(); criterion != Criterion::makespan)
    json.update({{"horizon", nullptr},
                 {"objective", name_of(criterion)},
                 {"bound", or_null(explanation.horizon)},
                 {"value", or_null(explanation.value)}});
  for (const Tests& tests : instance.workload) {
    if (tests.count > 0)
      json["workload"].push_back({{"type", instance.types[tests.type].id}, {"count", tests.count}});
  }
  for (const Constraint& each : explanation.conflict) {
    const Origin origin = origin_of(instance, each);
    json["constraints"].push_back({{"kind", name_of(each.kind)},
                                   {"file", origin.file},
                                   {"line", origin.line},
                                   {"text", describe(instance, each)}});
  }
  return json_text(json);
}

}  // namespace samsp
