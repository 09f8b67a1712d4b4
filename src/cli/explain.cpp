#include "cli/common.hpp"
#include "cli/output.hpp"
#include "cli/results.hpp"

namespace samsp::cli {
namespace {

int run_explain(const Arguments& arguments) {
  const auto instance = api::Instance::read(arguments.operands[0], read_input(arguments));
  const FindingsOutput output(arguments, instance.files());
  return output.write(instance.explain(read_question(arguments), read_options(arguments)),
                      "constraints");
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
