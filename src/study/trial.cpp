#include "study/trial.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/text.hpp"

namespace samsp {

Verdict Evidence::status(Time horizon) const {
  if (scheduled && horizon >= *scheduled) return Verdict::sat;
  return refuted && horizon <= *refuted ? Verdict::unsat : Verdict::unknown;
}

void Evidence::add(Time horizon, Verdict verdict, const std::string& solver) {
  if (verdict == Verdict::unknown) return;
  const Verdict known = status(horizon);
  if (known != Verdict::unknown && known != verdict) {
    throw SolverError(fmt::format(
        "solver {} says {} at horizon {}, but {}. A solver or an encoding is wrong",
        in_quotes(solver), name_of(verdict), horizon,
        known == Verdict::sat ? "a checked schedule ends by then" : "it was refuted before"));
  }
  if (known == Verdict::unknown) (verdict == Verdict::sat ? scheduled : refuted) = horizon;
}

std::optional<Trial> try_solver(Panel& panel, const Problem& problem, const Query& query,
                                const Benchmark& benchmark, Evidence& evidence,
                                const Budget& budget) {
  const std::string name = fmt::format("h{}", query.horizon);
  const bool incremental = benchmark.probes.size() > 1;
  const std::unique_ptr<Dialogue> dialogue = incremental ? panel.open_dialogue(name) : nullptr;
  if (incremental && !dialogue) return std::nullopt;
  Trial trial{panel.names().front()};
  for (const Probe& probe : benchmark.probes) {
    const auto find_fault = [&](const Values& values) {
      return problem.find_fault(query, values, probe.horizon);
    };
    const bool first = &probe == &benchmark.probes.front();
    const Answer answer = incremental
                              ? dialogue->ask(first ? problem.opening(query) : probe.commands,
                                              problem.value_request(query), find_fault, budget)
                              : panel.ask({name, problem.script(query), find_fault}, budget);
    trial.seconds += answer.seconds;
    evidence.add(probe.horizon, answer.reply.verdict, trial.solver);
    trial.decided = answer.reply.verdict != Verdict::unknown;
    if (!trial.decided) break;
  }
  return trial;
}

}  // namespace samsp
