// Queries that let every activity of the incumbent move, but only a little. The corridor widens
// after each failure, and is narrow again around a new incumbent.
#include "bounds/period.hpp"
#include "search/worker.hpp"

namespace samsp {
namespace {

class Corridor final : public Worker {
 public:
  explicit Corridor(const Oracle& oracle) : oracle_(oracle) {}

  bool ready() const override {
    return oracle_.bounds.has_schedule() &&
           !(outgrown_ && horizon_ == oracle_.bounds.highest_open());
  }

  void round() override {
    const Tuning& tuning = oracle_.tuning();
    const Ticks horizon = oracle_.bounds.highest_open();
    radius_ = horizon == horizon_ ? radius_.times(tuning.growth) : tuning.corridor_radius;
    horizon_ = horizon;
    const Solution incumbent = oracle_.incumbent();
    const Starts& starts = incumbent.starts;
    const bool is_horizon = oracle_.project().criterion() == Criterion::makespan;
    const Ticks makespan = std::ranges::max(starts);
    // After two successes in a row, each asks for twice the gain of the one before.
    const Ticks gain = std::max<Ticks>(streak_ - 1, 0);
    Request request{std::max(horizon - gain, oracle_.bounds.lower()), {}, starts, starts};
    if (incumbent.period > 0) squeeze(request, incumbent.period);
    for (Ticks& earliest : request.earliest) earliest -= radius_ + 1 + (is_horizon ? gain : 0);
    for (Ticks& latest : request.latest) latest += radius_;
    outgrown_ = radius_ >= makespan + tuning.corridor_radius ||
                oracle_.encoder.estimated_bytes(request) > megabytes(tuning.neighbourhood_mb);
    const double seconds =
        tuning.neighbourhood_seconds + tuning.corridor_patience * oracle_.bounds.seconds();
    const bool found = !outgrown_ && oracle_.ask(request, seconds).verdict == Verdict::sat;
    streak_ = found ? std::max<Ticks>(2 * streak_, 1) : 0;
    if (gain > 0) horizon_ = -1;
  }

 private:
  /// Each activity of a cycle keeps its turn, and its share of the period.
  void squeeze(Request& request, Ticks period) const {
    const Ticks turn = common_turn(oracle_.project());
    request.bound = turn * (request.bound / turn);
    for (Ticks& start : request.earliest) start = start.times(request.bound.real() / period.real());
    request.latest = request.earliest;
  }

  const Oracle& oracle_;
  /// The horizon that `radius_` and `outgrown_` speak of.
  Ticks horizon_ = -1;
  Ticks radius_ = 0;
  bool outgrown_ = false;
  Ticks streak_ = 0;
};

}  // namespace

std::unique_ptr<Worker> corridor(const WorkerContext& context) {
  const Project& project = context.project();
  // Elsewhere, reordering does better.
  const bool suits = context.oracle.encoder.has_time_index()
                         ? project.tests() == 1 ||
                               longest_test(project, context.analysis) <= context.tuning().long_test
                         : project.decision_count > 0 || project.features.has(Feature::repetition);
  return suits && project.activity_count > 0 ? std::make_unique<Corridor>(context.oracle) : nullptr;
}

}  // namespace samsp
