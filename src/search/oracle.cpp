#include "search/oracle.hpp"

#include <fmt/format.h>

#include "encoding/decoding.hpp"
#include "model/costs.hpp"
#include "search/close_up.hpp"
#include "temporal/value_windows.hpp"

namespace samsp {

/// Patience with the control query.
constexpr double control_seconds = 6;

std::function<std::string(const Values&)> judge_of(const Query& query, Ticks horizon) {
  if (!query.request.relaxed.empty()) return nullptr;
  return [&query, horizon](const Values& values) { return fault_in(query, values, horizon); };
}

Budget Oracle::while_open(Ticks horizon) const {
  return budget.until([&shared = bounds, horizon] {
    return shared.settled() || horizon < shared.lower() || horizon > shared.highest_open();
  });
}

void Oracle::wait_to_write(const Request& request) const {
  if (turn == nullptr) return;
  const Work bytes = encoder.estimated_bytes(request);
  if (bytes > megabytes(tuning().small_mb) || turn->is_over()) turn->yield(bytes);
}

Oracle::Outcome Oracle::enter(const Query& query, Ticks horizon, std::size_t bytes,
                              const Answer& answer) const {
  Outcome outcome{answer.reply.verdict};
  const QueryKind kind = query.request.kind();
  std::optional<Schedule> schedule;
  if (outcome.verdict == Verdict::sat && kind != QueryKind::relaxed) {
    Solution solution = decode(query, answer.reply.values);
    sort_copies(project(), solution);
    if (query.request.relaxed.empty()) schedule = schedule_of(project(), solution);
    if (solution.period > 0) close_up(*project().instance, *schedule, budget);
    outcome.solution = std::move(solution);
  }
  bounds.record(
      {project().value_scale().time(horizon), answer.solver, outcome.verdict, answer.seconds, kind,
       static_cast<std::int64_t>(bytes), project().criterion(), query.is_trivial()},
      schedule, name, answer.file);
  return outcome;
}

Oracle::Outcome Oracle::put(Request request, const Budget& limit) const {
  Outcome outcome;
  request.proven = std::min(bounds.lower(), request.bound);
  try {
    const Query query = encoder.encode(request, limit);
    if (query.formula.refuted() && request.restricted() && !request.control)
      return {Verdict::unsat};
    const std::string script =
        script_text(query, query.logic(portfolio.wants_narrowest(false)), limit);
    std::string label =
        bound_label(project().criterion(), project().value_scale().time(request.bound));
    if (request.kind() != QueryKind::full) (label += '-') += name_of(request.kind());
    const Answer answer =
        portfolio.ask({label, script, judge_of(query, request.bound), jobs, turn}, limit);
    outcome = enter(query, request.bound, script.size(), answer);
  } catch (const Stopped&) {
    outcome = {};
  }
  if (outcome.verdict == Verdict::unknown) budget.check();
  return outcome;
}

Verdict Oracle::decide(const Request& request) const {
  wait_to_write(request);
  const Budget limit = while_open(request.bound);
  const Verdict verdict = put(request, limit).verdict;
  if (verdict == Verdict::unknown) accept_unknown(request.bound, limit);
  return verdict;
}

void Oracle::accept_unknown(Ticks horizon, const Budget& limit) const {
  budget.check();
  if (limit.spent()) return;
  throw Stopped(fmt::format("the solver answered unknown at horizon {}",
                            project().value_scale().time(horizon)));
}

Oracle::Outcome Oracle::ask(const Request& request, double seconds) const {
  wait_to_write(request);
  return put(request, while_open(request.bound).within(seconds));
}

void Oracle::ask_control() const {
  if (!bounds.has_schedule() || budget.is_counted()) return;
  const Starts starts = incumbent().starts;
  const Request request{bounds.highest_open() + 1, {}, starts, starts, true};
  // A schedule may idle past the horizon of an objective's queries, which keep only a best one.
  if (project().features.has(Feature::objectives) &&
      costs_of(project(), {starts})[Criterion::makespan] > horizon_under(project(), request.bound))
    return;
  if (encoder.estimated_bytes(request) <= megabytes(neighbourhood_mb))
    put(request, budget.within(control_seconds));
}

}  // namespace samsp
