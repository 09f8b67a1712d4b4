#include "cli/common.hpp"
#include "cli/output.hpp"
#include "cli/sweep_options.hpp"
#include "tools/sweep/store.hpp"

namespace samsp::cli {
namespace {

int run_merge(const Arguments& arguments) {
  if (output_folder(arguments))
    throw InputError(
        "merge writes no folder; --output takes a name that ends in .txt, .csv, .json or .html");
  const TableOutput output(arguments, {});
  const Sweep sweep = merge_sweep({arguments.operands.begin(), arguments.operands.end()});
  output.write(sweep_texts(sweep));
  return sweep_status(sweep);
}

Command merge_command() {
  return {"merge",
          72,
          {"DIR..."},
          "Join the stored shards of a sweep into one table",
          joined({table_options(), {output_option(), sweep_page_option()}}),
          {"samsp merge runs --report sweep.html", "samsp merge from-node-1 from-node-2 --csv"},
          run_merge};
}

const Registration merge_registration(merge_command);

}  // namespace
}  // namespace samsp::cli
