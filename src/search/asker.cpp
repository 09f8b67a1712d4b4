#include "search/asker.hpp"

#include <fmt/format.h>

namespace samsp {

Budget Asker::while_open(Time horizon) const {
  return budget.until([&shared = standing, horizon] {
    return shared.settled() || horizon < shared.lower() || horizon > shared.highest_open();
  });
}

std::function<std::string(const Values&)> Asker::judge(const Query& query, Time horizon) const {
  if (query.relaxed) return nullptr;
  return [this, &query, horizon](const Values& values) {
    return problem.find_fault(query, values, horizon);
  };
}

Verdict Asker::enter(const Query& query, Time horizon, const std::string& kind,
                     const Answer& answer) const {
  const Verdict verdict = answer.reply.verdict;
  std::optional<Schedule> schedule;
  if (verdict == Verdict::sat && !query.relaxed)
    schedule = problem.schedule(query, answer.reply.values);
  standing.record({horizon, answer.solver, verdict, answer.seconds, kind,
                   static_cast<std::int64_t>(query.body.size())},
                  schedule);
  return verdict;
}

Asker::Outcome Asker::put(Time horizon, const std::string& kind, const Budget& limit,
                          const std::function<Query()>& encode) const {
  Outcome outcome;
  try {
    const Query query = encode();
    if (query.settled && query.restricted && kind != "control") return {Verdict::unsat};
    const std::string script = problem.script(query);
    const std::string name = fmt::format("h{}{}", horizon, kind == "full" ? "" : "-" + kind);
    const Answer answer = panel.ask({name, script, judge(query, horizon), jobs, interlude}, limit);
    outcome.verdict = enter(query, horizon, kind, answer);
    if (outcome.verdict == Verdict::sat && query.restricted)
      outcome.starts = starts_of(problem.project(), problem.schedule(query, answer.reply.values));
  } catch (const Stopped&) {
    outcome.verdict = Verdict::unknown;
  }
  if (outcome.verdict == Verdict::unknown) budget.check();
  return outcome;
}

Verdict Asker::ask(Time horizon) const {
  const Budget limit = while_open(horizon);
  const Verdict verdict =
      put(horizon, "full", limit, [&] { return problem.encode(horizon, limit); }).verdict;
  if (verdict == Verdict::unknown) accept_unknown(horizon, limit);
  return verdict;
}

void Asker::accept_unknown(Time horizon, const Budget& limit) const {
  budget.check();
  if (!limit.spent())
    throw Stopped(fmt::format("the solver answered unknown at horizon {}", horizon));
}

Verdict Asker::ask(Time horizon, const Focus& focus, std::optional<double> seconds) const {
  const Budget limit = while_open(horizon).within(seconds);
  return put(horizon, focus.earliest.empty() ? "relaxed" : "window", limit,
             [&] { return problem.encode(horizon, focus, limit); })
      .verdict;
}

std::optional<Starts> Asker::sketch(Time horizon, const Focus& focus, double seconds) const {
  const Budget limit = while_open(horizon).within(seconds);
  return put(horizon, "sketch", limit, [&] { return problem.encode(horizon, focus, limit); })
      .starts;
}

void Asker::ask_control() const {
  constexpr Work most_bytes = Work{4} << 20U;
  constexpr double most_seconds = 10;
  const std::optional<Schedule> schedule = standing.schedule();
  if (!schedule) return;
  const Starts starts = starts_of(problem.project(), *schedule);
  const Time horizon = standing.highest_open() + standing.step();
  const bool tuned = problem.recipe().frame == Frame::tuned;
  if (!tuned && problem.estimated_bytes(horizon) > most_bytes) return;
  const Budget limit = budget.within(most_seconds);
  put(horizon, "control", limit, [&] {
    if (tuned) return problem.encode(horizon, {{}, starts, starts}, limit);
    Query query = problem.encode(horizon, limit);
    problem.pin(*schedule, query);
    return query;
  });
}

}  // namespace samsp
