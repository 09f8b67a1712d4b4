#include "tools/debug/saved_reply.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "check/checker.hpp"
#include "encoding/decoding.hpp"
#include "formula/dimacs.hpp"
#include "model/costs.hpp"
#include "model/limits.hpp"
#include "model/scoring.hpp"
#include "search/solve.hpp"
#include "support/decode.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

Schedule checked_model(const Query& query, const Values& values, const std::string& file) {
  const std::string fault = fault_in(query, values, query.request.bound);
  if (fault.empty()) return decode_schedule(query, values);
  if (values.empty()) {
    throw InputError(Origin{file},
                     "the reply is sat, but holds no values. The query must ask for "
                     "them, with get-value or get-model");
  }
  throw SolverError(
      fmt::format("{}: the model is no schedule: {}\nGive decode the same instance, "
                  "--set, --horizon and encoding as encode had.",
                  printable(file), fault));
}

}  // namespace

Result decode_reply(const Instance& instance, EncodingOptions options,
                    std::optional<Time> given_bound, const std::filesystem::path& file,
                    const std::function<void(const std::string&)>& note) {
  const std::string text = decode_text(read_file(file, limits::query_bytes), file.string());
  const bool is_dimacs = is_dimacs_reply(text);
  Reply reply = is_dimacs ? Reply() : parse_reply(text, file.string(), options_in_a_query);
  const auto has_values = [&](const char* kind) {
    return std::ranges::any_of(reply.values,
                               [&](const auto& each) { return each.first.starts_with(kind); });
  };
  if (is_dimacs)
    options = as_clauses(std::move(options));
  else if (has_values("by.") && !has_values("start."))
    options.start_values = StartValues::literals;
  const Encoder encoder(instance, options);
  for (const std::string& each : encoder.findings().notes) note(each);
  const Project& project = encoder.project();
  const Time bound = given_bound.value_or(project.value_scale().time(worst_value(project)));
  std::optional<Query> query;
  if (is_dimacs || reply.verdict == Verdict::sat) query = encoder.encode_within(bound);
  if (is_dimacs) reply = parse_dimacs_reply(text, query->formula, file.string());
  Result result = blank_result(*project.instance);
  result.encoding = encoder.name();
  const Time known = project.value_scale().time(encoder.findings().lower_bound);
  result.set_bound(reply.verdict == Verdict::unsat ? std::max(known, bound + 1) : known);
  if (reply.verdict == Verdict::sat) {
    const Schedule schedule = checked_model(query.value(), reply.values, file.string());
    take_schedule(result, *project.instance, schedule,
                  check_schedule(*project.instance, schedule).makespan);
  } else {
    result.reason = reply.verdict == Verdict::unsat
                        ? "the reply is unsat: " + none_within(project.criterion(), bound)
                        : "the reply is unknown";
  }
  result.conclude(reply.verdict == Verdict::unsat &&
                  project.value_scale().ticks(bound) >= worst_value(project));
  return result;
}

}  // namespace samsp
