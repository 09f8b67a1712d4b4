// The searches of `schedule/` as workers.
#include "bounds/period.hpp"
#include "schedule/list_search.hpp"
#include "schedule/modulo_search.hpp"
#include "schedule/order_search.hpp"
#include "search/worker.hpp"

namespace samsp {
namespace {

/// Tests that have begun stay as the first schedule has them, so it waits for one.
class OrderWorker final : public Worker {
 public:
  explicit OrderWorker(const WorkerContext& context)
      : context_(context),
        needs_schedule_(std::ranges::any_of(context.project().groups, &Group::has_begun)) {}

  bool ready() const override {
    return search_ ? search_->ready() : !needs_schedule_ || context_.oracle.bounds.has_schedule();
  }

  void round() override {
    const Budget& budget = context_.oracle.budget;
    if (!search_)
      search_.emplace(context_.project(), context_.analysis, begun_tests(), context_.copy, budget);
    if (const auto groups = context_.hint->news(hints_seen_)) search_->suggest(*groups);
    if (auto found = search_->run(context_.tuning().round_effort, budget))
      context_.offer(std::move(*found));
  }

 private:
  PartialSolution begun_tests() const {
    PartialSolution fixed = PartialSolution::none_of(context_.project());
    if (needs_schedule_) fixed.solution = context_.oracle.incumbent();
    for (const Group& group : context_.project().groups) {
      if (group.has_begun)
        std::fill_n(fixed.roles.begin() + group.first_activity, group.size(), Role::kept);
    }
    return fixed;
  }

  const WorkerContext& context_;
  bool needs_schedule_;
  std::optional<OrderSearch> search_;
  int hints_seen_ = 0;
};

class ListWorker final : public Worker {
 public:
  explicit ListWorker(const WorkerContext& context)
      : context_(context), search_(context.project(), context.analysis, context.copy) {}

  void round() override {
    const Oracle& oracle = context_.oracle;
    if (oracle.bounds.has_schedule() && oracle.bounds.highest_open() < known_)
      search_.adopt(oracle.incumbent(), oracle.budget);
    known_ = oracle.bounds.highest_open();
    if (auto found = search_.run(context_.tuning().round_effort, oracle.budget)) {
      if (const auto best = context_.offer(std::move(*found)))
        known_ = std::min(known_,
                          costs_of(context_.project(), *best)[context_.project().criterion()] - 1);
    }
  }

 private:
  const WorkerContext& context_;
  ListSearch search_;
  /// The highest open value, as far as the search knows.
  Ticks known_{limits::value};
};

/// It tries ever longer periods until there is a cycle. Then any that is open, and mostly a long
/// one.
class ModuloWorker final : public Worker {
 public:
  explicit ModuloWorker(const WorkerContext& context)
      : context_(context),
        search_(context.project(), context.analysis, context.copy, context.oracle.budget),
        random_(scramble(context.copy)),
        turn_(common_turn(context.project())) {}

  void round() override {
    const Bounds& bounds = context_.oracle.bounds;
    const Tuning& tuning = context_.tuning();
    period_ = std::max(period_.times(tuning.slow_growth) + turn_, bounds.lower());
    if (bounds.has_schedule() || period_ > bounds.highest_open())
      period_ = bounds.highest_open() -
                bounds.open_horizons().times(random_.fraction() * random_.fraction());
    period_ = std::max(turn_ * (period_ / turn_), turn_);
    const std::int64_t tries = std::int64_t{tuning.first_epoch} * context_.project().tests();
    if (auto found = search_.find(period_, tries, context_.oracle.budget))
      context_.offer(std::move(*found));
  }

 private:
  const WorkerContext& context_;
  ModuloSearch search_;
  Random random_;
  Ticks turn_;
  Ticks period_ = 0;
};

}  // namespace

std::unique_ptr<Worker> order_search(const WorkerContext& context) {
  if (context.project().tests() < 2 || !has_small_tests(context.project())) return nullptr;
  return std::make_unique<OrderWorker>(context);
}

std::unique_ptr<Worker> list_search(const WorkerContext& context) {
  if (!ListSearch::suits(context.project(), context.analysis)) return nullptr;
  return std::make_unique<ListWorker>(context);
}

std::unique_ptr<Worker> modulo_search(const WorkerContext& context) {
  if (!context.project().features.has(Feature::repetition) ||
      !ModuloSearch::suits(context.project(), context.analysis))
    return nullptr;
  return std::make_unique<ModuloWorker>(context);
}

}  // namespace samsp
