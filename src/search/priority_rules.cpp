// Serial schedule generation as a primal heuristic.
#include <algorithm>

#include "schedule/beam/phases.hpp"
#include "search/heuristic.hpp"

namespace samsp {
namespace {

class PriorityRules final : public Heuristic {
 public:
  explicit PriorityRules(const Workbench& bench)
      : bench_(bench),
        tuning_(bench.oracle.tuning()),
        size_(bench.oracle.project().activity_count + 1),
        backward_(mirrored(bench.oracle.project(), bench.analysis)),
        generation_(bench.oracle.project(), bench.analysis, backward_) {}

  bool ready() const override {
    return tries_ < tuning_.serial_effort / (size_ + tuning_.serial_overhead);
  }

  void round() override {
    int tries = tuning_.serial_round_effort / size_;
    if (tries_ == 0 && beam::Phases::suits(bench_.oracle.project(), bench_.analysis)) {
      tries = 1;
    } else if (tries_ == 0) {
      tries = std::min(tuning_.serial_first_effort / size_ / size_, tuning_.serial_first_tries);
    }
    for (const int last = tries_ + std::max(tries, 1); tries_ < last; ++tries_) {
      bench_.oracle.budget.check();
      if (std::optional<Found> found = generation_.next(bench_.oracle.budget))
        bench_.offer(std::move(found->starts), "priority rule");
    }
  }

 private:
  const Workbench& bench_;
  const Tuning& tuning_;
  int size_;
  Analysis backward_;
  SerialGeneration generation_;
  int tries_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> priority_rules(const Workbench& bench) {
  return std::make_unique<PriorityRules>(bench);
}

}  // namespace samsp
