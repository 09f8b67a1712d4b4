// Whole questions with little patience and without a time index, where that makes them small. Such
// a query is often answered at once or not at all, and only asking tells which.
#include "search/provers/loops.hpp"
#include "search/worker.hpp"

namespace samsp {
namespace {

/// Largest probe.
constexpr double probe_mb = 8;
/// Times its own patience that a probe waits after one has failed.
constexpr double probe_rest = 10;

class Probes final : public Worker {
 public:
  explicit Probes(const Oracle& oracle)
      : oracle_(oracle), seconds_(oracle.tuning().question_seconds) {}

  bool ready() const override { return urgent() || oracle_.bounds.seconds() >= next_; }
  bool urgent() const override { return !has_failed_; }

  /// A tight horizon makes the easiest query, and an answer invites bisection.
  void round() override {
    const Bounds& bounds = oracle_.bounds;
    const Ticks lower = bounds.lower();
    Request request{lower +
                    (bisects_ && bounds.has_schedule() ? (bounds.highest_open() - lower) / 2 : 0)};
    request.without_index = true;
    const double size = in_megabytes(oracle_.encoder.estimated_bytes(request));
    const double seconds = seconds_ + size * reading_seconds_per_mb;
    has_failed_ = size > probe_mb || oracle_.ask(request, seconds).verdict == Verdict::unknown;
    bisects_ = !has_failed_ || !bisects_;
    if (!has_failed_) return;
    next_ = bounds.seconds() + seconds * probe_rest;
    seconds_ *= patience_growth;
  }

 private:
  const Oracle& oracle_;
  double seconds_;
  double next_ = 0;
  bool bisects_ = false;
  bool has_failed_ = false;
};

/// Tests are long, and the formulation that came second makes a far smaller query at this horizon.
bool rival_is_promising(const Oracle& oracle, const Analysis& analysis, Ticks horizon) {
  const Tuning& tuning = oracle.tuning();
  Request request{horizon};
  const Work usual = oracle.encoder.estimated_bytes(request);
  request.without_index = true;
  return longest_test(oracle.project(), analysis) > tuning.long_test &&
         usual > megabytes(tuning.small_mb) &&
         oracle.encoder.estimated_bytes(request) * tuning.rival_ratio < usual;
}

}  // namespace

std::unique_ptr<Worker> probes(const WorkerContext& context) {
  const Oracle& oracle = context.oracle;
  const Ticks lower = oracle.bounds.lower();
  const bool is_small =
      oracle.encoder.has_horizon_free() && !oracle.encoder.has_time_index() &&
      oracle.encoder.estimated_bytes({lower}) <= megabytes(oracle.tuning().small_mb);
  if (!is_small && !rival_is_promising(oracle, context.analysis,
                                       lower + lower.times(oracle.tuning().likely_excess)))
    return nullptr;
  return std::make_unique<Probes>(oracle);
}

}  // namespace samsp
