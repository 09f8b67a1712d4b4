// Every core runs heuristics. The first also proves from below, and the second from above once the
// schedule has stopped improving. The provers take their cores whole while the gap is narrow.
#include <algorithm>
#include <future>
#include <utility>

#include "search/core.hpp"
#include "search/exhaustion.hpp"
#include "search/provers/loops.hpp"

namespace samsp {
namespace {

/// Many tests on one machine have tight bounds, so the optimum lies just above the lower one.
bool bounds_are_tight(const Oracle& oracle) {
  const std::vector<Group>& groups = oracle.project().groups;
  return oracle.encoder.has_time_index() && !oracle.project().features.has(Feature::objectives) &&
         std::ranges::any_of(groups, [](const Group& group) { return group.copies() > 1; });
}

/// Says whether a proof is out of reach for now: the question is huge, or the gap wide and the
/// question not small.
class Prospects {
 public:
  Prospects(const Oracle& oracle, const Primal& primal)
      : oracle_(oracle),
        narrow_gap_(primal.strong() ? oracle.tuning().narrow_gap
                                    : oracle.tuning().narrow_gap_project) {}

  bool remote() {
    const Tuning& tuning = oracle_.tuning();
    const Bounds& bounds = oracle_.bounds;
    if (!bounds.has_schedule() || bounds.open_horizons() <= narrow_gap_) return false;
    if (!size_) size_ = in_megabytes(oracle_.encoder.estimated_bytes({bounds.highest_open()}));
    const bool wide = bounds.open_horizons() > bounds.lower().times(tuning.wide_gap);
    return *size_ > (wide ? tuning.small_mb : tuning.huge_mb);
  }

 private:
  const Oracle& oracle_;
  Ticks narrow_gap_;
  std::optional<double> size_;
};

/// Says whether the schedule has stopped improving.
class Staleness {
 public:
  explicit Staleness(const Oracle& oracle)
      : oracle_(oracle), highest_(oracle.bounds.highest_open()) {}

  /// The more time it took to find, the longer it is given beyond these seconds.
  bool after(double seconds) {
    const Ticks highest = oracle_.bounds.highest_open();
    if (std::exchange(highest_, highest) != highest) improved_ = watch_.seconds();
    return watch_.seconds() > seconds + oracle_.tuning().above_after_factor * improved_;
  }

 private:
  const Oracle& oracle_;
  Stopwatch watch_;
  Ticks highest_;
  double improved_ = 0;
};

void prove_from_below(const Oracle& oracle, const Analysis& analysis, bool alone) {
  if (!analysis.contradiction && bounds_are_tight(oracle)) {
    search_ascending(oracle, longest_test(oracle.project(), analysis), alone);
  } else if (oracle.project().features.has(Feature::repetition)) {
    // With one period, a query is little more than difference logic.
    search_bisecting(oracle, oracle.tuning().exact_periods + 1);
    while (!oracle.bounds.settled()) oracle.decide(oracle.bounds.lower());
  } else if (oracle.project().features.has(Feature::modes) ||
             oracle.project().features.has(Feature::objectives)) {
    // Every refutation near the optimum tries all modes or orders, and costs almost as much as the
    // last one.
    search_bisecting(oracle, oracle.bounds.lower().times(oracle.tuning().modes_gap) + 1);
    while (!oracle.bounds.settled()) oracle.decide(oracle.bounds.highest_open());
  } else {
    search_bisecting(oracle, 1);
  }
}

void run_first_core(const Oracle& oracle, const Analysis& analysis, Primal& primal, bool alone) {
  const Tuning& tuning = oracle.tuning();
  const double heuristics = primal.strong() ? tuning.one_job_share : tuning.one_job_share_project;
  Prospects prospects(oracle, primal);
  Core core(oracle, primal, [&] {
    const double most = alone ? 1 - heuristics : 1;
    const double least = primal.strong() ? tuning.remote_share : tuning.remote_share_project;
    return prospects.remote() ? std::min(most, least) : most;
  });
  core.improve([&] {
    return primal.urgent() ||
           (alone && primal.strong() && primal.seconds() < tuning.one_job_lead_seconds);
  });
  std::exception_ptr failure;
  const std::optional<std::string> exhaustion = exhaustion_in([&] {
    try {
      prove_from_below(core.prover(), analysis, alone);
    } catch (...) {
      failure = std::current_exception();
      throw;
    }
  });
  if (!exhaustion) return;
  oracle.bounds.note("the search for better schedules goes on, but without a proof: " +
                     *exhaustion);
  Staleness staleness(oracle);
  core.improve([&] { return oracle.budget.is_timed() || !staleness.after(tuning.last_seconds); });
  std::rethrow_exception(failure);
}

void run_further_core(const Oracle& oracle, const Analysis& analysis, Primal& primal, bool proves) {
  const Tuning& tuning = oracle.tuning();
  const Bounds& bounds = oracle.bounds;
  Staleness staleness(oracle);
  const auto is_stale = [&] {
    return staleness.after(tuning.above_after_seconds) && bounds.has_schedule();
  };
  Prospects prospects(oracle, primal);
  Core core(oracle, primal, [&] {
    if (!is_stale()) return 0.0;
    return prospects.remote() ? tuning.above_remote_share : tuning.above_share;
  });
  const auto prove_from_above = [&] {
    while (proves && !bounds.settled()) {
      core.improve([&] { return !is_stale(); });
      if (!bounds.has_schedule()) return;
      Request request{bounds.highest_open()};
      request.without_index = rival_is_promising(oracle, analysis, request.bound);
      core.prover().decide(request);
    }
  };
  try {
    exhaustion_in(prove_from_above);
  } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): the first core reports it.
  }
  core.improve([] { return true; });
}

}  // namespace

void search_automatically(const Oracle& oracle) {
  Bounds& bounds = oracle.bounds;
  bounds.note(
      "quick methods look for better schedules, while the solver proves how good one can be");
  const std::optional<Analysis>& known = oracle.encoder.reduction().analysis;
  std::optional<Analysis> own;
  if (!known) own = analyse(oracle.project(), {}, oracle.budget);
  const Analysis& analysis = known ? *known : *own;
  if (analysis.contradiction) return prove_from_below(oracle, analysis, true);

  std::atomic<bool> abandoned{false};
  Oracle each = oracle;
  each.jobs = 1;
  each.budget = oracle.budget.until([&] { return abandoned || bounds.settled(); });
  // Solvers that race need a core each.
  Oracle first = each;
  first.jobs = std::clamp(count_of(oracle.portfolio.names()), 1, std::max(oracle.jobs - 1, 1));
  const int cores = oracle.jobs - first.jobs + 1;
  const auto hint = std::make_shared<OrderHint>();
  std::vector<std::unique_ptr<Primal>> primals;
  std::vector<std::future<void>> further;
  const auto join = [&] {
    for (std::future<void>& core : std::exchange(further, {})) core.get();
  };
  const auto abandon = [&] {
    abandoned = true;
    join();
  };
  try {
    const int finder = std::min(1, cores - 1);
    for (int core = 0; core < cores; ++core)
      primals.push_back(
          std::make_unique<Primal>(each, analysis, Duties{core == 0, core == finder}, core, hint));
    primals[finder]->first_schedule();
    for (int core = 1; core < cores; ++core) {
      const auto run = [&, core] {
        try {
          run_further_core(each, analysis, *primals[core], core == 1);
        } catch (...) {
          abandoned = true;
          throw;
        }
      };
      exhaustion_in([&] { further.push_back(std::async(std::launch::async, run)); });
    }
    run_first_core(first, analysis, *primals[0], cores == 1);
  } catch (const Stopped&) {
    abandon();
    if (!bounds.settled()) throw;
  } catch (...) {
    abandon();
    throw;
  }
  join();
}

}  // namespace samsp
