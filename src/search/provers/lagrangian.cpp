// Raises the lower bound by Lagrangian relaxation, and passes on the order of tests that it
// suggests.
#include "bounds/lagrangian.hpp"

#include "schedule/catalogue.hpp"
#include "search/worker.hpp"

namespace samsp {
namespace {

/// Rounds after which the first order is suggested.
constexpr int first_suggestion = 6;
/// Fruitless rounds after which the solver starts.
constexpr int rounds_before_solver = 60;
/// Fruitless rounds after which the relaxation is given up.
constexpr int lagrangian_most_idle = 1000;

class LagrangianWorker final : public Worker {
 public:
  explicit LagrangianWorker(const WorkerContext& context)
      : context_(context),
        relaxation_(context.project(), context.analysis),
        next_order_(first_suggestion) {}

  bool ready() const override {
    return relaxation_.idle_rounds() < lagrangian_most_idle &&
           (!is_by_test(context_.project().criterion()) || context_.oracle.bounds.has_schedule());
  }
  bool urgent() const override {
    return ready() && relaxation_.idle_rounds() < rounds_before_solver;
  }

  void round() override {
    const Oracle& oracle = context_.oracle;
    Bounds& bounds = oracle.bounds;
    if (rounds_ == 0 && is_by_test(context_.project().criterion()))
      relaxation_.expect(costs_of(context_.project(), oracle.incumbent())[Criterion::makespan],
                         bounds.highest_open(), oracle.budget);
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
  if (!context.oracle.encoder.reduction().analysis || project.tests() < 2 ||
      !has_small_tests(project) || !LagrangianRelaxation::suits(project, context.analysis))
    return nullptr;
  return std::make_unique<LagrangianWorker>(context);
}

}  // namespace samsp
