// The searches of `schedule/` as workers.
#include "schedule/list_search.hpp"

#include <set>
#include "schedule/order_search.hpp"
#include "search/worker.hpp"

namespace samsp {
namespace {

/// Tests that have begun, with their tubes, stay as the first schedule has them, so it waits for
/// one.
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
      search_.emplace(context_.project(), context_.analysis, begun_tests(), context_.seed(),
                      budget);
    if (const auto groups = context_.hint->news(hints_seen_)) search_->suggest(*groups);
    if (auto found = search_->run(context_.tuning().round_effort, budget))
      context_.offer_placed(*found);
  }

 private:
  PartialSolution begun_tests() const {
    PartialSolution fixed = PartialSolution::none_of(context_.project());
    if (needs_schedule_) {
      // Sliding also gives each use its arm.
      const Solution best = context_.oracle.incumbent();
      fixed.solution = slid_left(context_.project(), context_.analysis, {best}).value_or(best);
    }
    const std::vector<Group>& groups = context_.project().groups;
    std::set<int> tubes;
    for (const Group& group : groups) {
      if (group.has_begun && group.tube >= 0) tubes.insert(group.tube);
    }
    for (const Group& group : groups) {
      if (group.has_begun || tubes.contains(group.tube))
        std::fill_n(fixed.is_absent.begin() + group.first_activity, group.size() * group.copies(),
                    false);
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
      : context_(context), search_(context.project(), context.analysis, context.seed()) {}

  void round() override {
    const Oracle& oracle = context_.oracle;
    if (oracle.bounds.has_schedule() && oracle.bounds.highest_open() < known_)
      search_.adopt(oracle.incumbent(), oracle.budget);
    known_ = oracle.bounds.highest_open();
    if (auto found = search_.run(context_.tuning().round_effort, oracle.budget)) {
      context_.offer_placed(*found);
      known_ = std::min(known_, context_.last_value - 1);
    }
  }

 private:
  const WorkerContext& context_;
  ListSearch search_;
  /// The highest open value, as far as the search knows.
  Ticks known_{limits::value};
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

}  // namespace samsp
