// Raises the lower bound by Lagrangian relaxation, and passes on the order of tests that it
// suggests.
#include "bounds/lagrangian.hpp"

#include "schedule/catalogue.hpp"
#include "search/worker.hpp"

namespace samsp {
namespace {

class LagrangianWorker final : public Worker {
 public:
  explicit LagrangianWorker(const WorkerContext& context)
      : context_(context),
        relaxation_(context.project(), context.analysis),
        next_order_(context.tuning().lagrangian_quick) {}

  bool ready() const override {
    return relaxation_.idle_rounds() < context_.tuning().lagrangian_most_idle;
  }
  bool urgent() const override {
    return ready() && relaxation_.idle_rounds() < context_.tuning().lagrangian_patience;
  }

  void round() override {
    const Oracle& oracle = context_.oracle;
    Bounds& bounds = oracle.bounds;
    bounds.raise(relaxation_.round(bounds.lower(), bounds.highest_open(), oracle.budget),
                 oracle.name);
    if (++rounds_ < next_order_) return;
    next_order_ *= 2;
    context_.hint->post(relaxation_.order());
  }

 private:
  const WorkerContext& context_;
  LagrangianRelaxation relaxation_;
  int rounds_ = 0;
  std::int64_t next_order_;
};

}  // namespace

std::unique_ptr<Worker> lagrangian_bound(const WorkerContext& context) {
  // The paper's encodings are to show their own bounds. Within a test, it sees no capacity.
  const Project& project = context.project();
  const auto is_empty = [](const Group& group) { return group.size() == 0; };
  const auto is_overfull = [&](const Cumulative& each) {
    return initial_load(project, each) > each.capacity;
  };
  if (!context.oracle.encoder.reduction().analysis || project.tests() < 2 ||
      !has_small_tests(project) || std::ranges::any_of(project.groups, is_empty) ||
      std::ranges::any_of(context.analysis.cumulatives, is_overfull))
    return nullptr;
  return std::make_unique<LagrangianWorker>(context);
}

}  // namespace samsp
