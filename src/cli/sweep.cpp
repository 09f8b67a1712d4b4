#include "cli/output.hpp"
#include "cli/sweep_options.hpp"
#include "model/warnings.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "tools/sweep/prices.hpp"
#include "tools/sweep/rows.hpp"

namespace samsp::cli {
namespace {

std::optional<double> read_target(const Arguments& arguments) {
  const std::optional<std::string> text = arguments.text("target");
  if (!text) return std::nullopt;
  std::string_view number = *text;
  for (const std::string_view unit : {"/h", "tests"})
    number = trimmed(number.substr(0, number.size() - (number.ends_with(unit) ? unit.size() : 0)));
  return Money::parse(number, "--target", {}).real();
}

Sweep read_sweep(const Arguments& arguments) {
  const LoadOptions load = load_options_of(read_input(arguments));
  const Baseline baseline = baseline_of(arguments.operands[0], load);
  std::vector<Variation> variations;
  for (const std::string& file : arguments.texts("rows"))
    variations.push_back(read_variation(file, baseline, load.warn));
  for (const std::string& text : arguments.texts("vary"))
    variations.push_back(parse_variation(text, baseline));
  if (variations.empty()) throw InputError("a sweep needs --vary ID=A,B,C or --rows FILE.csv");
  const std::string target = arguments.text("target").value_or("");
  const bool names_figure = target.find_first_of("<=>") != std::string::npos;
  Sweep sweep = plan_sweep(arguments.operands[0], load, combinations_of(variations), names_figure);
  std::ranges::for_each(warnings_of(sweep.runs[0].instance), warn_once);
  for (const SweepRun& run : sweep.runs)
    std::ranges::for_each(objective_warnings(run.instance), warn_once);
  for (const Variation& variation : variations)
    sweep.columns.insert(sweep.columns.end(), variation.ids.begin(), variation.ids.end());
  for (const std::string& text : arguments.texts("cost")) {
    const UnitPrice price = parse_unit_price(text, baseline);
    for (SweepRun& run : sweep.runs) run.cost = run.cost.value_or(Money()) + price.of(run.instance);
  }
  if (names_figure)
    sweep.figure_target = parse_figure_target(sweep.runs[0].instance, target);
  else
    sweep.target = read_target(arguments);
  if (const std::optional<std::string> share = arguments.text("on-days")) {
    if (!names_figure)
      throw InputError("--on-days needs a --target that names a figure, such as p90=25min");
    if (sweep.runs[0].instance.days.empty())
      throw InputError("--on-days needs --orders whose arrivals have dates");
    sweep.figure_target->on_days = parse_fraction(*share, "--on-days");
  }
  if (names_figure && std::ranges::none_of(sweep.runs, [&](const SweepRun& run) {
        return sweep.figure_target->name.applies_to(run.instance);
      }))
    throw InputError(
        fmt::format("--target: the workload has no {}, since it has no such tests or no due times",
                    sweep.figure_target->name.text()));
  if (sweep.has_target() && !sweep.has_costs())
    throw InputError("--target needs costs: --cost ID=PRICE, or a column 'cost' in --rows");
  return sweep;
}

int run_sweep_command(const Arguments& arguments) {
  SweepOptions options = read_sweep_options(arguments);
  options.shard = read_shard(arguments);
  Sweep sweep = read_sweep(arguments);
  std::vector<std::string> inputs = arguments.texts("rows");
  const std::vector<std::string>& files = sweep.runs[0].instance.files;
  inputs.insert(inputs.end(), files.begin(), files.end());
  const TableOutput output(arguments, inputs);
  sweep = run_sweep(std::move(sweep), options, sweep_progress(arguments));
  output.write(sweep_texts(sweep));
  return sweep_status(sweep);
}

Command sweep_command() {
  const Options own{
      {"vary", "ID=A,B,C",
       "The values to try for anything that --set sets; also A..B and A..B:STEP", true},
      {"rows", "FILE",
       "A .csv or .xlsx file of whole assignments to try, one a row, under a row of ids and "
       "perhaps name and cost",
       true},
      {"cost", "ID=PRICE",
       "The price of each unit by which ID differs from the instance; also PRICE/s", true},
      {"target", "RATE",
       "Name the cheapest design that reaches so many tests per hour, or a figure such as "
       "urgent_p90=25min or on_time=95%"},
      {"on-days", "SHARE", "The target's figure must hold on this share of the days, as 95%"},
      {"shard", "K/N", "Run only the Kth of N shares; `samsp merge` joins them"},
      sweep_page_option()};
  return {"sweep",
          70,
          {"FILE"},
          "Solve every combination of settings, and compare them",
          joined({own, table_options(), sweep_options()}),
          {"samsp sweep instances/analyser.xml --set t1=5 --vary observation=2..4 --vary move=2,3",
           "samsp sweep instances/analyser.xml --rows instances/paper-workloads.csv --output runs"},
          run_sweep_command};
}

const Registration sweep_registration(sweep_command);

}  // namespace
}  // namespace samsp::cli
