// While there is no schedule, asks whether any exists: of the parts of the workload that are
// likeliest to have none, and of the whole. The prover would come to that question last.
#include <deque>

#include "presolve/decomposition.hpp"
#include "search/heuristic.hpp"

namespace samsp {
namespace {

using Part = std::vector<Tests>;

/// One test of each type with maximum lags, and the tests that are due by each deadline.
std::deque<Part> suspects(const Oracle& oracle) {
  const Instance& instance = *oracle.project().instance;
  if (!tests_can_be_left_out(instance, oracle.budget)) return {};
  std::deque<Part> parts;
  Part due;
  std::vector<bool> seen(instance.types.size());
  for (const Tests& tests : instance.workload) {
    if (tests.count == 0) continue;
    const auto is_maximum = [](const Lag& lag) { return lag.max || lag.min < 0; };
    if (!seen[tests.type] && std::ranges::any_of(instance.types[tests.type].lags, is_maximum)) {
      parts.push_back({tests});
      parts.back()[0].count = 1;
    }
    seen[tests.type] = true;
    if (tests.deadline) due.push_back(tests);
  }
  std::ranges::stable_sort(due, {}, &Tests::deadline);
  for (int count = 1; count / 2 < count_of(due); count *= 2)
    parts.emplace_back(due.begin(), due.begin() + std::min(count, count_of(due)));
  std::erase_if(parts, [&](const Part& part) {
    int tests = 0;
    for (const Tests& each : part) tests += each.count;
    return tests == oracle.project().tests();
  });
  return parts;
}

Request any_schedule(const Oracle& oracle) {
  Request request{oracle.bounds.highest_open()};
  const Work usual = oracle.encoder.estimated_bytes(request);
  request.without_index = true;
  request.without_index =
      oracle.encoder.estimated_bytes(request) * oracle.tuning().feasibility_ratio < usual;
  return request;
}

class Feasibility final : public Heuristic {
 public:
  explicit Feasibility(const Workbench& bench)
      : bench_(bench), oracle_(bench.oracle), seconds_(oracle_.tuning().feasibility_seconds) {}

  bool ready() const override {
    return !oracle_.bounds.has_schedule() && bench_.seconds >= not_before_;
  }
  bool urgent() const override { return ready() && !parts_; }

  void round() override {
    const Tuning& tuning = oracle_.tuning();
    if (!parts_) parts_ = suspects(oracle_);
    const Stopwatch watch;
    for (int left = count_of(*parts_); left > 0 && watch.seconds() < seconds_; --left) {
      const Part part = std::move(parts_->front());
      parts_->pop_front();
      if (ask_about(part) == Verdict::unknown) parts_->push_back(part);
    }
    oracle_.budget.check();
    const Request request = any_schedule(oracle_);
    // A large question waits until the others have had as long as it takes to read.
    const double reading =
        in_megabytes(oracle_.encoder.estimated_bytes(request)) * tuning.reading_seconds_per_mb;
    not_before_ = reading - tuning.feasibility_seconds;
    if (ready()) oracle_.ask(request, seconds_ + reading);
    seconds_ *= tuning.feasibility_growth;
  }

 private:
  Verdict ask_about(const Part& part) const {
    Instance instance = *oracle_.project().instance;
    instance.workload = part;
    instance.goal = {};
    const Encoder encoder(instance, oracle_.encoder.options(), oracle_.budget);
    if (encoder.findings().contradiction) {
      oracle_.bounds.raise(oracle_.bounds.highest_open() + 1, "preprocessing of some tests");
      return Verdict::unsat;
    }
    // For the whole workload, this is a relaxed question about its highest horizon.
    const Time horizon = oracle_.project().value_scale().time(oracle_.bounds.highest_open());
    const Listener listener{.query = [&](QueryRecord query, const BoundsRecord&) {
      query.horizon = horizon;
      query.kind = QueryKind::relaxed;
      oracle_.bounds.record(query, std::nullopt);
    }};
    Bounds bounds(instance, {}, listener);
    bounds.open(encoder.project().scale, trivial_upper_bound(encoder.project()));
    const Oracle oracle{encoder, bounds, oracle_.portfolio, oracle_.budget};
    return oracle.ask(any_schedule(oracle), seconds_).verdict;
  }

  const Workbench& bench_;
  const Oracle& oracle_;
  double seconds_;
  double not_before_ = 0;
  /// Those that are not yet known to have a schedule.
  std::optional<std::deque<Part>> parts_;
};

}  // namespace

std::unique_ptr<Heuristic> feasibility(const Workbench& bench) {
  return std::make_unique<Feasibility>(bench);
}

}  // namespace samsp
