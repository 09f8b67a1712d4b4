#include "cli/common.hpp"
#include "cli/results.hpp"

namespace samsp::cli {
namespace {

int run_check(const Arguments& arguments) {
  const std::filesystem::path stored = arguments.operands[1];
  std::vector<std::string> inputs{arguments.operands[0], stored / "certificate.json",
                                  stored / "result.json", stored / "plan.json"};
  // A certificate may take long, so a bad output is refused first.
  const FindingsOutput checked_early(arguments, inputs);
  const api::Findings found =
      api::check(arguments.operands[0], read_input(arguments), stored, read_options(arguments));
  inputs.insert(inputs.end(), found.files.begin(), found.files.end());
  return FindingsOutput(arguments, inputs).write(found, "violations");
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
