#include "search/oracle.hpp"

#include <fmt/format.h>

#include "encoding/decoding.hpp"
#include "heuristic/modulo/close_up.hpp"
#include "model/costs.hpp"
#include "temporal/value_windows.hpp"

namespace samsp {

std::function<std::string(const Values&)> judge_of(const Query& query, Ticks horizon) {
  if (!query.request.relaxed.empty()) return nullptr;
  return [&query, horizon](const Values& values) { return fault_in(query, values, horizon); };
}

Budget Oracle::while_open(Ticks horizon) const {
  return budget.until([&shared = bounds, horizon] {
    return shared.settled() || horizon < shared.lower() || horizon > shared.highest_open();
  });
}

void Oracle::counting(const std::function<void()>& change) const {
  const bool counts = closed != nullptr && bounds.has_schedule();
  const Ticks before = bounds.open_horizons();
  change();
  if (counts) *closed += before - bounds.open_horizons();
}

Oracle::Outcome Oracle::enter(const Query& query, Ticks horizon, std::size_t bytes,
                              const Answer& answer) const {
  Outcome outcome{answer.reply.verdict};
  const QueryKind kind = query.request.kind();
  std::optional<Schedule> schedule;
  if (outcome.verdict == Verdict::sat && kind != QueryKind::relaxed) {
    Solution solution = decode(query, answer.reply.values);
    sort_copies(project(), solution.starts);
    if (query.request.relaxed.empty()) schedule = schedule_of(project(), solution);
    if (solution.period > 0) close_up(*project().instance, *schedule, budget);
    outcome.starts = std::move(solution.starts);
  }
  counting([&] {
    bounds.record(
        {project().value_scale().time(horizon), answer.solver, outcome.verdict, answer.seconds,
         kind, static_cast<std::int64_t>(bytes), project().criterion(), query.is_trivial()},
        schedule);
  });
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
    std::string name =
        bound_label(project().criterion(), project().value_scale().time(request.bound));
    if (request.kind() != QueryKind::full) (name += '-') += name_of(request.kind());
    const Answer answer =
        portfolio.ask({name, script, judge_of(query, request.bound), jobs, interlude}, limit);
    outcome = enter(query, request.bound, script.size(), answer);
  } catch (const Stopped&) {
    outcome = {};
  }
  if (outcome.verdict == Verdict::unknown) budget.check();
  return outcome;
}

Verdict Oracle::decide(const Request& request) const {
  if (afford) afford(encoder.estimated_bytes(request));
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
  if (afford) afford(encoder.estimated_bytes(request));
  return put(request, while_open(request.bound).within(seconds));
}

void Oracle::ask_control() const {
  if (!bounds.has_schedule()) return;
  const Starts starts = incumbent();
  const Request request{bounds.highest_open() + 1, {}, starts, starts, true};
  // A schedule may idle past the horizon of an objective's queries, which keep only a best one.
  if (project().features.has(Feature::objectives) &&
      costs_of(project(), {starts})[Criterion::makespan] > horizon_under(project(), request.bound))
    return;
  if (encoder.estimated_bytes(request) <= megabytes(tuning().control_mb))
    put(request, budget.within(tuning().control_seconds));
}

}  // namespace samsp
