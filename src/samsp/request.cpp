#include "samsp/request.hpp"

#include <fmt/format.h>

#include <charconv>
#include <set>

#include "encoding/configuration.hpp"
#include "model/limits.hpp"
#include "search/parts.hpp"
#include "support/decode.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

std::optional<std::string> if_given(const std::string& text) {
  return text.empty() ? std::nullopt : std::optional(text);
}

std::optional<Goal> goal_of(const api::Input& input) {
  if (input.objective.empty())
    return input.cycle ? std::optional(Goal{{Criterion::period}}) : std::nullopt;
  const Goal goal = parse_goal(input.objective);
  if (input.cycle != goal.is_cycle())
    throw InputError(input.cycle ? "a cycle minimises its period, and takes no --objective"
                                 : "'samsp cycle' minimises the period");
  return goal;
}

std::optional<OrderOptions> order_options_of(const api::Input& input) {
  if (input.orders.empty()) {
    if (input.skip_unknown || !(input.dates + input.date_format + input.time_zone).empty() ||
        input.column.size() + input.priority.size() + input.where.size() > 0)
      throw InputError("an option says how to read --orders FILE, which is not given");
    return std::nullopt;
  }
  OrderOptions options{input.orders,
                       input.column,
                       input.priority,
                       {{}, input.date_format, input.time_zone},
                       input.where,
                       input.skip_unknown,
                       std::make_shared<std::optional<Instance>>()};
  for (const DateOrder order : date_orders) {
    if (input.dates == name_of(order)) options.dates.order = order;
  }
  if (!input.dates.empty() && !options.dates.order)
    throw InputError("--dates takes day-first, month-first or year-first, not " +
                     in_quotes(input.dates));
  return options;
}

Label label_of(const std::string& logic) {
  if (logic.empty()) return Label::by_profile;
  if (logic == "narrowest") return Label::narrowest;
  if (logic == "QF_LIA") return Label::linear;
  throw InputError("--logic takes QF_LIA or narrowest, not " + in_quotes(logic));
}

}  // namespace

Instance api::Instance::Data::as_questioned() const {
  samsp::Instance asked = instance;
  if (!has_own_goal) asked.goal = {};
  return asked;
}

Note logging(const api::Log& log, api::Message::Kind kind) {
  return [log, kind](const std::string& text) {
    if (log) log({kind, text});
  };
}

LoadOptions load_options_of(const api::Input& input) {
  LoadOptions options{.format = input.format,
                      .goal = goal_of(input),
                      .from = if_given(input.from),
                      .now = if_given(input.now),
                      .keeps_order = input.keep_order,
                      .orders = order_options_of(input),
                      .text = input.text};
  for (const std::string& text : input.set) options.settings.push_back(parse_setting(text));
  // A sweep loads its file once for each run.
  options.warn = [note = logging(input.log),
                  said = std::make_shared<std::set<std::string>>()](const std::string& text) {
    if (said->insert(text).second) note(text);
  };
  if (options.keeps_order && !options.from)
    throw InputError("--keep-order needs --from RESULT.json, the schedule whose order is kept");
  if (input.cycle && (options.keeps_order || options.now))
    throw InputError("a cycle has no beginning, and takes neither --now nor --keep-order");
  if (options.now && !options.from)
    throw InputError("--now needs --from RESULT.json, the schedule that is running");
  return options;
}

SolverOptions solver_options_of(const api::Options& options) {
  if (options.seed.value_or(0) < 0 || options.seed > INT32_MAX)
    throw InputError(fmt::format("--seed takes an integer from 0 to {}", INT32_MAX));
  return {.solvers = options.solvers,
          .extra_arguments = options.solver_arg,
          .seed = options.seed,
          .cross_check = options.cross_check,
          .keep = if_given(options.keep),
          .label = label_of(options.logic),
          .warn = logging(options.log, api::Message::Kind::warning)};
}

EncodingOptions encoding_options_of(const api::Options& options) {
  constexpr std::size_t most_header_bytes = std::size_t{1} << 20U;
  EncodingOptions own{.name = options.encoding,
                      .switches = options.switches,
                      .skipped = {options.skip.begin(), options.skip.end()}};
  std::ranges::for_each(options.skip, require_optional_part);
  if (options.logic == "narrowest") own.start_values = StartValues::literals;
  if (const std::string& file = options.header; !file.empty())
    own.header = {decode_text(read_file(file, most_header_bytes), file), file};
  for (const std::string& text : options.tune) {
    const std::size_t equals = std::min(text.find('='), text.size());
    const char* const end = text.data() + text.size();
    const auto read = std::from_chars(std::min(text.data() + equals + 1, end), end,
                                      own.tuning[text.substr(0, equals)]);
    if (read.ec != std::errc() || read.ptr != end)
      throw InputError("--tune takes NAME=VALUE, with a number, not " + in_quotes(text));
  }
  return own;
}

SolveOptions solve_options_of(const api::Options& options) {
  constexpr int most_jobs = 4096;
  if (options.jobs < 1 || options.jobs > most_jobs)
    throw InputError(fmt::format("--jobs takes an integer from 1 to {}", most_jobs));
  return {.encoding = encoding_options_of(options),
          .search = options.search,
          .solver = solver_options_of(options),
          .jobs = options.jobs,
          .effort = options.effort};
}

Budget budget_of(const api::Options& options) {
  const Budget budget = Budget().within(options.time_limit).under_memory(options.memory_limit);
  return options.stop ? budget.until(options.stop) : budget;
}

std::optional<Time> bound_of(const api::Question& question, const Instance& instance) {
  const Criterion criterion = instance.goal.first();
  if (!question.horizon.empty() && question.period.empty() && criterion != Criterion::makespan)
    throw InputError(
        fmt::format("--horizon bounds the makespan; --bound V bounds the {}", name_of(criterion)));
  if (!question.period.empty() && criterion != Criterion::period)
    throw InputError("--period bounds a cycle, and the instance was not read as one");
  std::optional<Time> bound;
  for (const auto& [option, text] : {std::pair("--horizon", question.horizon),
                                     {"--period", question.period},
                                     {"--bound", question.bound}}) {
    if (text.empty()) continue;
    if (bound) throw InputError("give only one of --horizon, --period and --bound");
    const IntegerRange range{question.period.empty() ? 0 : 1,
                             is_by_test(criterion) ? limits::value : limits::time};
    bound = is_timed(criterion) ? parse_time(instance, text, range, option)
                                : parse_integer(text, range, option, {});
  }
  return bound;
}

}  // namespace samsp
