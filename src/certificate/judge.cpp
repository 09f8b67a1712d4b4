#include "certificate/judge.hpp"

namespace samsp::certificate {

Verdict judge(const Claim& claim, const Facts& facts, const Argument& argument, const Ask& ask,
              const Budget& budget) {
  const Counting* counting = std::get_if<Counting>(&argument);
  if (refutes(counting != nullptr ? *counting : Counting(), claim, facts)) return Verdict::unsat;
  if (counting != nullptr) return Verdict::unknown;
  if (const Moments* moments = std::get_if<Moments>(&argument)) {
    const Verdict verdict = ask("moments", query_by_moments(facts, *moments, budget));
    return verdict == Verdict::unsat ? verdict : Verdict::unknown;
  }
  if (!claim.instance.goal.is_cycle())
    return ask("starts", query_by_starts(claim, facts.tasks, 0, budget));
  if (!claim.most) return Verdict::unknown;
  // What counting refutes for one period, it refutes for all shorter ones.
  for (Time period = *claim.most;
       !refutes(std::get<Starts>(argument).below, {claim.instance, period}, facts); --period) {
    const Verdict verdict =
        ask("period" + std::to_string(period), query_by_starts(claim, facts.tasks, period, budget));
    if (verdict != Verdict::unsat) return verdict;
  }
  return Verdict::unsat;
}

}  // namespace samsp::certificate
