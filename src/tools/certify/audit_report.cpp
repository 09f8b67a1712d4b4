// The verdict on a certificate, for people and for programs.
#include <fmt/format.h>

#include "formats/json_text.hpp"
#include "model/timeline.hpp"
#include "report/check_report.hpp"
#include "report/times.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"
#include "tools/certify/audit.hpp"

namespace samsp {
namespace {

std::string question_text(const Audit& audit) {
  const Certificate& certificate = audit.certificate;
  std::string text = "the least " + replaced(certificate.goal.text(), ",", ", and then the least ");
  if (certificate.now)
    text += fmt::format("; what starts before {} in plan.json is kept",
                        time_text(audit.instance, *certificate.now));
  if (const int actual_ends = count_actual_ends(audit.instance); actual_ends > 0)
    text += "; plan.json gives " + counted(actual_ends, "actual end", "actual ends");
  if (!audit.instance.time_zero.empty())
    text += "; time 0 is " + printable(audit.instance.time_zero);
  return text + (certificate.keeps_order ? "; the order of plan.json is kept" : "");
}

}  // namespace

std::string audit_text(const Audit& audit) {
  std::string text = "question: " + question_text(audit) + '\n';
  text +=
      audit.has_schedule ? check_text(audit.instance, audit.check, audit.period) : "no schedule\n";
  for (int index = 0; index < count_of(audit.bounds); ++index) {
    const auto& [bound, how, value, failure] = audit.bounds[index];
    const Criterion criterion = audit.certificate.goal.criteria[index];
    if (how.empty()) continue;
    text += bound ? fmt::format("bound: {} {}, {}\n", name_of(criterion),
                                value_text(audit.instance, criterion, *bound), printable(how))
                  : fmt::format("infeasible: no schedule exists, {}\n", printable(how));
  }
  for (const std::string& each : audit.overclaims) text += "not confirmed: " + each + '\n';
  if (audit.has_schedule) text += audit.is_optimal() ? "optimal\n" : "not shown to be optimal\n";
  text += fmt::format("assumes: {}\n", audit.assumes.empty()
                                           ? "nothing"
                                           : fmt::to_string(fmt::join(audit.assumes, ", ")));
  text += "trusted: samsp's reader and checker";
  for (const std::string& solver : audit.solvers) text += ", " + printable(solver);
  return text + '\n';
}

std::string audit_json(const Audit& audit) {
  auto json = nlohmann::ordered_json::parse(
      check_json(audit.instance, audit.check, audit.period, audit.bounds[0].value));
  json.update({{"valid", audit.is_valid()},
               {"optimal", audit.is_optimal()},
               {"infeasible", !audit.bounds[0].bound},
               {"bound", or_null(audit.bounds[0].bound)},
               {"assumes", audit.assumes},
               {"solvers", audit.solvers},
               {"unconfirmed", audit.overclaims},
               {"objective", audit.certificate.goal.text()},
               {"now", or_null(audit.certificate.now)},
               {"keep_order", audit.certificate.keeps_order}});
  if (!audit.has_schedule) json["makespan"] = nullptr;
  if (audit.bounds.size() > 1)
    json.update({{"second_value", or_null(audit.bounds[1].value)},
                 {"second_bound", or_null(audit.bounds[1].bound)}});
  return json_text(json);
}

}  // namespace samsp
