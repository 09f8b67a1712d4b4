#include "cli/common.hpp"
#include "cli/output.hpp"
#include "cli/results.hpp"
#include "cli/solve_options.hpp"
#include "tools/debug/summary.hpp"

namespace samsp::cli {
namespace {

int run_info(const Arguments& arguments) {
  const Instance instance = read_instance(arguments);
  const FindingsOutput output(arguments, instance.files);
  warn_of_instance(instance);
  const Encoder encoder(instance, read_encoding_options(arguments));
  output.write(instance.name, summary_text(encoder), summary_json(encoder), "test_types");
  return exit_status::answer;
}

Command info_command() {
  return {"info",
          80,
          {"FILE"},
          "Summarise an instance: its machine, its tests, and what preprocessing finds",
          joined({instance_options(), {json_option(), output_option()}, encoding_options()}),
          {"samsp info instances/analyser.xml --set t1=5 --set t2=5"},
          run_info};
}

const Registration info_registration(info_command);

}  // namespace
}  // namespace samsp::cli
