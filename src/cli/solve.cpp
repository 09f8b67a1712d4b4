#include <fmt/format.h>

#include <cstdlib>

#include "cli/common.hpp"
#include "cli/failure.hpp"
#include "cli/results.hpp"
#include "report/progress.hpp"

namespace samsp::cli {
namespace {

int status_of(const api::Result& result) {
  return result.status == api::Status::unknown ? exit_status::no_answer : exit_status::answer;
}

int run_solve(const Arguments& arguments) {
  api::Options options = read_options(arguments);
  const Budget budget = budget_of(options);
  const SolveOptions inner = solve_options_of(options);
  const auto instance = api::Instance::read(arguments.operands[0], read_input(arguments));
  const Output output(arguments, instance.files());
  const Output page(arguments, instance.files(), "report");
  const Form form = output.form(arguments, result_forms(Form::text));
  const Form page_form = page.form({}, result_forms(Form::html));
  // After an interrupt, no solver can be asked for its version any more.
  const Provenance provenance =
      form == Form::json || page_form == Form::json ? provenance_of(inner) : Provenance();
  options.searched = [&](const api::Result& found) {
    const Instance& solved = *found.data->instance;
    Result result = found.data->result;
    result.provenance = provenance;
    write_result(output, form, solved, result, arguments, false, budget);
    if (page.is_file()) write_result(page, page_form, solved, result, arguments, true, budget);
    if (arguments.has("stats")) say(workers_text(result));
    if (result.status == Status::infeasible) {
      say(fmt::format(
          "'samsp explain{}' on the same file and settings names the constraints that conflict.",
          result.is_cycle() ? " --cycle" : ""));
    }
  };
  options.overdue = [](const std::function<api::Result()>& finish) {
    std::_Exit(exit_status_of([&] { return status_of(finish()); }));
  };
  // The limit covers the reading too.
  if (options.time_limit) options.time_limit = budget.seconds_left();
  return status_of(instance.solve(options));
}

Option report_option() {
  return {"report", "PAGE.html", "Also draw the result as a page, or as its name says"};
}

Option certificate_option() {
  return {"certificate", "DIR",
          "Also write the schedule and an argument for its bound, for 'samsp check'"};
}

Option stats_option() { return {"stats", "", "Show each worker's time and gains at the end"}; }

Command solve_command() {
  return {"solve",
          1,
          {"FILE"},
          "Find the shortest schedule and prove it",
          joined({instance_options(),
                  {objective_option()},
                  plan_options(),
                  {{"baselines", "", "Also run the searches first-come and online, and compare"}},
                  {json_option(), output_option(), report_option(), certificate_option(),
                   quiet_option(), stats_option()},
                  solve_options()}),
          {"samsp solve instances/first.xml",
           "samsp solve instances/analyser.xml --set t1=5 --solver z3 --json",
           "samsp solve instances/analyser.xml --set t1=10 --encoding e-b-red --search paper "
           "--keep queries"},
          run_solve};
}

Command cycle_command() {
  const Option from{"from", "RESULT.json", "Start from this cycle"};
  return {"cycle",
          2,
          {"FILE"},
          "Find the shortest period in which the workload can repeat, and prove it",
          joined({instance_options(),
                  {from, json_option(), output_option(), report_option(), certificate_option(),
                   quiet_option(), stats_option()},
                  solve_options()}),
          {"samsp cycle instances/analyser.xml --set t1=1 --set t4=1"},
          [](Arguments arguments) {
            arguments.options["cycle"];
            return run_solve(arguments);
          }};
}

const Registration solve_registration(solve_command);
const Registration cycle_registration(cycle_command);

}  // namespace
}  // namespace samsp::cli
