#include "tools/generate/generate.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/common.hpp"
#include "cli/output.hpp"
#include "cli/results.hpp"
#include "formats/xml_writer.hpp"
#include "support/text.hpp"
#include "tools/generate/machine.hpp"

namespace samsp::cli {
namespace {

std::string design_names() {
  std::vector<const char*> names;
  for (const MachineDesign& design : machine_designs()) names.push_back(design.name);
  return fmt::format("{}", fmt::join(names, ", "));
}

GenerateOptions machine_options(const Arguments& arguments, std::uint64_t seed) {
  for (const char* knob :
       {"areas", "arms", "shuttles", "reagents", "alternatives", "travel", "breaks", "clock"}) {
    if (arguments.has(knob))
      throw InputError(fmt::format("--scale machine takes no --{}; the design decides that", knob));
  }
  const std::span<const MachineDesign> designs = machine_designs();
  const std::string name = arguments.text("design").value_or(designs[seed % designs.size()].name);
  const auto design = std::ranges::find(designs, name, &MachineDesign::name);
  if (design == designs.end())
    throw InputError(
        fmt::format("--design takes one of {}, not {}", design_names(), in_quotes(name)));
  return {.tests = design->tests, .design = &*design, .is_day = arguments.has("day")};
}

GenerateOptions scale_options(const Arguments& arguments, std::uint64_t seed) {
  const std::string scale = arguments.text("scale").value_or("paper");
  if (scale == "machine") return machine_options(arguments, seed);
  if (scale != "paper" && scale != "real")
    throw InputError(fmt::format("--scale takes paper, real or machine, not {}", in_quotes(scale)));
  if (arguments.has("design") || arguments.has("day"))
    throw InputError("--design and --day need --scale machine");
  if (scale == "real" && arguments.has("areas"))
    throw InputError("--scale real has an incubator, a washer and a reader, and takes no --areas");
  return scale == "real" ? real_scale_options : GenerateOptions{};
}

int run_generate(const Arguments& arguments) {
  const std::uint64_t seed =
      arguments.integer("seed", 0, INT64_MAX).value_or(GenerateOptions().seed);
  GenerateOptions options = scale_options(arguments, seed);
  options.seed = seed;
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
       fmt::format("paper; real: timed in seconds, with {} tests of {} types; or machine: a whole "
                   "machine, with travel, washes, alternatives, clocks and breaks. Default: paper",
                   real_scale_options.tests, real_scale_options.types)},
      {"design", "NAME",
       fmt::format("Of a whole machine: {}. Default: by the seed", design_names())},
      {"day", "", "A whole machine's tests arrive over a day, with weights and due times"}};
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
                       "samsp generate --scale machine --design stainer --day",
                       "samsp generate --types 6 --tests 40 --storage-pressure 80 --tightness 90"},
          .run = run_generate};
}

const Registration generate_registration(describe_generate);

}  // namespace
}  // namespace samsp::cli
