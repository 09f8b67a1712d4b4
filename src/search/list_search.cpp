// The genetic search over activity lists as a primal heuristic.
#include "heuristic/list/population.hpp"
#include "search/heuristic.hpp"

namespace samsp {
namespace {

class ListSearch final : public Heuristic {
 public:
  explicit ListSearch(const Workbench& bench)
      : bench_(bench),
        oracle_(bench.oracle),
        population_(oracle_.project(), bench.analysis, bench.seed) {}

  bool ready() const override { return population_.effort() < oracle_.tuning().list_effort; }

  void round() override {
    const Bounds& bounds = oracle_.bounds;
    if (bounds.has_schedule() && bounds.highest_open() < known_) {
      known_ = bounds.highest_open();
      population_.adopt({oracle_.incumbent(), known_ + 1});
    }
    const std::int64_t last = population_.effort() + oracle_.tuning().list_round_effort;
    while (population_.effort() < last) {
      std::optional<Found> child = population_.breed(oracle_.budget);
      if (!child || child->makespan > bounds.highest_open()) continue;
      known_ = bench_.offer(std::move(child->starts), "activity list").makespan - 1;
      oracle_.budget.check();
    }
  }

 private:
  const Workbench& bench_;
  const Oracle& oracle_;
  list::Population population_;
  /// The highest open horizon, as far as the population knows.
  Ticks known_ = far_off;
};

}  // namespace

std::unique_ptr<Heuristic> list_search(const Workbench& bench) {
  return bench.oracle.project().activity_count > 0 ? std::make_unique<ListSearch>(bench) : nullptr;
}

}  // namespace samsp
