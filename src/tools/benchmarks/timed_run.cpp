#include "tools/benchmarks/timed_run.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "encoding/decoding.hpp"
#include "formula/excerpt.hpp"
#include "formula/smt_writer.hpp"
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

std::optional<TimedRun> try_solver(Portfolio& portfolio, const std::string& label,
                                   const Query& query, const Benchmark& benchmark,
                                   Evidence& evidence, const Budget& budget) {
  const std::string name = fmt::format("h{}", benchmark.probes.front().horizon);
  const bool incremental = benchmark.probes.size() > 1;
  const std::unique_ptr<Session> session = incremental ? portfolio.open_session(name) : nullptr;
  if (incremental && !session) return std::nullopt;
  TimedRun run{label};
  const Logic logic = benchmark.logic;
  for (const Probe& probe : benchmark.probes) {
    const auto find_fault = [&](const Values& values) {
      return fault_in(query, values, query.project->value_scale().ticks(probe.horizon));
    };
    const bool first = &probe == &benchmark.probes.front();
    const Stopwatch watch;
    Answer answer;
    try {
      answer = incremental ? session->ask(first ? opening_text(query, logic) : probe.commands,
                                          values_text(query, logic), find_fault, budget)
                           : portfolio.ask({name, script_text(query, logic), find_fault}, budget);
    } catch (const SolverFailure& failure) {
      run.failure = failure.what();
    }
    run.seconds += answer.reply.verdict == Verdict::unknown ? watch.seconds() : answer.seconds;
    evidence.add(probe.horizon, answer.reply.verdict, run.solver);
    run.decided = answer.reply.verdict != Verdict::unknown;
    if (!run.decided) break;
  }
  return run;
}

std::optional<bool> is_sat_without_sums(Portfolio& portfolio, Query query, const Budget& budget) {
  if (!leave_out_sums(query.formula)) return false;
  const std::string script = opening_text(query) + smt::check + smt::exit;
  try {
    const Verdict verdict = portfolio.ask({"without-sums", script}, budget).reply.verdict;
    return verdict == Verdict::unknown ? std::nullopt : std::optional(verdict == Verdict::sat);
  } catch (const SolverFailure&) {
    return std::nullopt;
  }
}

}  // namespace samsp
