// The worker that asks whole questions until the bounds meet. It is straight-line code that waits
// for a solver, so it has a thread of its own, which runs only during the worker's rounds.
#include <condition_variable>
#include <thread>

#include "search/provers/loops.hpp"
#include "search/worker.hpp"

namespace samsp {
namespace {

/// Open periods from which each gets a query of its own.
constexpr int last_periods = 4;
/// Length of a prover's round.
constexpr double prover_turn_seconds = 0.02;

void prove_from_below(const Oracle& oracle, const WorkerContext& context) {
  const Project& project = oracle.project();
  const Bounds& bounds = oracle.bounds;
  const bool has_copies =
      std::ranges::any_of(project.groups, [](const Group& group) { return group.copies() > 1; });
  if (project.features.has(Feature::repetition)) {
    // With one period, a query is little more than difference logic.
    search_bisecting(oracle, last_periods + 1);
    while (!bounds.settled()) oracle.decide(bounds.lower());
  } else if (has_copies && oracle.encoder.has_time_index() && !context.analysis.contradiction &&
             !project.features.has(Feature::objectives)) {
    // Many tests on one machine have tight bounds, so the optimum lies just above the lower one.
    search_ascending(oracle, longest_test(project, context.analysis), context.cores == 1);
  } else if (project.features.has(Feature::modes) || project.features.has(Feature::objectives)) {
    // Every refutation near the optimum tries all modes or orders, and costs almost as much as the
    // last one.
    search_bisecting(oracle, bounds.lower().times(oracle.tuning().wide_gap) + 1);
    while (!bounds.settled()) oracle.decide(bounds.highest_open());
  } else {
    search_bisecting(oracle, 1);
  }
}

class Prover final : public Worker, private Turn {
 public:
  explicit Prover(const WorkerContext& context) : context_(context), oracle_(context.oracle) {
    oracle_.turn = this;
    oracle_.budget = oracle_.budget.until([this] { return is_cancelled_; });
  }
  ~Prover() override {
    is_cancelled_ = true;
    while (thread_.joinable()) resume();
  }

  bool ready() const override { return !is_done_; }
  Work next_bytes() const override { return next_bytes_; }

  void round() override {
    if (!thread_.joinable()) thread_ = std::thread([this] { prove(); });
    resume();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  bool is_over() const override { return watch_.seconds() > prover_turn_seconds; }
  void yield(Work bytes) override {
    next_bytes_ = bytes;
    hand_over(false);
    wait_for(true);
  }

  void hand_over(bool to_prover) {
    const std::lock_guard lock(mutex_);
    has_turn_ = to_prover;
    turn_changed_.notify_all();
  }
  void wait_for(bool prover) {
    std::unique_lock lock(mutex_);
    turn_changed_.wait(lock, [&] { return has_turn_ == prover; });
  }

  void resume() {
    watch_ = {};
    hand_over(true);
    wait_for(false);
    if (is_done_) thread_.join();
  }

  void prove() {
    wait_for(true);
    try {
      prove_from_below(oracle_, context_);
    } catch (...) {
      failure_ = std::current_exception();
    }
    is_done_ = true;
    hand_over(false);
  }

  const WorkerContext& context_;
  Oracle oracle_;
  std::thread thread_;
  std::mutex mutex_;
  std::condition_variable turn_changed_;
  bool has_turn_ = false;
  // The rest belongs to whichever side has the turn.
  Stopwatch watch_;
  Work next_bytes_ = 0;
  bool is_cancelled_ = false;
  bool is_done_ = false;
  std::exception_ptr failure_;
};

}  // namespace

std::unique_ptr<Worker> prover_from_below(const WorkerContext& context) {
  return std::make_unique<Prover>(context);
}

}  // namespace samsp
