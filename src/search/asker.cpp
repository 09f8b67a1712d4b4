#include "search/asker.hpp"

#include <fmt/core.h>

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

Verdict Asker::put(Time horizon, const std::string& kind, const Budget& limit,
                   const std::function<Query()>& encode) const {
  Verdict verdict = Verdict::unknown;
  try {
    const Query query = encode();
    if (query.settled && kind == "window") return Verdict::unsat;
    const std::string script = problem.script(query);
    const std::string name = fmt::format("h{}{}", horizon, kind == "full" ? "" : "-" + kind);
    verdict = enter(query, horizon, kind,
                    panel.ask({name, script, judge(query, horizon), jobs, interlude}, limit));
  } catch (const Stopped&) {
    verdict = Verdict::unknown;
  }
  if (verdict == Verdict::unknown) budget.check();
  return verdict;
}

Verdict Asker::ask(Time horizon) const {
  const Budget limit = while_open(horizon);
  const Verdict verdict =
      put(horizon, "full", limit, [&] { return problem.encode(horizon, limit); });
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
             [&] { return problem.encode(horizon, focus, limit); });
}

std::optional<Starts> Asker::sketch(Time horizon, const Focus& focus, double seconds) const {
  const Budget limit = while_open(horizon).within(seconds);
  const Query query = problem.encode(horizon, focus, budget);
  if (query.settled) return std::nullopt;
  const std::string script =
      problem.opening(query) + "\n(check-sat)\n" + problem.value_request() + "(exit)\n";
  const Answer answer =
      panel.ask({fmt::format("h{}-sketch", horizon), script, nullptr, jobs, interlude}, limit);
  if (enter(query, horizon, "sketch", answer) != Verdict::sat) return std::nullopt;
  return starts_of(problem.project(), problem.schedule(query, answer.reply.values));
}

void Asker::ask_control() const {
  constexpr Work most_bytes = Work{4} << 20U;
  constexpr double most_seconds = 10;
  const std::optional<Schedule> schedule = standing.schedule();
  if (!schedule) return;
  const Project& project = problem.project();
  const Starts starts = starts_of(project, *schedule);
  const Time horizon = standing.highest_open() + standing.step();
  const bool tuned = problem.recipe().frame == Frame::tuned;
  if (!tuned && problem.estimated_bytes(horizon) > most_bytes) return;
  const Budget limit = budget.within(most_seconds);
  put(horizon, "control", limit, [&] {
    if (tuned) return problem.encode(horizon, {{}, starts, starts}, limit);
    Query query = problem.encode(horizon, limit);
    query.body += "\n;; Control. Every start is that of a checked schedule.\n";
    for (int activity = 0; activity < project.activity_count; ++activity) {
      query.body +=
          fmt::format("(assert (= {} {}))\n", problem.names().start(activity), starts[activity]);
    }
    return query;
  });
}

}  // namespace samsp
