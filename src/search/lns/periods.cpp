// Queries for a cycle of exactly one period. They are little more than difference logic, and much
// easier than the prover's, which must cover every shorter period too. Each aims some way into the
// gap: further after a success, and nearer after a failure.
#include <set>

#include "bounds/period.hpp"
#include "search/worker.hpp"
#include "support/random.hpp"

namespace samsp {
namespace {

class FixedPeriods final : public Worker {
 public:
  explicit FixedPeriods(const WorkerContext& context)
      : oracle_(context.oracle),
        tuning_(context.tuning()),
        turn_(common_turn(context.project())),
        random_(context.copy) {}

  bool ready() const override { return oracle_.bounds.has_schedule() && next_from(0) > 0; }

  void round() override {
    const Bounds& bounds = oracle_.bounds;
    const Ticks aim = next_from((bounds.open_horizons() / 2).times(boldness_ * random_.fraction()));
    const Request request{.bound = aim > 0 ? aim : next_from(0), .fixes_period = true};
    if (request.bound == 0) return;
    if (oracle_.encoder.estimated_bytes(request) > megabytes(tuning_.quick_mb))
      throw Stopped("the query is too large");
    const double seconds =
        tuning_.neighbourhood_seconds + tuning_.reorder_patience * bounds.seconds();
    const Verdict verdict = oracle_.ask(request, seconds).verdict;
    if (verdict == Verdict::unsat) refuted_.insert(request.bound);
    boldness_ = verdict == Verdict::sat ? std::min(boldness_ * tuning_.growth, 1.0)
                                        : boldness_ / tuning_.growth;
  }

 private:
  /// The longest open period that gains so much and has not been refuted, or 0.
  Ticks next_from(Ticks gain) const {
    Ticks period = turn_ * ((oracle_.bounds.highest_open() - gain) / turn_);
    while (refuted_.contains(period)) period -= turn_;
    return period >= oracle_.bounds.lower() ? period : 0;
  }

  const Oracle& oracle_;
  const Tuning& tuning_;
  /// Every period is a multiple of it.
  Ticks turn_;
  Random random_;
  /// The largest share of half the gap that it aims to close.
  double boldness_ = 1;
  std::set<Ticks> refuted_;
};

}  // namespace

std::unique_ptr<Worker> periods(const WorkerContext& context) {
  const Project& project = context.project();
  if (!project.features.has(Feature::repetition) || project.activity_count == 0) return nullptr;
  return std::make_unique<FixedPeriods>(context);
}

}  // namespace samsp
