// Sliding insertion as a worker. It cools in epochs of growing length, each from the incumbent; the
// last takes all the time that is left.
#include <cmath>
#include <utility>

#include "bounds/period.hpp"
#include "schedule/sliding/sliding_search.hpp"
#include "search/worker.hpp"

namespace samsp {
namespace {

/// Factor by which a cycle's aim comes nearer after a failure.
constexpr double aim_retreat = 1.5;
/// Length of the first epoch, and of a cycle's first turn.
constexpr double first_epoch_seconds = 0.1;
/// Share of an epoch between two looks at the incumbent.
constexpr double look_share = 0.25;
/// Share of an epoch that builds its schedule anew.
constexpr double building_share = 0.25;
/// Length of a cycle's turn at annealing, against one at aiming.
constexpr double annealing_share = 0.25;

class SlidingWorker final : public Worker {
 public:
  explicit SlidingWorker(const WorkerContext& context)
      : context_(context),
        bounds_(context.oracle.bounds),
        tuning_(context.tuning()),
        random_(scramble(context.seed())),
        next_seconds_(first_epoch_seconds) {}

  bool ready() const override {
    return bounds_.has_schedule() && bounds_.highest_open() != failed_at_;
  }

  void round() override {
    if (!search_ || !search_->is_alive() || (progress() >= 1 && is_whole())) begin_epoch();
    // Going with the winner at once would leave the cores one search between them.
    if (is_whole() && bounds_.highest_open() < known_ && progress() >= next_look_) {
      next_look_ = progress() + look_share;
      adopt();
    }
    build();
    if (!is_whole() || !search_->is_alive()) return;
    const double cooled = std::clamp((progress() - building_) / (1 - building_), 0.0, 1.0);
    const double temperature = tuning_.hot * std::pow(tuning_.cold / tuning_.hot, cooled);
    auto found = search_->run(tuning_.round_effort, temperature, context_.oracle.budget);
    if (!found) return;
    context_.offer(*found);
    known_ = std::min(known_, context_.last_value - 1);
  }

 private:
  double progress() const { return watch_.seconds() / seconds_; }
  bool is_whole() const { return search_->share_there() == 1; }

  /// The jobs come in evenly over that part of the epoch.
  void build() {
    for (std::int64_t effort = search_->trials() + tuning_.round_effort;
         !is_whole() && search_->is_alive() && search_->trials() < effort; --effort) {
      if (search_->share_there() * building_ <= progress())
        search_->admit(context_.oracle.budget);
      else
        search_->run(1, tuning_.cold, context_.oracle.budget);
    }
  }

  void adopt() {
    known_ = bounds_.highest_open();
    search_.emplace(context_.project(), context_.analysis, context_.oracle.incumbent(),
                    random_.next());
    if (!search_->is_alive()) failed_at_ = known_;
  }

  /// Where some jobs have begun, or one has fitted nowhere, it does not build anew.
  void begin_epoch() {
    may_build_ = may_build_ && (!search_ || search_->is_alive());
    adopt();
    const double left = context_.oracle.budget.seconds_left();
    seconds_ = next_seconds_ * tuning_.epoch_growth > left ? left : next_seconds_;
    next_seconds_ *= tuning_.epoch_growth;
    watch_ = context_.oracle.budget.stopwatch();
    next_look_ = 0;
    building_ = may_build_ && search_->is_alive() && search_->clear() ? building_share : 0;
  }

  const WorkerContext& context_;
  const Bounds& bounds_;
  const Tuning& tuning_;
  Random random_;
  std::optional<SlidingSearch> search_;
  /// The highest open value as far as the search knows, and one whose incumbent it cannot take.
  Ticks known_ = 0;
  Ticks failed_at_ = -1;
  /// Jobs can come in one by one only if no arc ties them to others.
  bool may_build_ = context_.project().features.within(
      any_run.without(Features(Feature::past) | Feature::kept_order | Feature::lags_from_end));
  Stopwatch watch_;
  double seconds_ = 1;
  double next_seconds_;
  /// Shares of the epoch.
  double building_ = 0;
  double next_look_ = 0;
};

/// It takes turns: it aims at a shorter period, and it anneals the best cycle. The aim comes nearer
/// after each failure, and the turns get longer.
class SlidingCycleWorker final : public Worker {
 public:
  explicit SlidingCycleWorker(const WorkerContext& context)
      : context_(context),
        bounds_(context.oracle.bounds),
        tuning_(context.tuning()),
        random_(scramble(context.seed())),
        seconds_(first_epoch_seconds) {}

  bool ready() const override { return bounds_.has_schedule(); }

  void round() override {
    const Budget& budget = context_.oracle.budget;
    if (!search_ || spent_ >= seconds_ * (aim_ > 0 ? 1 : annealing_share) ||
        aim_ > bounds_.highest_open())
      take_turn();
    const Stopwatch watch = budget.stopwatch();
    if (!search_->is_alive()) {
      spent_ = seconds_;
    } else if (aim_ == 0 || search_->fill(tuning_.round_effort, budget)) {
      if (std::exchange(aim_, 0) > 0) spent_ = 0;
      if (auto found = search_->is_alive()
                           ? search_->run(tuning_.round_effort, tuning_.cold, budget)
                           : std::nullopt)
        context_.offer(*found);
    }
    spent_ += watch.seconds();
  }

 private:
  void take_turn() {
    if (aim_ > 0 && aim_ <= bounds_.highest_open()) {
      boldness_ /= aim_retreat;
      seconds_ *= patience_growth;
    }
    spent_ = 0;
    search_.emplace(context_.project(), context_.analysis, context_.oracle.incumbent(),
                    random_.next());
    if (std::exchange(aim_, 0) > 0 || !search_->is_alive()) return;
    const Ticks turn = common_turn(context_.project());
    aim_ =
        turn *
        ((bounds_.highest_open() - bounds_.open_horizons().times(boldness_ * random_.fraction())) /
         turn);
    aim_ = std::max(aim_, turn);
    search_->aim_at(aim_);
  }

  const WorkerContext& context_;
  const Bounds& bounds_;
  const Tuning& tuning_;
  Random random_;
  std::optional<SlidingSearch> search_;
  /// 0 while it anneals.
  Ticks aim_ = 0;
  /// The largest share of the gap that it aims to close.
  double boldness_ = 1;
  double seconds_;
  double spent_ = 0;
};

}  // namespace

std::unique_ptr<Worker> sliding_search(const WorkerContext& context) {
  if (!SlidingSearch::suits(context.project(), context.analysis)) return nullptr;
  if (context.project().features.has(Feature::repetition))
    return std::make_unique<SlidingCycleWorker>(context);
  return std::make_unique<SlidingWorker>(context);
}

}  // namespace samsp
