#include "cli/common.hpp"
#include "cli/output.hpp"
#include "cli/solve_options.hpp"
#include "debug/summary.hpp"

namespace samsp::cli {
namespace {

int run_info(const Arguments& arguments) {
  const Instance instance = read_instance(arguments);
  const Output output(arguments, instance.files);
  const Encoder encoder(instance, read_encoding_options(arguments));
  output.write(arguments.has("json") ? summary_json(encoder) : summary_text(encoder));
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
