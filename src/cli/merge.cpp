#include "cli/output.hpp"
#include "cli/sweep_options.hpp"
#include "sweep/store.hpp"

namespace samsp::cli {
namespace {

int run_merge(const Arguments& arguments) {
  const TableForm form = read_table_form(arguments);
  const Output page(arguments, {}, "report");
  const Sweep sweep = merge_sweep({arguments.operands.begin(), arguments.operands.end()});
  show_sweep(sweep, form, page);
  return sweep_status(sweep);
}

Command merge_command() {
  return {"merge",
          72,
          {"DIR..."},
          "Join the stored shards of a sweep into one table",
          joined({table_options(), {sweep_page_option()}}),
          {"samsp merge runs --report sweep.html", "samsp merge from-node-1 from-node-2 --csv"},
          run_merge};
}

const Registration merge_registration(merge_command);

}  // namespace
}  // namespace samsp::cli
