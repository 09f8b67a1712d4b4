// Queries for a cycle of exactly one period. They are little more than difference logic, and much
// easier than the prover's, which must cover every shorter period too. Each aims some way into the
// gap: further after a success, and nearer after a failure.
#include <limits>
#include <map>

#include "bounds/period.hpp"
#include "search/worker.hpp"
#include "support/random.hpp"

namespace samsp {
namespace {

/// Factor by which the aim goes further after a success, and less far after a failure.
constexpr double period_boldness_step = 1.5;
/// Largest query for a fixed period.
constexpr double period_mb = 8;
/// Share of the time so far that is added to the patience with a fixed period.
constexpr double period_patience = 0.01;

class FixedPeriods final : public Worker {
 public:
  explicit FixedPeriods(const WorkerContext& context)
      : oracle_(context.oracle),
        tuning_(context.tuning()),
        turn_(common_turn(context.project())),
        random_(context.seed()) {}

  bool ready() const override { return oracle_.bounds.has_schedule() && next_from(0) > 0; }

  void round() override {
    const Bounds& bounds = oracle_.bounds;
    const Ticks aim = next_from((bounds.open_horizons() / 2).times(boldness_ * random_.fraction()));
    const Request request{.bound = aim > 0 ? aim : next_from(0), .fixes_period = true};
    if (request.bound == 0) return;
    if (oracle_.encoder.estimated_bytes(request) > megabytes(period_mb))
      throw Stopped("the query is too large");
    const double seconds = patience();
    const Verdict verdict = oracle_.ask(request, seconds).verdict;
    retry_with_[request.bound] = verdict == Verdict::unsat ? std::numeric_limits<double>::infinity()
                                                           : seconds * patience_growth;
    boldness_ = verdict == Verdict::sat ? std::min(boldness_ * period_boldness_step, 1.0)
                                        : boldness_ / period_boldness_step;
  }

 private:
  double patience() const {
    return tuning_.neighbourhood_seconds + period_patience * oracle_.bounds.seconds();
  }

  /// The longest open period that gains so much and is worth asking for, or 0.
  Ticks next_from(Ticks gain) const {
    Ticks period = turn_ * ((oracle_.bounds.highest_open() - gain) / turn_);
    while (retry_with_.contains(period) && retry_with_.at(period) > patience()) period -= turn_;
    return period >= oracle_.bounds.lower() ? period : 0;
  }

  const Oracle& oracle_;
  const Tuning& tuning_;
  /// Every period is a multiple of it.
  Ticks turn_;
  Random random_;
  /// The largest share of half the gap that it aims to close.
  double boldness_ = 1;
  /// For each period asked for, the patience that another try needs. A refuted one gets none.
  std::map<Ticks, double> retry_with_;
};

}  // namespace

std::unique_ptr<Worker> periods(const WorkerContext& context) {
  const Project& project = context.project();
  if (!project.features.has(Feature::repetition) || project.activity_count == 0) return nullptr;
  return std::make_unique<FixedPeriods>(context);
}

}  // namespace samsp
