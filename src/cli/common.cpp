#include "cli/common.hpp"

#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <memory>
#include <sstream>

#include <array>
#include <set>
#include <utility>

#include "cli/output.hpp"
#include "model/limits.hpp"
#include "model/warnings.hpp"
#include "support/allowance.hpp"
#include "support/text.hpp"

namespace samsp::cli {
namespace {

/// Zero if the text is no unit of memory.
double bytes_per_unit(std::string_view text) {
  const std::string unit = text.empty() ? "m" : lower_case(text);
  double bytes = 1;
  for (const std::string prefix : {"k", "m", "g", "t"}) {
    bytes *= 1024;
    if (unit == prefix || unit == prefix + "b" || unit == prefix + "ib") return bytes;
  }
  return 0;
}

std::vector<std::string> solver_names(const Arguments& arguments) {
  std::vector<std::string> names;
  for (const std::string& list : arguments.texts("solver")) {
    // A path may hold a comma.
    const char separator = access(list.c_str(), F_OK) == 0 ? '\0' : ',';
    std::istringstream parts(list + separator);
    for (std::string name; std::getline(parts, name, separator);) {
      if (name.empty()) throw InputError("--solver has an empty name in " + in_quotes(list));
      names.push_back(name);
    }
  }
  return names;
}

Label read_label(const Arguments& arguments) {
  const std::optional<std::string> name = arguments.text("logic");
  if (!name) return Label::by_profile;
  if (*name == "narrowest") return Label::narrowest;
  if (*name == "QF_LIA") return Label::linear;
  throw InputError("--logic takes QF_LIA or narrowest, not " + in_quotes(*name));
}

Goal read_goal(const Arguments& arguments) {
  const bool cycle = arguments.has("cycle") || arguments.has("period");
  const std::optional<std::string> objective = arguments.text("objective");
  if (!objective) return cycle ? Goal{{Criterion::period}} : Goal();
  const Goal goal = parse_goal(*objective);
  if (cycle != goal.is_cycle())
    throw InputError(cycle ? "a cycle minimises its period, and takes no --objective"
                           : "'samsp cycle' minimises the period");
  return goal;
}

std::optional<OrderOptions> read_order_options(const Arguments& arguments) {
  const std::optional<std::string> file = arguments.text("orders");
  for (const char* name :
       {"column", "dates", "priority", "where", "skip-unknown", "date-format", "time-zone"}) {
    if (!file && arguments.has(name))
      throw InputError(
          fmt::format("--{} says how to read --orders FILE, which is not given", name));
  }
  if (!file) return std::nullopt;
  OrderOptions options{
      *file,
      arguments.texts("column"),
      arguments.texts("priority"),
      {{}, arguments.text("date-format").value_or(""), arguments.text("time-zone").value_or("")},
      arguments.texts("where"),
      arguments.has("skip-unknown"),
      std::make_shared<std::optional<Instance>>()};
  const std::optional<std::string> dates = arguments.text("dates");
  for (const DateOrder order : date_orders) {
    if (dates == name_of(order)) options.dates.order = order;
  }
  if (dates && !options.dates.order)
    throw InputError("--dates takes day-first, month-first or year-first, not " +
                     in_quotes(*dates));
  return options;
}

}  // namespace

Options instance_options() {
  return {
      {"set", "ID=N",
       "Set a parameter, a capacity, or the number of tests of a type. N may be a share, as 105%",
       true},
      {"orders", "FILE", "Take the workload from a .csv or .xlsx file, with a row per order"},
      {"column", "FIELD=HEADING",
       "Name the orders' column for test, sample, count, arrival, due, deadline, weight or "
       "priority",
       true},
      {"priority", "WORD=WEIGHT",
       "The weight of a word in the orders' priorities, where routine is 1 and urgent 10", true},
      {"dates", "ORDER",
       "How to read 03/04/26 where the orders leave it open: day-first, month-first or year-first"},
      {"date-format", "PATTERN", "The form of the orders' dates, for strftime, as '%d%b%Y:%H:%M'"},
      {"time-zone", "NAME", "The zone of the dates that have no offset, as Europe/Berlin"},
      {"where", "HEADING=A,B",
       "Keep only these orders, or with != the others. Dates may be a day or FIRST..LAST", true},
      {"skip-unknown", "", "Leave out the orders of tests that the instance lacks"},
      {"format", "NAME",
       "The instance's format: xml, sm, mm, sch, rcp, fjs or jsp. Default: by extension"}};
}

LoadOptions read_load_options(const Arguments& arguments) {
  LoadOptions options{.format = arguments.text("format").value_or("")};
  for (const std::string& text : arguments.texts("set"))
    options.settings.push_back(parse_setting(text));
  // A sweep loads its file once for each run.
  options.warn = [said = std::make_shared<std::set<std::string>>()](const std::string& text) {
    if (said->insert(text).second) note(text);
  };
  options.goal = read_goal(arguments);
  options.from = arguments.text("from");
  options.now = arguments.text("now");
  options.orders = read_order_options(arguments);
  options.keeps_order = arguments.has("keep-order");
  if (options.keeps_order && !options.from)
    throw InputError("--keep-order needs --from RESULT.json, the schedule whose order is kept");
  if (options.goal->is_cycle() && (options.keeps_order || options.now))
    throw InputError("a cycle has no beginning, and takes neither --now nor --keep-order");
  if (options.now && !options.from)
    throw InputError("--now needs --from RESULT.json, the schedule that is running");
  return options;
}

LoadOptions read_solve_load_options(const Arguments& arguments) {
  LoadOptions options = read_load_options(arguments);
  if (!arguments.has("objective") && !options.goal->is_cycle()) options.goal.reset();
  return options;
}

Option objective_option() {
  return {"objective", "NAME",
          "What to minimise: makespan, turnaround, tardiness, max-tardiness or late; or two in "
          "order, as a,b. Default: makespan; but solve, sweep and bottleneck take "
          "tardiness,turnaround for due times, and turnaround for unequal weights"};
}

Option cycle_option() {
  return {"cycle", "", "Repeat the workload for ever, and minimise the period"};
}

Options plan_options() {
  return {{"from", "RESULT.json", "Start from this schedule"},
          {"now", "T",
           "Keep what starts before this time, or time of day, and start nothing else earlier"},
          {"keep-order", "", "Keep that schedule's modes, arms and order, and change only times"}};
}

Options question_options() {
  return joined({{{"horizon", "H", "The time by which a schedule must end"},
                  {"period", "P", "The longest period of a cycle"},
                  {"bound", "V", "The largest value of the first objective"},
                  objective_option()},
                 plan_options()});
}

void warn_of_instance(const Instance& instance) {
  for (const std::string& warning : warnings_of(instance)) warn_once(warning);
}

void warn_of_objective(const Instance& instance) {
  std::ranges::for_each(objective_warnings(instance), warn_once);
}

std::optional<Time> read_bound(const Arguments& arguments, const Instance& instance) {
  if (std::ranges::count(
          std::array{arguments.has("horizon"), arguments.has("period"), arguments.has("bound")},
          true) > 1)
    throw InputError("give only one of --horizon, --period and --bound");
  const Criterion criterion = read_goal(arguments).first();
  if (arguments.has("horizon") && criterion != Criterion::makespan)
    throw InputError(
        fmt::format("--horizon bounds the makespan; --bound V bounds the {}", name_of(criterion)));
  for (const std::string option : {"horizon", "period", "bound"}) {
    const IntegerRange range{option == "period" ? 1 : 0,
                             is_by_test(criterion) ? limits::value : limits::time};
    if (arguments.has(option))
      return is_timed(criterion)
                 ? parse_time(instance, *arguments.text(option), range, "--" + option)
                 : arguments.integer(option, range.least, range.most);
  }
  return std::nullopt;
}

Instance read_instance(const Arguments& arguments) {
  return load_instance(arguments.operands.at(0), read_load_options(arguments));
}

Options solver_options() {
  return {{"solver", "NAME",
           "yices, z3, cvc5, a profile, or the path of any SMT-LIB solver. Several, as a,b,c, "
           "race on each query. Default: the best one installed",
           true},
          {"solver-arg", "WORD", "Pass one more argument to the solver", true},
          {"seed", "N", "For every random choice of samsp and of the solver"},
          {"cross-check", "", "Wait for every solver, and fail if they disagree"},
          {"logic", "NAME",
           "QF_LIA, or narrowest: the smallest logic that holds each query. Default: QF_LIA in "
           "files that you get, and otherwise as the solver's profile asks"},
          {"keep", "DIR", "Keep every query, every reply, and the command that ran it"}};
}

SolverOptions read_solver_options(const Arguments& arguments) {
  return {.solvers = solver_names(arguments),
          .extra_arguments = arguments.texts("solver-arg"),
          .seed = arguments.integer("seed", 0, INT32_MAX),
          .cross_check = arguments.has("cross-check"),
          .keep = arguments.text("keep"),
          .label = read_label(arguments),
          .warn = warn_once};
}

Options limit_options() {
  return {{"time-limit", "SECONDS", "Wall time for the whole run. Default: none"},
          {"memory-limit", "SIZE",
           "Memory for the run and its solvers: 2G, 500M, or a number of megabytes. Default: none"},
          {"jobs,j", "N", "Most processes or threads at work at once. Default: the cores"}};
}

Budget read_budget(const Arguments& arguments) {
  return Budget()
      .within(arguments.seconds("time-limit"))
      .under_memory(read_memory_limit(arguments));
}

std::optional<std::int64_t> read_memory_limit(const Arguments& arguments) {
  const std::optional<std::string> text = arguments.text("memory-limit");
  if (!text) return std::nullopt;
  const char* const end = text->data() + text->size();
  double number = 0;
  const char* const unit = std::from_chars(text->data(), end, number).ptr;
  const double bytes = number * bytes_per_unit({unit, end});
  if (bytes >= 1 && bytes <= 1e18) return static_cast<std::int64_t>(bytes);
  throw InputError("--memory-limit takes a size such as 2G, 500M or 500, not " + in_quotes(*text));
}

int read_jobs(const Arguments& arguments) {
  return static_cast<int>(arguments.integer("jobs", 1, 4096).value_or(usable_cores()));
}

Option json_option() { return {"json", "", "Print the result as JSON"}; }

Option output_option() { return {"output,o", "PATH", "Write to a file, whole or not at all"}; }

Option quiet_option() { return {"quiet,q", "", "Show no progress"}; }

Shard read_shard(const Arguments& arguments) {
  return parse_shard(arguments.text("shard").value_or("1/1"));
}

}  // namespace samsp::cli
