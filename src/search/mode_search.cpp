// Annealing over an activity list and the modes as a primal heuristic.
#include "heuristic/modal/walk.hpp"
#include "search/heuristic.hpp"
#include "support/tuning.hpp"

namespace samsp {
namespace {

class ModeSearch final : public Heuristic {
 public:
  explicit ModeSearch(const Workbench& bench)
      : bench_(bench),
        oracle_(bench.oracle),
        walk_(oracle_.project(), bench.analysis, bench.seed) {}

  bool ready() const override { return walk_.effort() < oracle_.tuning().list_effort; }

  void round() override {
    const Bounds& bounds = oracle_.bounds;
    if (bounds.has_schedule() && bounds.highest_open() < known_) {
      known_ = bounds.highest_open();
      walk_.adopt(solution_of(oracle_.project(), bounds.incumbent().value()));
    }
    std::optional<Solution> found = walk_.run(oracle_.tuning().mode_round_effort, oracle_.budget);
    if (!found) return;
    const Project& project = oracle_.project();
    known_ = std::min(known_, costs_of(project, *found)[project.criterion()] - 1);
    bench_.offer(std::move(*found), "list with modes");
  }

 private:
  const Workbench& bench_;
  const Oracle& oracle_;
  modal::Walk walk_;
  /// The highest open bound, as far as the walk knows.
  Ticks known_{INT64_MAX};
};

}  // namespace

std::unique_ptr<Heuristic> mode_search(const Workbench& bench) {
  return modal::suits(bench.oracle.project(), bench.analysis) ? std::make_unique<ModeSearch>(bench)
                                                              : nullptr;
}

}  // namespace samsp
