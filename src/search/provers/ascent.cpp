// Below the optimum, most of a query's time goes into reading it. So one file is written some ticks
// above the lower bound, and a live solver climbs to it. It meets only one satisfiable horizon, and
// those are the dear ones.
#include <algorithm>

#include "search/provers/loops.hpp"
#include "search/provers/query_session.hpp"

namespace samsp {
namespace {

/// Factor by which each relaxed query covers more of the two ends.
constexpr double relaxed_growth = 1.5;
/// Horizons that a step covers once questions are slow.
constexpr int slow_stride = 4;
/// Size that a relaxed query may always have.
constexpr double relaxed_least_mb = 8;
/// Horizons that one file of the ascent serves.
constexpr int ascent_stride = 12;
/// Patience with a question of the ascent.
constexpr double ascent_seconds = 0.3;
/// Time that a new file costs, against which the ascent weighs its live solver.
constexpr double ascent_seconds_per_mb = 0.02;
/// Open horizons from which each gets a query of its own.
constexpr int last_horizons = 4;
/// Size above which a relaxed query covers more of only the wind-down.
constexpr double relaxed_both_ends_mb = 6;
/// Largest relaxed query, as a share of the whole question.
constexpr double relaxed_share = 0.4;

/// Once questions are hard and a schedule is near, only the last refutation is worth making.
bool is_near(const Oracle& oracle) {
  const Bounds& bounds = oracle.bounds;
  return bounds.has_schedule() && bounds.open_horizons() <= oracle.tuning().narrow_gap;
}

/// Climbs until an answer other than unsat, and returns that. Each question gets `seconds`, beyond
/// the time to read the file. `relaxed_at` gives the span to relax for a horizon. It also ends,
/// with unknown, after a whole question that took longer than a file of its own would take to read.
Verdict climb(const Oracle& oracle, const std::function<Span(Ticks)>& relaxed_at, double seconds) {
  const Bounds& bounds = oracle.bounds;
  for (Ticks stride = 1; !bounds.settled(); stride += stride) {
    const Ticks top = std::min(bounds.lower() + ascent_stride * stride - 1, bounds.highest_open());
    const Span relaxed = relaxed_at(bounds.lower());
    const auto session = QuerySession::open(oracle, "ascent", {top, relaxed});
    const double reading =
        ascent_seconds_per_mb * in_megabytes(oracle.encoder.estimated_bytes({top, relaxed})) +
        ascent_seconds / 4;
    for (bool first = true; !bounds.settled() && bounds.lower() <= top; first = false) {
      const Ticks horizon = std::min({top, bounds.highest_open(), bounds.lower() + stride - 1});
      const Stopwatch watch;
      Verdict verdict = Verdict::unknown;
      if (session) {
        verdict = session->ask_once(horizon, seconds + reading);
      } else if (relaxed.empty()) {
        verdict = oracle.decide(horizon);
      } else {
        verdict = oracle.ask({horizon, relaxed}, seconds + reading).verdict;
      }
      if (verdict != Verdict::unsat) return verdict;
      if (session && relaxed.empty() && !first && watch.seconds() > reading)
        return Verdict::unknown;
    }
  }
  return Verdict::unsat;
}

/// Iterative deepening on a relaxation. A batch loses its time in the start-up and the wind-down,
/// so a query about those alone often refutes a horizon, and does not grow with the workload.
void refute_by_ends(const Oracle& oracle, Ticks test) {
  const Tuning& tuning = oracle.tuning();
  for (Ticks reach = test; !oracle.bounds.settled(); reach = (reach + 1).times(relaxed_growth)) {
    const Ticks lower = oracle.bounds.lower();
    Ticks opening = reach;
    const auto middle = [&](Ticks horizon) { return Span{opening, horizon - reach}; };
    // Windows may refute the lower bound outright, and then say nothing of the sizes above it.
    const Work whole = std::max(oracle.encoder.estimated_bytes({lower}),
                                oracle.encoder.estimated_bytes({std::min(
                                    lower + ascent_stride - 1, oracle.bounds.highest_open())}));
    const auto fits = [&](Work bytes) {
      return opening + reach <= lower.times(tuning.relaxed_cover) &&
             oracle.encoder.estimated_bytes({lower, middle(lower)}) <= std::min(bytes, whole - 1);
    };
    // The wind-down, where the last tests run out their waits, is the harder end to see through.
    if (!fits(megabytes(relaxed_both_ends_mb))) opening = std::min(opening, test / 2);
    // A relaxation near the size of the whole question is as hard, and says less.
    const Work share = static_cast<Work>(static_cast<double>(whole) * relaxed_share);
    const Work worthwhile =
        std::min(std::max(share, megabytes(relaxed_least_mb)), megabytes(neighbourhood_mb));
    if (!fits(worthwhile) || climb(oracle, middle, tuning.relaxed_seconds) == Verdict::unknown)
      break;
  }
}

}  // namespace

void search_ascending(const Oracle& oracle, Ticks test, bool descends) {
  const Bounds& bounds = oracle.bounds;
  refute_by_ends(oracle, test);
  const auto nothing = [](Ticks) { return Span{}; };
  // One file for each of the last few horizons is tighter, and the solver simplifies it further.
  if (bounds.open_horizons() > 1) climb(oracle, nothing, ascent_seconds);
  // Galloping: the stride doubles while a question costs little more than reading it.
  for (Ticks stride = 1; !bounds.settled();) {
    const bool last = is_near(oracle) && (descends || bounds.open_horizons() <= last_horizons);
    const Ticks lower = bounds.lower();
    const Stopwatch watch;
    const Ticks horizon =
        last ? bounds.highest_open() : lower + std::min(stride, bounds.open_horizons() / 2 + 1) - 1;
    oracle.decide(horizon);
    const double reading =
        ascent_seconds_per_mb * in_megabytes(oracle.encoder.estimated_bytes({horizon}));
    stride = watch.seconds() < 2 * reading + ascent_seconds ? 2 * stride : Ticks(slow_stride);
  }
}

}  // namespace samsp
