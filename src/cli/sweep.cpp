#include "cli/output.hpp"
#include "cli/sweep_options.hpp"
#include "support/files.hpp"

namespace samsp::cli {
namespace {

std::vector<Combination> read_combinations(const Arguments& arguments) {
  std::vector<Variation> variations;
  for (const std::string& file : arguments.texts("rows"))
    variations.push_back(read_variation(file));
  for (const std::string& text : arguments.texts("vary"))
    variations.push_back(parse_variation(text));
  if (variations.empty()) throw InputError("a sweep needs --vary ID=A,B,C or --rows FILE.csv");
  return combinations_of(variations);
}

int run_sweep_command(const Arguments& arguments) {
  SweepOptions options = read_sweep_options(arguments);
  options.shard = parse_shard(arguments.text("shard").value_or("1/1"));
  Sweep sweep =
      plan_sweep(arguments.operands[0], read_load_options(arguments), read_combinations(arguments));
  std::vector<std::string> inputs = arguments.texts("rows");
  const std::vector<std::string>& files = sweep.runs[0].instance.files;
  inputs.insert(inputs.end(), files.begin(), files.end());
  const TableOutput output(arguments, inputs, true);
  sweep = run_sweep(std::move(sweep), options, sweep_progress(arguments));
  output.write(sweep_texts(sweep));
  return sweep_status(sweep);
}

Command sweep_command() {
  const Options own{
      {"vary", "ID=A,B,C",
       "The values to try for anything that --set sets; also A..B and A..B:STEP", true},
      {"rows", "FILE.csv", "Whole assignments to try, one a row, under a row of ids", true},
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
