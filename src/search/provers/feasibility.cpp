// While there is no schedule, asks whether any exists: of the parts of the workload that are
// likeliest to have none, and of the whole. The prover would come to that question last.
#include <deque>

#include "model/timeline.hpp"
#include "presolve/decomposition.hpp"
#include "search/worker.hpp"

namespace samsp {
namespace {

/// One test of each type with maximum lags; and ever more of the tests with the least time from
/// release to deadline, and of those with the earliest deadlines.
std::deque<Subproblem::Selection> suspects(const Oracle& oracle, const Instance& instance) {
  if (oracle.project().tests() < 2 || !tests_can_be_left_out(instance, oracle.budget)) return {};
  std::deque<Subproblem::Selection> parts;
  std::vector<Time> deadlines;
  std::vector<Time> windows;
  std::vector<bool> seen(instance.types.size());
  for (const Tests& tests : instance.workload) {
    if (tests.count == 0) continue;
    const auto is_maximum = [](const Lag& lag) { return lag.max || lag.min < 0; };
    if (!seen[tests.type] && std::ranges::any_of(instance.types[tests.type].lags, is_maximum))
      parts.emplace_back(
          [&](const Tests& other, int copy) { return &other == &tests && copy == 0; });
    seen[tests.type] = true;
    if (!tests.deadline) continue;
    deadlines.push_back(*tests.deadline);
    windows.push_back(*tests.deadline - tests.release);
  }
  std::ranges::sort(windows);
  std::ranges::sort(deadlines);
  for (int count = 1; count / 2 < count_of(deadlines); count *= 2) {
    const int index = std::min(count, count_of(deadlines)) - 1;
    const Time last = deadlines[index];
    const Time widest = windows[index];
    if (windows != deadlines && (count == 1 || widest > windows[count / 2 - 1]))
      parts.emplace_back([widest](const Tests& tests, int) {
        return tests.deadline && *tests.deadline - tests.release <= widest;
      });
    parts.emplace_back(
        [last](const Tests& tests, int) { return tests.deadline && tests.deadline <= last; });
  }
  return parts;
}

Request any_schedule(const Oracle& oracle) {
  Request request{oracle.bounds.highest_open()};
  const Work usual = oracle.encoder.estimated_bytes(request);
  request.without_index = true;
  request.without_index =
      oracle.encoder.estimated_bytes(request) * oracle.tuning().rival_ratio < usual;
  return request;
}

class Feasibility final : public Worker {
 public:
  explicit Feasibility(const Oracle& oracle)
      : oracle_(oracle), seconds_(oracle.tuning().question_seconds) {}

  bool ready() const override {
    return !oracle_.bounds.has_schedule() && oracle_.bounds.seconds() >= not_before_;
  }
  bool urgent() const override { return ready() && !parts_; }

  void round() override {
    const Tuning& tuning = oracle_.tuning();
    if (!parts_) {
      const Instance& whole = *oracle_.project().instance;
      relaxed_ = Subproblem(whole)
                     .in_any_order_on(resources_that_need_tests(whole, oracle_.budget))
                     .instance();
      parts_ = suspects(oracle_, relaxed_);
    }
    const Stopwatch watch;
    for (int left = count_of(*parts_); left > 0 && watch.seconds() < seconds_; --left) {
      const Subproblem::Selection part = std::move(parts_->front());
      parts_->pop_front();
      if (ask_about(part) == Verdict::unknown) parts_->push_back(part);
    }
    oracle_.budget.check();
    const Request request = any_schedule(oracle_);
    // A large question waits until the others have had as long as it takes to read.
    const double reading =
        in_megabytes(oracle_.encoder.estimated_bytes(request)) * reading_seconds_per_mb;
    not_before_ = reading - tuning.question_seconds;
    if (ready()) oracle_.ask(request, seconds_ + reading);
    seconds_ *= patience_growth;
  }

 private:
  Verdict ask_about(const Subproblem::Selection& selection) const {
    Subproblem part(relaxed_, selection);
    const Instance& instance = part.with_goal({}).instance();
    if (count_tests(instance) == oracle_.project().tests()) return Verdict::sat;
    const Encoder encoder(instance, oracle_.encoder.options(), oracle_.budget);
    if (encoder.findings().contradiction) {
      oracle_.bounds.raise(oracle_.bounds.highest_open() + 1, oracle_.name);
      return Verdict::unsat;
    }
    // For the whole workload, this is a relaxed question about its highest horizon.
    const Time horizon = oracle_.project().value_scale().time(oracle_.bounds.highest_open());
    const Listener listener{.query = [&](QueryRecord query, const BoundsRecord&) {
      query.horizon = horizon;
      query.kind = QueryKind::relaxed;
      oracle_.bounds.record(query, std::nullopt, oracle_.name);
    }};
    Bounds bounds(instance, {}, listener);
    bounds.open(encoder.project().scale, trivial_upper_bound(encoder.project()));
    const Oracle oracle{encoder, bounds, oracle_.portfolio, oracle_.budget};
    return oracle.ask(any_schedule(oracle), seconds_).verdict;
  }

  const Oracle& oracle_;
  double seconds_;
  double not_before_ = 0;
  /// Without the rules that a part could break where the whole keeps them.
  Instance relaxed_;
  /// Those that are not yet known to have a schedule.
  std::optional<std::deque<Subproblem::Selection>> parts_;
};

}  // namespace

std::unique_ptr<Worker> feasibility(const WorkerContext& context) {
  return std::make_unique<Feasibility>(context.oracle);
}

}  // namespace samsp
