#include <algorithm>
#include <cstdlib>
#include <utility>

#include "cli/common.hpp"
#include "cli/failure.hpp"
#include "cli/output.hpp"
#include "cli/results.hpp"
#include "cli/solve_options.hpp"
#include "model/timeline.hpp"
#include "report/progress.hpp"
#include "search/blind.hpp"
#include "tools/certify/certify.hpp"

namespace samsp::cli {
namespace {

/// Heuristics make many small steps, so those that follow a row closely get none.
Listener progress_listener(bool quiet, Criterion criterion) {
  if (quiet) return {};
  constexpr double seconds_between_steps = 0.2;
  struct Last {
    std::string by;
    double seconds = 0;
  };
  const auto row = [criterion, last = std::make_shared<std::optional<Last>>()](
                       const std::string& by, const BoundsRecord& now, const std::string& text) {
    if (!*last) {
      say(progress_heading(criterion));
    } else if (!by.empty() && by == (*last)->by &&
               now.seconds < (*last)->seconds + seconds_between_steps) {
      return;
    }
    *last = {by, now.seconds};
    say(text);
  };
  return {remark,
          [row](const QueryRecord& query, const BoundsRecord& now) {
            if (query.kind != QueryKind::restricted || query.result == Verdict::sat)
              row("", now, progress_row(query, now));
          },
          [row](const std::string& by, const BoundsRecord& now) {
            row(by, now, progress_row(by, now));
          }};
}

bool is_refutation(const QueryRecord& query) {
  return !query.is_trivial && query.verdict_on_horizon() == Verdict::unsat;
}

void write_certificate(const std::string& folder, const Instance& instance, const Result& result,
                       const SolveOptions& options, const Budget& budget, bool quiet) {
  save_certified_result(folder, instance, result);
  const Certificate made = certify(instance, result, options, budget);
  save_certificate(folder, made);
  const auto is_argued = [](const CertifiedBound& each) { return each.argument.has_value(); };
  if (!quiet && !std::ranges::all_of(made.bounds, is_argued))
    note("no independent argument was found, so the certificate rests on the search");
}

int run_solve(const Arguments& arguments) {
  const Budget budget = read_budget(arguments);
  const SolveOptions options = read_solve_options(arguments);
  const Instance instance =
      load_instance(arguments.operands[0], read_solve_load_options(arguments));
  const Output output(arguments, instance.files);
  const Output page(arguments, instance.files, "report");
  const Form form = output.form(arguments, result_forms(Form::text));
  const Form page_form = page.form({}, result_forms(Form::html));
  warn_of_instance(instance);
  warn_of_objective(instance);
  const bool quiet = arguments.has("quiet");
  if (!quiet && count_tests(instance) == 0) note("the workload is empty; --set TYPE=N adds tests");
  const std::optional<std::string> folder = arguments.text("certificate");
  if (folder) prepare_certificate_folder(*folder, instance);
  for (const char* name : {"certificate.json", "plan.json"}) {
    const auto whole = [](const std::filesystem::path& path) {
      return std::filesystem::absolute(path).lexically_normal();
    };
    if (folder && output.is_file() && whole(output.path()) == whole(*folder) / name)
      throw InputError(fmt::format("--output names the {} of --certificate", name));
  }
  const Budget searching =
      folder && budget.is_timed()
          ? budget.within(budget.seconds_left() * (1 - options.encoding.tuned().certificate_share))
          : budget;
  const Provenance provenance = form == Form::json || page_form == Form::json || folder
                                    ? provenance_of(options)
                                    : Provenance();
  const auto hand_over = [&](Result result) {
    result.provenance = provenance;
    if (options.solver.cross_check && std::ranges::none_of(result.queries, is_refutation))
      note("--cross-check had no refutation to check: the bound rests on no solver's unsat");
    write_result(output, form, instance, result, arguments, false, budget);
    if (page.is_file()) write_result(page, page_form, instance, result, arguments, true, budget);
    if (arguments.has("stats")) say(workers_text(result));
    if (result.status == Status::infeasible) {
      say(fmt::format(
          "'samsp explain{}' on the same file and settings names the constraints that conflict.",
          result.is_cycle() ? " --cycle" : ""));
    }
    if (folder) write_certificate(*folder, instance, result, options, budget, quiet);
    return result.status == Status::unknown ? exit_status::no_answer : exit_status::answer;
  };
  Listener listener = progress_listener(quiet, instance.goal.first());
  listener.overdue = [&](const Result& result) {
    std::_Exit(exit_status_of([&] { return hand_over(result); }));
  };
  return hand_over(arguments.has("baselines")
                       ? solve_with_baselines(instance, options, searching, listener)
                       : solve(instance, options, searching, listener));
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
