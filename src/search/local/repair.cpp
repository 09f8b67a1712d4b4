// While a replan has no schedule, because the tests that have begun cannot keep their order: solves
// those tests alone, and places the others around them.
#include "schedule/first_schedule.hpp"
#include "search/side_search.hpp"
#include "search/worker.hpp"

namespace samsp {
namespace {

/// First patience with the tests that have begun.
constexpr double repair_seconds = 0.4;

class Repair final : public Worker {
 public:
  Repair(const WorkerContext& context, Subproblem begun)
      : context_(context), begun_(std::move(begun)), seconds_(repair_seconds) {}

  bool ready() const override { return !is_done_ && !context_.oracle.bounds.has_schedule(); }

  void round() override {
    const auto schedule = search_aside(context_.oracle, begun_.instance(),
                                       {.seconds = seconds_, .first_will_do = true});
    seconds_ *= patience_growth;
    is_done_ = schedule.has_value();
    if (!schedule) return;
    const Project& project = context_.project();
    if (auto whole =
            completed(project, context_.analysis, partial_solution(project, begun_, *schedule),
                      context_.oracle.budget, context_.seed()))
      context_.offer(*whole);
  }

 private:
  const WorkerContext& context_;
  Subproblem begun_;
  double seconds_;
  bool is_done_ = false;
};

}  // namespace

std::unique_ptr<Worker> repair(const WorkerContext& context) {
  const Project& project = context.project();
  const auto begun = std::ranges::count_if(project.groups, &Group::has_begun);
  if (begun == 0 || begun == project.tests() || context.oracle.bounds.has_schedule())
    return nullptr;
  return std::make_unique<Repair>(context,
                                  Subproblem(*project.instance, &Tests::has_begun).with_goal({}));
}

}  // namespace samsp
