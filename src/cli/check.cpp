#include <fmt/format.h>
#include <algorithm>
#include <filesystem>

#include "cli/common.hpp"
#include "cli/output.hpp"
#include "cli/results.hpp"
#include "formats/checked_result.hpp"
#include "formats/result_file.hpp"
#include "model/scoring.hpp"
#include "report/check_report.hpp"
#include "tools/certify/audit.hpp"

namespace samsp::cli {
namespace {

int check_certificate(const Arguments& arguments, const std::filesystem::path& folder) {
  const FindingsOutput output(arguments, {arguments.operands[0], folder / "certificate.json",
                                          folder / "result.json", folder / "plan.json"});
  SolveOptions options;
  options.solver = read_solver_options(arguments);
  options.jobs = read_jobs(arguments);
  const Audit audit = audit_certificate(arguments.operands[0], read_load_options(arguments), folder,
                                        options, read_budget(arguments));
  std::ranges::for_each(audit.instance.excused, warn_once);
  output.write(audit.instance.name, audit_text(audit), audit_json(audit), "violations");
  return audit.passes() ? exit_status::answer : exit_status::no_answer;
}

int run_check(const Arguments& arguments) {
  const std::filesystem::path given = arguments.operands[1];
  if (std::error_code unknown; std::filesystem::is_directory(given, unknown))
    return check_certificate(arguments, given);

  ResultFile file = read_result(arguments.operands[1]);
  Instance instance = load_for_result(arguments.operands[0], read_load_options(arguments), file);
  instance.goal = file.result.goal();
  const FindingsOutput output(arguments, instance.files);
  std::ranges::for_each(differences(instance, file), note);
  std::ranges::for_each(instance.excused, warn_once);
  const CheckedEntries checked = check_result(instance, file);
  const Check& check = checked.check;
  std::optional<Time> value;
  if (check.valid()) value = values_of(instance, checked.schedule.value(), check.makespan)[0];
  if (check.valid() && file.result.makespan.value_or(check.makespan) != check.makespan) {
    note(fmt::format("the file says makespan {}, but its starts give {}",
                    *file.result.makespan, check.makespan));
  }
  output.write(instance.name, check_text(instance, check, file.period),
               check_json(instance, check, file.period, value), "violations");
  return check.valid() ? exit_status::answer : exit_status::no_answer;
}

Command check_command() {
  return {"check",
          30,
          {"FILE", "RESULT.json"},
          "Check a schedule against an instance, or a certificate's folder with its bound",
          joined({instance_options(),
                  {json_option(), output_option()},
                  limit_options(),
                  solver_options()}),
          {"samsp check instances/analyser.xml result.json --set t1=5"},
          run_check};
}

const Registration check_registration(check_command);

}  // namespace
}  // namespace samsp::cli
