// Raises the lower bound by prices, and passes on the order of tests that they suggest.
#include "bounds/lagrangian.hpp"
#include "heuristic/order/annealing.hpp"
#include "search/heuristic.hpp"

namespace samsp {
namespace {

class PriceBounds final : public Heuristic {
 public:
  explicit PriceBounds(const Workbench& bench)
      : bench_(bench),
        tuning_(bench.oracle.tuning()),
        relaxation_(bench.oracle.project(), bench.analysis),
        next_order_(tuning_.price_order_rounds) {}

  bool ready() const override { return relaxation_.idle_rounds() < tuning_.price_most_idle; }
  bool urgent() const override {
    return ready() && relaxation_.idle_rounds() < tuning_.price_first_idle;
  }

  void round() override {
    const Oracle& oracle = bench_.oracle;
    Bounds& bounds = oracle.bounds;
    Ticks lower = bounds.lower();
    const Ticks highest = bounds.highest_open();
    for (std::int64_t effort = 0; effort < tuning_.price_round_effort && lower <= highest;
         effort += relaxation_.effort() + 1) {
      lower = relaxation_.round(lower, highest, oracle.budget);
      if (++rounds_ < next_order_) continue;
      next_order_ *= 2;
      bench_.hint->post(relaxation_.order());
    }
    oracle.counting([&] { bounds.raise(lower, "prices"); });
  }

 private:
  const Workbench& bench_;
  const Tuning& tuning_;
  LagrangianRelaxation relaxation_;
  std::int64_t rounds_ = 0;
  std::int64_t next_order_;
};

}  // namespace

std::unique_ptr<Heuristic> price_bounds(const Workbench& bench) {
  // The paper's encodings are to show their own bounds. Within a test, prices see no capacity.
  const Oracle& oracle = bench.oracle;
  if (!oracle.encoder.reduction().analysis || !order::suits(oracle.project(), bench.analysis))
    return nullptr;
  return std::make_unique<PriceBounds>(bench);
}

}  // namespace samsp
