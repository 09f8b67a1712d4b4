#include "study/decode.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/checker.hpp"
#include "model/limits.hpp"
#include "support/decode.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

Schedule checked_model(const Problem& problem, Time horizon, const Values& values,
                       const std::string& file) {
  const Query query = problem.encode(horizon);
  const std::string fault = problem.find_fault(query, values, horizon);
  if (fault.empty()) return problem.schedule(query, values);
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

Result decode_reply(const Problem& problem, Time horizon, const std::filesystem::path& file) {
  const std::string text = decode_text(read_file(file, limits::query_bytes), file.string());
  const Reply reply = parse_reply(text, file.string());
  Result result{.lower_bound = problem.lower_bound(), .encoding = problem.encoding_name()};
  if (reply.verdict == Verdict::sat) {
    result.schedule = checked_model(problem, horizon, reply.values, file.string());
    result.makespan = check_schedule(problem.instance(), *result.schedule).makespan;
    result.status = result.makespan == result.lower_bound ? Status::optimal : Status::feasible;
  } else if (reply.verdict == Verdict::unsat) {
    result.lower_bound = std::max(result.lower_bound, horizon + 1);
    result.status = horizon >= problem.upper_bound() ? Status::infeasible : Status::unknown;
    result.reason = fmt::format("the reply is unsat: no schedule ends by {}", horizon);
  } else {
    result.reason = "the reply is unknown";
  }
  return result;
}

}  // namespace samsp
