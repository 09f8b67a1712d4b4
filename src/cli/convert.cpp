#include "cli/common.hpp"
#include "cli/results.hpp"
#include "formats/xml_writer.hpp"

namespace samsp::cli {
namespace {

int run_convert(const Arguments& arguments) {
  References references;
  LoadOptions options = read_load_options(arguments);
  options.keeps_housekeeping_rules = !options.orders;
  const Instance instance = load_instance(arguments.operands.at(0), options, references);
  const Output output(arguments, instance.files);
  require_own_form(output, "XML");
  output.write(instance_xml(instance, references));
  return exit_status::answer;
}

Command describe_convert() {
  return {.name = "convert",
          .rank = 100,
          .operands = {"FILE"},
          .summary = "Write any instance as one XML file",
          .options = joined({instance_options(), {output_option()}}),
          .examples = {"samsp convert j301_1.sm --output j301_1.xml",
                       "samsp convert instances/analyser.xml --set t1=5 --set observation=3"},
          .run = run_convert};
}

const Registration convert_registration(describe_convert);

}  // namespace
}  // namespace samsp::cli
