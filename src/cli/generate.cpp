#include "tools/generate/generate.hpp"

#include <fmt/format.h>

#include "cli/common.hpp"
#include "cli/output.hpp"
#include "cli/results.hpp"
#include "formats/xml_writer.hpp"
#include "support/text.hpp"

namespace samsp::cli {
namespace {

int run_generate(const Arguments& arguments) {
  const std::string scale = arguments.text("scale").value_or("paper");
  if (scale != "paper" && scale != "real")
    throw InputError(fmt::format("--scale takes paper or real, not {}", in_quotes(scale)));
  GenerateOptions options = scale == "real" ? real_scale_options : GenerateOptions{};
  if (options.real_scale && arguments.has("areas"))
    throw InputError("--scale real has an incubator, a washer and a reader, and takes no --areas");
  if (const auto seed = arguments.integer("seed", 0, INT64_MAX)) options.seed = *seed;
  for (const GenerateKnob& knob : generate_knobs) {
    if (const auto value = arguments.integer(knob.name, knob.least, knob.most)) {
      options.*knob.value = static_cast<int>(*value);
    }
  }
  const Generated generated = generate_instance(options);
  const Output output(arguments, {});
  require_own_form(output, "XML");
  output.write(instance_xml(generated.instance, generated.references));
  return exit_status::answer;
}

Command describe_generate() {
  const GenerateOptions defaults;
  Options options = {
      {"seed", "N", fmt::format("One seed gives one file. Default: {}", defaults.seed)},
      {"scale", "NAME",
       fmt::format("paper, or real: timed in seconds, with {} tests of {} types. Default: paper",
                   real_scale_options.tests, real_scale_options.types)}};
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
                       "samsp generate --scale real --types 20 --tests 100",
                       "samsp generate --types 6 --tests 40 --storage-pressure 80 --tightness 90"},
          .run = run_generate};
}

const Registration generate_registration(describe_generate);

}  // namespace
}  // namespace samsp::cli
