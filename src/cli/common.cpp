#include "cli/common.hpp"

#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <sstream>

#include "cli/output.hpp"
#include "encoding/configuration.hpp"
#include "search/strategies.hpp"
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

Options limit_options() {
  return {{"time-limit", "SECONDS", "Wall time for the whole run. Default: none"},
          {"memory-limit", "SIZE",
           "Memory for the run and its solvers: 2G, 500M, or a number of megabytes. Default: none"},
          {"jobs,j", "N", "Most processes or threads at work at once. Default: the cores"}};
}

Options encoding_options() {
  Options options{{"encoding", "NAME",
                   fmt::format("One of {}. Default: auto", fmt::join(encoding_names(), ", "))}};
  for (const Switch& each : encoding_switches()) {
    options.push_back(
        {each.name, "HOW", fmt::format("{}: {}", each.help, fmt::join(each.values, ", "))});
  }
  return joined(
      {options,
       {{"header", "FILE", "A template for the top of each file, in place of the built-in one"},
        {"tune", "NAME=VALUE",
         "Set a tuning number, for experiments: they may change in any release. 'samsp --tuning' "
         "lists them",
         true},
        {"skip", "NAME",
         "Leave out a pass, bound or worker, for experiments. 'samsp --parts' lists them", true}}});
}

Options solve_options() {
  const Option effort{"effort", "N",
                      "Limit the run by counted work, of which 1 takes about a second, and ask no "
                      "solver. With --jobs 1, a seed and an effort always give the same result"};
  const Option search{"search", "NAME",
                      fmt::format("One of {}. Default: auto. The last two do not know the future",
                                  fmt::join(search_names(), ", "))};
  return joined({limit_options(), {effort}, solver_options(), {search}, encoding_options()});
}

Option json_option() { return {"json", "", "Print the result as JSON"}; }

Option output_option() { return {"output,o", "PATH", "Write to a file, whole or not at all"}; }

Option quiet_option() { return {"quiet,q", "", "Show no progress"}; }

api::Input read_input(const Arguments& arguments) {
  return {.format = arguments["format"],
          .set = arguments.texts("set"),
          .orders = arguments["orders"],
          .column = arguments.texts("column"),
          .priority = arguments.texts("priority"),
          .where = arguments.texts("where"),
          .dates = arguments["dates"],
          .date_format = arguments["date-format"],
          .time_zone = arguments["time-zone"],
          .skip_unknown = arguments.has("skip-unknown"),
          .objective = arguments["objective"],
          .cycle = arguments.has("cycle") || arguments.has("period"),
          .from = arguments["from"],
          .now = arguments["now"],
          .keep_order = arguments.has("keep-order"),
          .log = show};
}

api::Question read_question(const Arguments& arguments) {
  return {.horizon = arguments["horizon"],
          .period = arguments["period"],
          .bound = arguments["bound"],
          .minimize = arguments.has("minimize"),
          .group = arguments.texts("group"),
          .without = arguments.texts("without"),
          .fix = arguments["fix"],
          .no_values = arguments.has("no-values"),
          .dimacs = lower_case(arguments["output"]).ends_with(".cnf")};
}

api::Options read_options(const Arguments& arguments) {
  api::Options options{
      .solvers = solver_names(arguments),
      .encoding = arguments.text("encoding").value_or("auto"),
      .search = arguments.text("search").value_or("auto"),
      .time_limit = arguments.seconds("time-limit"),
      .memory_limit = read_memory_limit(arguments),
      .jobs = static_cast<int>(arguments.integer("jobs", 1, 4096).value_or(usable_cores())),
      .seed = arguments.integer("seed", 0, INT64_MAX),
      .effort = arguments.seconds("effort"),
      .baselines = arguments.has("baselines"),
      .certificate = arguments["certificate"],
      .keep = arguments["keep"],
      .logic = arguments["logic"],
      .cross_check = arguments.has("cross-check"),
      .solver_arg = arguments.texts("solver-arg"),
      .header = arguments["header"],
      .tune = arguments.texts("tune"),
      .skip = arguments.texts("skip"),
      .log = [is_quiet = arguments.has("quiet")](const api::Message& message) {
        if (!is_quiet || message.kind >= api::Message::Kind::note) show(message);
      }};
  for (const Switch& each : encoding_switches()) {
    if (arguments.has(each.name)) options.switches[each.name] = arguments[each.name];
  }
  return options;
}

LoadOptions read_load_options(const Arguments& arguments) {
  LoadOptions options = load_options_of(read_input(arguments));
  options.goal = options.goal.value_or(Goal());
  return options;
}

Shard read_shard(const Arguments& arguments) {
  return parse_shard(arguments.text("shard").value_or("1/1"));
}

}  // namespace samsp::cli
