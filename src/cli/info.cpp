#include "cli/common.hpp"
#include "cli/output.hpp"
#include "cli/results.hpp"
#include "model/warnings.hpp"
#include "tools/debug/summary.hpp"

namespace samsp::cli {
namespace {

int run_info(const Arguments& arguments) {
  const Instance instance = load_instance(arguments.operands[0], read_load_options(arguments));
  const FindingsOutput output(arguments, instance.files);
  std::ranges::for_each(warnings_of(instance), warn_once);
  const Encoder encoder(instance, encoding_options_of(read_options(arguments)));
  return output.write({true, summary_text(encoder), summary_json(encoder), instance.name},
                      "test_types");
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
