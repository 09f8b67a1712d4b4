// Below the optimum, most of a query's time goes into reading it. So one file is written some ticks
// above the lower bound, and a live solver climbs to it. It meets only one satisfiable horizon, and
// those are the dear ones.
#include <algorithm>

#include "search/loops.hpp"
#include "search/query_session.hpp"

namespace samsp {
namespace {

/// Once questions are hard and a schedule is near, only the last refutation is worth making.
bool is_near(const Oracle& oracle) {
  const Bounds& bounds = oracle.bounds;
  return bounds.has_schedule() && bounds.highest_open() - bounds.lower() < oracle.tuning().near_gap;
}

/// Climbs until an answer other than unsat, and returns that. Each question gets `seconds`, beyond
/// the time to read the file. `relaxed_at` gives the span to relax for a horizon.
Verdict climb(const Oracle& oracle, const std::function<Span(Ticks)>& relaxed_at, double seconds) {
  const Tuning& tuning = oracle.tuning();
  const Bounds& bounds = oracle.bounds;
  for (Ticks pace = 1; !bounds.settled(); pace += pace) {
    const Ticks top =
        std::min(bounds.lower() + tuning.ascent_stride * pace - 1, bounds.highest_open());
    const Span relaxed = relaxed_at(bounds.lower());
    const auto session = QuerySession::open(oracle, "ascent", {top, relaxed});
    while (!bounds.settled() && bounds.lower() <= top) {
      const Ticks horizon = std::min({top, bounds.highest_open(), bounds.lower() + pace - 1});
      Verdict verdict = Verdict::unknown;
      if (session) {
        const bool hurried = relaxed.empty() && is_near(oracle);
        verdict = session->ask_once(horizon, hurried ? tuning.near_seconds : seconds);
      } else if (relaxed.empty()) {
        verdict = oracle.decide(horizon);
      } else {
        verdict = oracle.ask({horizon, relaxed}, tuning.file_patience * seconds).verdict;
      }
      if (verdict != Verdict::unsat) return verdict;
    }
  }
  return Verdict::unsat;
}

/// Returns the longest wind-down that was found to fit the lower bound, or 0.
Ticks refute_by_ends(const Oracle& oracle, Ticks test) {
  const Tuning& tuning = oracle.tuning();
  Ticks fitted = 0;
  for (Ticks reach = std::max<Ticks>(test.times(tuning.relaxed_first_tests), 1);
       !oracle.bounds.settled();
       reach += std::max<Ticks>((reach + 1).times(tuning.relaxed_growth), 1)) {
    const Ticks lower = oracle.bounds.lower();
    Ticks opening = reach;
    const auto middle = [&](Ticks horizon) { return Span{opening, horizon - reach}; };
    const Work whole = oracle.encoder.estimated_bytes({lower});
    const auto fits = [&](Work bytes) {
      return opening + reach <= lower.times(tuning.relaxed_cover) &&
             oracle.encoder.estimated_bytes({lower, middle(lower)}) <= std::min(bytes, whole - 1);
    };
    // The wind-down, where the last tests run out their waits, is the harder end to see through.
    if (!fits(megabytes(tuning.relaxed_both_ends_mb))) opening = std::min(opening, test / 2);
    // A relaxation near the size of the whole question is as hard, and says less.
    const Work share = static_cast<Work>(static_cast<double>(whole) * tuning.relaxed_share);
    const Work worthwhile = std::min(std::max(share, megabytes(tuning.relaxed_least_mb)),
                                     megabytes(tuning.relaxed_most_mb));
    if (!fits(worthwhile) || climb(oracle, middle, tuning.relaxed_seconds) == Verdict::unknown)
      break;
    fitted = reach;
  }
  return fitted;
}

}  // namespace

void search_ascending(const Oracle& oracle, Ticks test) {
  const Tuning& tuning = oracle.tuning();
  const Bounds& bounds = oracle.bounds;
  const Ticks reach = refute_by_ends(oracle, test);
  if (reach > 0 && !bounds.settled() &&
      oracle.encoder.estimated_bytes({bounds.lower()}) > megabytes(tuning.fix_from_mb))
    relax_and_fix(oracle, test, reach);
  const auto nothing = [](Ticks) { return Span{}; };
  double seconds = tuning.ascent_seconds;
  while (!bounds.settled()) {
    climb(oracle, nothing, seconds);
    if (is_near(oracle)) search_descending(oracle);
    seconds *= tuning.ascent_patience_growth;
  }
}

}  // namespace samsp
