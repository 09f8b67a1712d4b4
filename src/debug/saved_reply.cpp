#include "debug/saved_reply.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "encoding/decoding.hpp"
#include "model/checker.hpp"
#include "model/limits.hpp"
#include "support/decode.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

Schedule checked_model(const Encoder& encoder, Time horizon, const Values& values,
                       const std::string& file) {
  const Query query = encoder.encode_within(horizon);
  const std::string fault = fault_in(query, values, query.request.horizon);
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

Result decode_reply(const Encoder& encoder, Time horizon, const std::filesystem::path& file) {
  const std::string text = decode_text(read_file(file, limits::query_bytes), file.string());
  const Reply reply = parse_reply(text, file.string());
  const Project& project = encoder.project();
  Result result{.lower_bound = project.scale.time(encoder.findings().lower_bound),
                .encoding = encoder.name()};
  if (reply.verdict == Verdict::sat) {
    result.schedule = checked_model(encoder, horizon, reply.values, file.string());
    result.makespan = check_schedule(*project.instance, *result.schedule).makespan;

  } else if (reply.verdict == Verdict::unsat) {
    result.lower_bound = std::max(result.lower_bound, horizon + 1);

    result.reason = fmt::format("the reply is unsat: no schedule ends by {}", horizon);
  } else {
    result.reason = "the reply is unknown";
  }
  result.conclude(reply.verdict == Verdict::unsat &&
                  project.scale.ticks(horizon) >= trivial_upper_bound(project));
  return result;
}

}  // namespace samsp
