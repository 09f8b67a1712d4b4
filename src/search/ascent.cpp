// Below the optimum, most of a query's time goes into reading it. So one file is written some steps
// above the lower bound, and a live solver climbs to it. It meets only one satisfiable horizon, and
// those are the dear ones.
#include <algorithm>

#include "presolve/analysis.hpp"
#include "search/conversation.hpp"
#include "search/loops.hpp"

namespace samsp {
namespace {

/// Once questions are hard and a schedule is near, only the last refutation is worth making.
bool is_near(const Standing& standing) {
  constexpr Time near = 8;
  return standing.has_schedule() &&
         standing.highest_open() - standing.lower() < near * standing.step();
}

/// Climbs until an answer other than unsat, and returns that. Each question gets `seconds`, beyond
/// the time to read the file.
Verdict climb(const Asker& asker, const std::function<std::optional<Focus>(Time)>& focus_for,
              double seconds) {
  constexpr Time first_stride = 12;
  constexpr double seconds_when_near = 0.3;
  const Standing& standing = asker.standing;
  for (Time pace = standing.step(); !standing.settled(); pace *= 2) {
    const Time top =
        std::min(standing.lower() + first_stride * pace - standing.step(), standing.highest_open());
    const std::optional<Focus> focus = focus_for(standing.lower());
    const auto live = Conversation::open(asker, "ascent", top, focus);
    while (!standing.settled() && standing.lower() <= top) {
      const Time horizon =
          std::min({top, standing.highest_open(), standing.lower() + pace - standing.step()});
      Verdict verdict = Verdict::unknown;
      if (live) {
        verdict =
            live->ask_once(horizon, !focus && is_near(standing) ? seconds_when_near : seconds);
      } else {
        verdict = focus ? asker.ask(horizon, *focus, 4 * seconds) : asker.ask(horizon);
      }
      if (verdict != Verdict::unsat) return verdict;
    }
  }
  return Verdict::unsat;
}

/// Returns the longest wind-down that was found to fit the lower bound, or 0.
Time refute_by_ends(const Asker& asker) {
  constexpr Work small = Work{6} << 20U;
  constexpr Work most_bytes = Work{32} << 20U;
  constexpr double most_seconds = 6;
  const Problem& problem = asker.problem;
  const Project& project = problem.project();
  const Time test = longest_test(project, *problem.analysis());
  Time fitted = 0;
  for (Time reach = test; !asker.standing.settled(); reach += (reach + 1) / 2) {
    const Time lower = asker.standing.lower();
    Time opening = reach;
    const auto ends = [&](Time horizon) {
      return Focus{{opening, horizon / project.scale - reach}};
    };
    const auto fits = [&](Work bytes) {
      return 10 * (opening + reach) <= 7 * (lower / project.scale) &&
             problem.estimated_bytes(lower, ends(lower)) <= bytes;
    };
    // The wind-down, where the last tests run out their waits, is the harder end to see through.
    if (!fits(small)) opening = test / 2;
    // A relaxation near the size of the whole question is as hard, and says less.
    const Work worthwhile =
        std::clamp(problem.estimated_bytes(lower, {}) * 2 / 5, 2 * small, most_bytes);
    if (!fits(worthwhile) || climb(asker, ends, most_seconds) == Verdict::unknown) break;
    fitted = reach;
  }
  return fitted;
}

}  // namespace

void search_ascending(const Asker& asker) {
  constexpr Work large = Work{16} << 20U;
  const Standing& standing = asker.standing;
  const Time reach = refute_by_ends(asker);
  if (reach > 0 && !standing.settled() &&
      asker.problem.estimated_bytes(standing.lower(), {}) > large)
    dive(asker, reach);
  for (double seconds = 0.7; !standing.settled(); seconds *= 3) {
    climb(
        asker, [](Time) { return std::nullopt; }, seconds);
    if (is_near(standing)) search_descending(asker);
  }
}

}  // namespace samsp
