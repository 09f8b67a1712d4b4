#include "cli/common.hpp"
#include "cli/output.hpp"
#include "cli/results.hpp"
#include "cli/solve_options.hpp"
#include "model/limits.hpp"
#include "tools/explain/explanation.hpp"

namespace samsp::cli {
namespace {

int run_explain(const Arguments& arguments) {
  const Budget budget = read_budget(arguments);
  const SolveOptions options = read_solve_options(arguments);
  const Instance instance = read_instance(arguments);
  const FindingsOutput output(arguments, instance.files);
  const Explanation found = explain(instance, read_bound(arguments, instance), options, budget);
  output.write(instance.name, explanation_text(found), explanation_json(found), "constraints");
  return found.status == Status::unknown ? exit_status::no_answer : exit_status::answer;
}

Command explain_command() {
  return {"explain",
          25,
          {"FILE"},
          "Say why there is no schedule",
          joined({instance_options(),
                  question_options(),
                  {cycle_option(), json_option(), output_option()},
                  solve_options()}),
          {"samsp explain instances/analyser.xml --set t1=2 --horizon 36"},
          run_explain};
}

const Registration explain_registration(explain_command);

}  // namespace
}  // namespace samsp::cli
