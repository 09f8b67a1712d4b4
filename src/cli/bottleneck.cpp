#include "cli/output.hpp"
#include "cli/sweep_options.hpp"
#include "model/warnings.hpp"
#include "tools/sweep/bottleneck_report.hpp"

namespace samsp::cli {
namespace {

int run_bottleneck(const Arguments& arguments) {
  const LoadOptions load = load_options_of(read_input(arguments));
  const Instance given = load_instance(arguments.operands[0], load);
  const TableOutput output(arguments, given.files);
  std::ranges::for_each(warnings_of(given), warn_once);
  std::ranges::for_each(objective_warnings(given), warn_once);
  const Bottleneck bottleneck =
      find_bottleneck(arguments.operands[0], load, read_sweep_options(arguments),
                      arguments.text("step").value_or(""), sweep_progress(arguments));
  output.write(
      {[&] { return bottleneck_text(bottleneck); }, [&] { return bottleneck_csv(bottleneck); },
       [&] { return bottleneck_json(bottleneck); }, [&] { return bottleneck_page(bottleneck); }});
  return sweep_status(bottleneck.sweep);
}

Command bottleneck_command() {
  return {"bottleneck",
          74,
          {"FILE"},
          "Rank what one more unit of each capacity, or a step less of each time, would gain",
          joined({{{"step", "STEP",
                    "By how much a time is shortened, such as 500ms; or everything changed, such "
                    "as 10%. Default: the common divisor of the times"}},
                  table_options(),
                  sweep_options()}),
          {"samsp bottleneck instances/analyser.xml --set t1=5 --set t2=5 --time-limit 10"},
          run_bottleneck};
}

const Registration bottleneck_registration(bottleneck_command);

}  // namespace
}  // namespace samsp::cli
