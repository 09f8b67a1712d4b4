// Whole questions with little patience and without a time index, where that makes them small. Such
// a query is often answered at once or not at all, and only asking tells which.
#include <array>
#include "search/heuristic.hpp"

namespace samsp {
namespace {

class Probes final : public Heuristic {
 public:
  explicit Probes(const Workbench& bench)
      : bench_(bench), oracle_(bench.oracle), seconds_(oracle_.tuning().probe_seconds) {}

  bool ready() const override { return urgent() || bench_.seconds >= next_; }
  bool urgent() const override { return !failed_; }

  void round() override {
    const Tuning& tuning = oracle_.tuning();
    const Bounds& bounds = oracle_.bounds;
    const Ticks lower = bounds.lower();
    const Ticks gap = bounds.has_schedule() ? bounds.highest_open() - lower : 0;
    Request request{lower + gap.times(places[place_])};
    request.without_index = true;
    const double size = in_megabytes(oracle_.encoder.estimated_bytes(request));
    const double seconds = seconds_ + size * tuning.reading_seconds_per_mb;
    if (size <= tuning.probe_mb && oracle_.ask(request, seconds).verdict != Verdict::unknown) {
      failed_ = false;
      place_ = 1;
    } else {
      place_ = (place_ + 1) % count_of(places);
      failed_ = true;
      next_ = bench_.seconds + seconds * tuning.probe_rest;
      seconds_ *= tuning.probe_growth;
    }
  }

 private:
  /// Parts of the gap. A tight horizon makes the easiest query, and an answer invites bisection.
  static constexpr std::array places{0.0, 0.5};

  const Workbench& bench_;
  const Oracle& oracle_;
  double seconds_;
  double next_ = 0;
  int place_ = 0;
  bool failed_ = false;
};

}  // namespace

bool rival_is_promising(const Oracle& oracle, const Analysis& analysis, Ticks horizon) {
  const Tuning& tuning = oracle.tuning();
  Request request{horizon};
  const Work usual = oracle.encoder.estimated_bytes(request);
  request.without_index = true;
  return longest_test(oracle.project(), analysis) > tuning.long_test &&
         usual > megabytes(tuning.rival_from_mb) &&
         oracle.encoder.estimated_bytes(request) * tuning.rival_ratio < usual;
}

std::unique_ptr<Heuristic> probes(const Workbench& bench) {
  const Oracle& oracle = bench.oracle;
  const Ticks lower = oracle.bounds.lower();
  const bool is_small =
      oracle.encoder.has_horizon_free() && !oracle.encoder.has_time_index() &&
      oracle.encoder.estimated_bytes({lower}) <= megabytes(oracle.tuning().small_mb);
  if (!is_small && !rival_is_promising(oracle, bench.analysis,
                                       lower + lower.times(oracle.tuning().likely_excess)))
    return nullptr;
  return std::make_unique<Probes>(bench);
}

}  // namespace samsp
