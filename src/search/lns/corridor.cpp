// Queries that let every activity of the incumbent move, but only a little. The corridor widens
// after each failure, and is narrow again around a new incumbent.
#include <algorithm>
#include "search/heuristic.hpp"

namespace samsp {
namespace {

class Corridor final : public Heuristic {
 public:
  explicit Corridor(const Workbench& bench) : bench_(bench), oracle_(bench.oracle) {}

  bool ready() const override {
    return oracle_.bounds.has_schedule() &&
           !(outgrown_ && horizon_ == oracle_.bounds.highest_open());
  }

  void round() override {
    const Tuning& tuning = oracle_.tuning();
    const Ticks horizon = oracle_.bounds.highest_open();
    radius_ =
        horizon == horizon_ ? radius_.times(tuning.neighbourhood_growth) : tuning.corridor_radius;
    horizon_ = horizon;
    const Starts starts = oracle_.incumbent();
    const bool is_horizon = oracle_.project().criterion() == Criterion::makespan;
    const Ticks makespan = makespan_of(oracle_.project(), bench_.analysis.arcs, starts);
    // After two successes in a row, each asks for twice the gain of the one before.
    const Ticks gain = std::max<Ticks>(streak_ - 1, 0);
    Request request{std::max(horizon - gain, oracle_.bounds.lower()), {}, starts, starts};
    for (Ticks& earliest : request.earliest) earliest -= radius_ + 1 + (is_horizon ? gain : 0);
    for (Ticks& latest : request.latest) latest += radius_;
    outgrown_ = radius_ >= makespan + tuning.corridor_radius ||
                oracle_.encoder.estimated_bytes(request) > megabytes(tuning.corridor_mb);
    const double seconds = tuning.corridor_seconds + tuning.corridor_patience * bench_.seconds;
    const bool found = !outgrown_ && oracle_.ask(request, seconds).verdict == Verdict::sat;
    streak_ = found ? std::max<Ticks>(2 * streak_, 1) : 0;
    if (gain > 0) horizon_ = -1;
  }

 private:
  const Workbench& bench_;
  const Oracle& oracle_;
  /// The horizon that `radius_` and `outgrown_` speak of.
  Ticks horizon_ = -1;
  Ticks radius_ = 0;
  bool outgrown_ = false;
  Ticks streak_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> corridor_neighbourhood(const Workbench& bench) {
  // Without a time index, reorderings do better wherever they apply.
  const Encoder& encoder = bench.oracle.encoder;
  const bool suits = encoder.has_time_index() ||
                     !encoder.project().features.within(rcpsp_cu | Feature::packs |
                                                        Feature::objectives | Feature::past);
  return suits ? std::make_unique<Corridor>(bench) : nullptr;
}

}  // namespace samsp
