// Queries that let every activity of the incumbent move, but only a little. The corridor widens
// after each failure, and is narrow again around a new incumbent.
#include "search/worker.hpp"

namespace samsp {
namespace {

/// Factor by which a corridor widens after a failure.
constexpr double corridor_widening = 1.5;
/// Ticks that an activity may move in the first corridor.
constexpr int corridor_radius = 4;
/// Share of the time so far that is added to the patience with a corridor.
constexpr double corridor_patience = 0.3;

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
    radius_ = horizon == horizon_ ? radius_.times(corridor_widening) : corridor_radius;
    horizon_ = horizon;
    const Starts starts = oracle_.incumbent().starts;
    const bool is_horizon = oracle_.project().criterion() == Criterion::makespan;
    const Ticks makespan = std::ranges::max(starts);
    // After two successes in a row, each asks for twice the gain of the one before.
    const Ticks gain = std::max<Ticks>(streak_ - 1, 0);
    Request request{std::max(horizon - gain, oracle_.bounds.lower()), {}, starts, starts};
    for (Ticks& earliest : request.earliest) earliest -= radius_ + 1 + (is_horizon ? gain : 0);
    for (Ticks& latest : request.latest) latest += radius_;
    outgrown_ = radius_ >= makespan + corridor_radius ||
                oracle_.encoder.estimated_bytes(request) > megabytes(neighbourhood_mb);
    const double seconds =
        tuning.neighbourhood_seconds + corridor_patience * oracle_.bounds.seconds();
    const bool found = !outgrown_ && oracle_.ask(request, seconds).verdict == Verdict::sat;
    streak_ = found ? std::max<Ticks>(2 * streak_, 1) : 0;
    if (gain > 0) horizon_ = -1;
  }

 private:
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
  const bool suits = context.oracle.encoder.has_time_index()
                         ? project.tests() == 1 ||
                               longest_test(project, context.analysis) <= context.tuning().long_test
                         : project.decision_count > 0;
  return suits && project.activity_count > 0 ? std::make_unique<Corridor>(context.oracle) : nullptr;
}

}  // namespace samsp
