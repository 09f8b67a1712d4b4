#include <fmt/format.h>
#include <fmt/ranges.h>

#include "check/checker.hpp"
#include "cli/common.hpp"
#include "cli/output.hpp"
#include "cli/results.hpp"
#include "cli/solve_options.hpp"
#include "encoding/encoder.hpp"
#include "formats/json_text.hpp"
#include "formats/result_file.hpp"
#include "formula/dimacs.hpp"
#include "formula/excerpt.hpp"
#include "formula/smt_writer.hpp"
#include "model/costs.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"
#include "tools/debug/fix.hpp"
#include "tools/debug/group_core.hpp"
#include "tools/debug/group_sizes.hpp"

namespace samsp::cli {
namespace {

CheckedEntries read_pinned(const Instance& instance, const std::string& file) {
  CheckedEntries pinned = check_entries(instance, read_result(file).entries);
  if (!pinned.schedule) {
    throw InputError(Origin{file}, "--fix needs one start for each activity: " +
                                       pinned.check.violations.front().message);
  }
  return pinned;
}

int report_pinned(const Check& check, Time horizon, const std::vector<std::string>& groups) {
  const bool fits = check.valid() && check.makespan <= horizon;
  if (!check.valid()) {
    say("The schedule is not valid: " + check.violations.front().message);
  } else if (!fits) {
    say(fmt::format("The schedule ends at {}, after the horizon.", check.makespan));
  }
  if (groups.empty()) {
    say("The encoding accepts the schedule, with its copies in order.");
    return fits ? exit_status::answer : exit_status::no_answer;
  }
  say(fmt::format("The encoding {}. Without any one of these groups, the others accept it:\n  {}",
                  fits ? "cuts off a valid schedule" : "rejects it", fmt::join(groups, "\n  ")));
  return exit_status::no_answer;
}

bool wants_dimacs(const Arguments& arguments) {
  return lower_case(arguments.text("output").value_or("")).ends_with(".cnf");
}

std::string query_text(const Arguments& arguments, const Query& query) {
  const Logic logic = query.logic(read_solver_options(arguments).label == Label::narrowest);

  if (wants_dimacs(arguments)) return dimacs_text(query.formula, query.header);
  if (arguments.has("group") || arguments.has("core"))
    return opening_text(query, logic) + smt::check + smt::exit;
  if (!arguments.has("no-values")) return script_text(query, logic);
  return opening_text(query, logic) + SmtWriter(query.formula, logic).minimise(query.value).take() +
         smt::check + smt::exit;
}

void write_query(const Arguments& arguments, const Output& output, const Query& query) {
  const bool stats = arguments.has("stats");
  if (!stats || output.is_file()) output.write(query_text(arguments, query));
  if (stats) print((arguments.has("json") ? group_sizes_json : group_sizes_text)(query.formula));
}

void choose_groups(const Arguments& arguments, Query& query) {
  Formula& formula = query.formula;
  for (const char* option : {"group", "without"}) {
    for (const std::string& name : arguments.texts(option))
      query.header +=
          fmt::format(";; This is only a part of the query: --{} {}\n", option, printable(name));
  }
  // A name may stand in both options.
  const std::vector<bool> unwanted = groups_named(formula, arguments.texts("without"));
  std::vector<bool> wanted = groups_named(formula, arguments.texts("group"));
  for (int index = 0; index < count_of(wanted); ++index)
    wanted[index] = wanted[index] && !unwanted[index];
  if (arguments.has("group"))
    keep_only(formula, wanted);
  else if (arguments.has("without"))
    leave_out(formula, unwanted);
}

int report_core(const Arguments& arguments, const Output& output, Query& query,
                const Budget& budget) {
  Portfolio portfolio(read_solver_options(arguments));
  const auto core = refuting_groups(query, {}, portfolio, budget);
  if (arguments.has("json")) print(json_text({{"version", 1}, {"core", or_null(core)}}));
  if (!core) {
    say("The query is satisfiable, so no groups refute it.");
    return exit_status::no_answer;
  }
  if (!arguments.has("json")) print(fmt::format("{}\n", fmt::join(*core, "\n")));
  std::vector<bool> kept;
  for (const Formula::ConstraintGroup& group : query.formula.groups())
    kept.push_back(std::ranges::count(*core, group.name) > 0);
  keep_only(query.formula, kept);
  if (output.is_file()) output.write(query_text(arguments, query));
  return exit_status::answer;
}

EncodingOptions options_of_query(const Arguments& arguments) {
  EncodingOptions options = read_encoding_options(arguments);
  const bool needs_integers = arguments.has("fix") || arguments.has("minimize");
  if (wants_dimacs(arguments) && needs_integers)
    throw InputError("DIMACS has no integers, which --fix and --minimize need");
  if (arguments.has("minimize") && arguments.text("logic") == "narrowest")
    throw InputError("--minimize is in no standard logic, and takes no --logic narrowest");
  if (needs_integers) options.start_values = StartValues::integers;
  // Without a bound, a time index would reach to the trivial upper bound.
  if (arguments.has("minimize") && options.name == "auto") options.name = "horizon-free";
  return wants_dimacs(arguments) ? as_clauses(std::move(options)) : options;
}

int run_encode(const Arguments& arguments) {
  const Budget budget = Budget().within(arguments.seconds("time-limit"));
  const Instance instance = read_instance(arguments);
  std::optional<Time> horizon = read_bound(arguments, instance);
  const std::optional<std::string> fix = arguments.text("fix");
  if (!horizon && !fix && !arguments.has("minimize"))
    throw InputError("encode needs --horizon H, --period P, or --objective with --bound V");
  if (arguments.has("json") && !arguments.has("stats") && !arguments.has("core"))
    throw InputError("--json needs --stats or --core");
  for (const char* other : {"fix", "stats", "minimize"}) {
    if (arguments.has("core") && arguments.has(other))
      throw InputError(fmt::format("--core takes no --{}", other));
  }
  if (fix && instance.goal.first() != Criterion::makespan)
    throw InputError("--fix asks about a horizon, and takes no period or other objective");
  std::vector<std::string> inputs = instance.files;
  if (fix) inputs.push_back(*fix);
  const Output output(arguments, inputs);
  require_own_form(output, "SMT-LIB or DIMACS");
  const CheckedEntries pinned = fix ? read_pinned(instance, *fix) : CheckedEntries{};
  const Encoder encoder(instance, options_of_query(arguments), budget);
  if (!horizon)
    horizon = fix ? std::min(pinned.check.makespan, limits::time)
                  : encoder.project().value_scale().time(worst_value(encoder.project()));
  std::ranges::for_each(encoder.findings().notes, note);
  Query query = encoder.encode_within(*horizon, budget, arguments.has("minimize"));
  if (query.formula.refuted())
    note(fmt::format("preprocessing alone refutes this {}",
                    instance.goal.first() == Criterion::makespan ? "horizon" : "bound"));
  if (fix) pin(*pinned.schedule, query);
  const Formula whole = fix && arguments.has("group") ? query.formula : Formula(budget, 0);
  choose_groups(arguments, query);
  if (arguments.has("core")) return report_core(arguments, output, query, budget);
  if (!fix) {
    write_query(arguments, output, query);
    return exit_status::answer;
  }
  write_query(arguments, output, query);
  // The verdict is on the encoding, of which --group only shows a part.
  if (arguments.has("group")) query.formula = whole;
  Portfolio portfolio(read_solver_options(arguments));
  return report_pinned(pinned.check, *horizon,
                       refuting_groups(query, {pinned_group}, portfolio, budget)
                           .value_or(std::vector<std::string>()));
}

Command encode_command() {
  const Options own = {

      {"minimize", "",
       "Write one script that minimises the objective, for Z3. The bound is optional"},
      cycle_option(),
      {"group", "NAME",
       "Write only the groups of this name, or that begin with it and a dot, with the declarations "
       "that they need",
       true},
      {"without", "NAME", "Leave out the assertions of such groups. --stats lists the names", true},
      {"core", "",
       "Ask a solver, and name groups that refute the query, of which none can be spared. --output "
       "gets their script"},
      {"no-values", "", "Leave out get-value, which is an error after unsat"},
      {"stats", "", "Print each group's variables, assertions and bytes instead of the query"},
      {"json", "", "Print --stats or --core as JSON"},
      {"fix", "RESULT.json",
       "Pin this schedule, ask a solver, and name the groups that refute it. The horizon defaults "
       "to its makespan"},
      {"time-limit", "SECONDS", "Wall time for the whole run. Default: none"},
      output_option()};
  return {.name = "encode",
          .rank = 15,
          .operands = {"FILE"},
          .summary = "Write one feasibility query in SMT-LIB, or with -o NAME.cnf in DIMACS",
          .options = joined(
              {question_options(), own, instance_options(), encoding_options(), solver_options()}),
          .examples = {"samsp encode instances/analyser.xml --set t1=5 --horizon 59 -o query.smt2",
                       "samsp encode instances/paper/t1-5.xml --horizon 59 --encoding e-b --stats",
                       "samsp encode instances/paper/t1-5.xml --fix result.json -o pinned.smt2"},
          .run = run_encode};
}

const Registration encode_registration(encode_command);

}  // namespace
}  // namespace samsp::cli
