#include "generate/generate.hpp"

#include <fmt/format.h>

#include "cli/common.hpp"
#include "cli/output.hpp"
#include "formats/xml_writer.hpp"

namespace samsp::cli {
namespace {

int run_generate(const Arguments& arguments) {
  GenerateOptions options;
  if (const auto seed = arguments.integer("seed", 0, INT64_MAX)) options.seed = *seed;
  for (const GenerateKnob& knob : generate_knobs) {
    if (const auto value = arguments.integer(knob.name, knob.least, knob.most)) {
      options.*knob.value = static_cast<int>(*value);
    }
  }
  const Generated generated = generate_instance(options);
  Output(arguments, {}).write(instance_xml(generated.instance, generated.references));
  return exit_status::answer;
}

Command describe_generate() {
  const GenerateOptions defaults;
  Options options = {
      {"seed", "N", fmt::format("One seed gives one file. Default: {}", defaults.seed)}};
  for (const GenerateKnob& knob : generate_knobs) {
    options.push_back(
        {knob.name, "N", fmt::format("{}. Default: {}", knob.help, defaults.*knob.value)});
  }
  options.push_back(output_option());
  return {.name = "generate",
          .rank = 90,
          .summary = "Make a random instance that has a schedule",
          .options = options,
          .examples = {"samsp generate --seed 7 --output random.xml",
                       "samsp generate --types 6 --tests 40 --storage-pressure 80 --tightness 90"},
          .run = run_generate};
}

const Registration generate_registration(describe_generate);

}  // namespace
}  // namespace samsp::cli
