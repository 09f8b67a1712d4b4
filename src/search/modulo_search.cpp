// Modulo scheduling as a primal heuristic.
#include "bounds/period.hpp"
#include "heuristic/modulo/packing.hpp"
#include "search/heuristic.hpp"

namespace samsp {
namespace {

class ModuloSearch final : public Heuristic {
 public:
  explicit ModuloSearch(const Workbench& bench)
      : bench_(bench),
        bounds_(bench.oracle.bounds),
        tuning_(bench.oracle.tuning()),
        packing_(bench.oracle.project(), bench.analysis, bench.seed, bench.oracle.budget),
        random_(scramble(bench.seed)),
        turn_(common_turn(bench.oracle.project())),
        patience_(tuning_.modulo_first_effort * bench.oracle.project().tests()) {}

  bool ready() const override { return effort_ < tuning_.modulo_effort; }

  void round() override {
    for (int tries = 0; tries < tuning_.modulo_round_effort; ++tries, ++effort_) {
      bench_.oracle.budget.check();
      if (effort_ >= give_up_at_ || period_ > bounds_.highest_open() || period_ < bounds_.lower())
        choose_period();
      std::optional<Solution> found = packing_.step();
      if (!found) continue;
      bench_.offer(std::move(*found), "modulo placement");
      give_up_at_ = 0;
    }
  }

 private:
  /// Ever longer ones until there is a cycle. Then any that is open, and mostly a long one.
  void choose_period() {
    const Ticks lower = bounds_.lower();
    Ticks period = std::max(period_.times(tuning_.modulo_period_growth) + turn_, lower);
    if (bounds_.has_schedule() || period > bounds_.highest_open()) {
      period = bounds_.highest_open() -
               bounds_.open_horizons().times(random_.fraction() * random_.fraction());
      if (give_up_at_ > 0) patience_ *= tuning_.modulo_effort_growth;
    }
    period_ = std::max(turn_ * (period / turn_), turn_);
    give_up_at_ = effort_ + patience_;
    packing_.open(period_);
  }

  const Workbench& bench_;
  const Bounds& bounds_;
  const Tuning& tuning_;
  modulo::Packing packing_;
  Random random_;
  Ticks turn_;
  Ticks period_ = 0;
  /// These count tries.
  double patience_;
  double effort_ = 0;
  double give_up_at_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> modulo_search(const Workbench& bench) {
  return modulo::suits(bench.oracle.project(), bench.analysis)
             ? std::make_unique<ModuloSearch>(bench)
             : nullptr;
}

}  // namespace samsp
