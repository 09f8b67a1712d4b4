#include "search/scheduler.hpp"

#include <cfloat>
#include <cmath>
#include <condition_variable>
#include <deque>
#include <future>
#include <utility>

#include <fmt/format.h>

#include "search/exhaustion.hpp"
#include "search/worker.hpp"

namespace samsp {
namespace {

/// Seconds before the first neighbourhood, within which an easy instance is proven.
constexpr double neighbourhood_delay = 0.1;
/// Share of its weight that a worker keeps, however far behind it is.
constexpr double least_promise = 0.05;
/// Open horizons within which a proof for one project is near.
constexpr int narrow_gap_project = 4;
/// Time after which an idle core looks for work again.
constexpr double idle_seconds = 0.02;
/// Share of the time so far within which a worker's gains fade.
constexpr double gain_memory = 0.2;

class Scheduler {
 public:
  Scheduler(const Oracle& oracle, const Analysis& analysis)
      : oracle_(oracle), tuning_(oracle.tuning()), bounds_(oracle.bounds) {
    oracle_.budget = oracle.budget.until([this] { return is_over_ || bounds_.settled(); });
    // Solvers that race need a core each.
    const int racers =
        std::clamp(count_of(oracle.portfolio.names()), 1, std::max(oracle.jobs - 1, 1));
    cores_ = oracle.jobs - racers + 1;
    const auto hint = std::make_shared<OrderHint>();
    for (const WorkerRow& row : worker_table()) {
      const bool runs = oracle.project().runs(row.part()) &&
                        !(row.needs_solver() && oracle.budget.is_counted()) &&
                        (!analysis.contradiction || members_.empty());
      for (int copy = 0; runs && copy < (row.is_per_core ? cores_ : 1); ++copy) {
        oracle_.name = row.name;
        oracle_.jobs = members_.empty() ? racers : 1;
        Member& member =
            members_.emplace_back(Member{&row, {oracle_, analysis, copy, cores_, hint}});
        member.is_urgent = row.kind == WorkerKind::bound;
        if (row.kind == WorkerKind::neighbourhood) member.clock = neighbourhood_delay;
      }
    }
  }

  void run() {
    std::vector<std::future<void>> others;
    for (int core = 1; core < cores_; ++core)
      exhaustion_in([&] { others.push_back(std::async(std::launch::async, [this] { serve(); })); });
    serve();
    others.clear();
    members_.clear();
    if (fault_) std::rethrow_exception(fault_);
    if (!bounds_.settled() && prover_end_) std::rethrow_exception(prover_end_);
    if (!bounds_.settled() && has_stalled())
      throw Stopped(fmt::format(
          "a proof is remote, and neither bound has moved for {} s; --time-limit searches longer",
          tuning_.stall_seconds));
  }

 private:
  struct Member {
    const WorkerRow* row = nullptr;
    WorkerContext context;
    /// Null until its first round.
    std::unique_ptr<Worker> worker;
    bool is_running = false;
    bool is_retired = false;
    /// As it last said while it was not running.
    bool is_ready = true;
    bool is_urgent = false;
    double megabytes = 0;
    double promise = 1;
    double share = 0;
    double clock = 0;
    /// What it has gained and spent lately, and what its name had gained in all.
    double gain = 0;
    double seconds = 0;
    Time credited = 0;

    bool is_prover() const { return row->kind == WorkerKind::prover; }
    double rate() const { return gain > 0 ? gain / seconds : 0; }
  };

  /// The question is huge, or the gap wide and the question not small.
  bool is_proof_remote(bool is_project) {
    const Ticks gap = bounds_.open_horizons();
    if (!bounds_.has_schedule() || gap <= (is_project ? narrow_gap_project : tuning_.narrow_gap))
      return false;
    return whole_megabytes() > (is_gap_wide() ? tuning_.small_mb : tuning_.huge_mb);
  }

  bool is_gap_wide() const {
    return bounds_.open_horizons() > bounds_.lower().times(tuning_.wide_gap);
  }

  double whole_megabytes() {
    if (!whole_megabytes_)
      whole_megabytes_ = in_megabytes(oracle_.encoder.estimated_bytes({bounds_.highest_open()}));
    return *whole_megabytes_;
  }

  /// Without a time limit, nobody is to wait for ever on a proof that is not coming.
  bool has_stalled() {
    return !oracle_.budget.is_timed() && bounds_.has_schedule() &&
           bounds_.seconds_stalled() > tuning_.stall_seconds &&
           bounds_.open_horizons() > tuning_.narrow_gap &&
           (is_gap_wide() || whole_megabytes() > tuning_.huge_mb);
  }

  /// Local searches do less for a single project than for many tests.
  double prover_share(const Member& member) {
    const bool is_project =
        oracle_.project().tests() == 1 && !oracle_.project().features.has(Feature::repetition);
    if (is_proof_remote(is_project) ||
        (bounds_.has_schedule() && member.megabytes > tuning_.huge_mb))
      return is_project ? tuning_.remote_share_project : tuning_.remote_share;
    if (cores_ > 1) return 1;
    return is_project ? tuning_.near_share_project : tuning_.near_share;
  }

  /// It halves where a value is as far behind the incumbent as the optimum is likely to be above
  /// the bound.
  double promise_of(Ticks value) const {
    if (value == Ticks(limits::value)) return 1;
    const double best = bounds_.highest_open().real() + 2;
    const double behind = std::max(value.real() / best - 1, 0.0) / tuning_.likely_excess;
    return std::max(1 / (1 + behind * behind), least_promise);
  }

  /// The provers take their shares first. The rest is divided as in a bandit with fading memory:
  /// each worker has a base weight, so that none starves, and gets more by its recent gain per
  /// second against the best. A share of 0 is that of a worker that cannot run.
  void set_shares() {
    // One step of the value in all the time so far is as good as nothing.
    double best_rate = static_cast<double>(oracle_.project().value_scale().tick) /
                       (bounds_.seconds() + DBL_EPSILON);
    for (Member& each : members_) {
      if (!each.is_prover()) best_rate = std::max(best_rate, each.rate());
      if (each.is_running || !each.worker) continue;
      each.is_ready = each.worker->ready();
      each.is_urgent = each.worker->urgent();
      each.megabytes = in_megabytes(each.worker->next_bytes());
      if (each.row->is_independent) each.promise = promise_of(each.context.last_value);
    }
    const auto urgent = std::ranges::find_if(
        members_, [](const Member& each) { return each.is_urgent && !each.is_retired; });
    const auto proves = [&](const Member& each) {
      return each.is_prover() || (urgent != members_.end() && &each == &*urgent);
    };
    double left = cores_;
    double weights = 0;
    for (Member& each : members_) {
      const double weight =
          (each.row->weight != nullptr ? tuning_.*each.row->weight : 1) * each.promise;
      if (each.is_retired || !each.is_ready || (each.is_prover() && urgent != members_.end()))
        each.share = 0;
      else if (each.is_prover())
        left -= each.share = prover_share(each);
      else if (proves(each))
        left -= each.share = std::max(prover_share(each), weight);
      else
        weights += each.share = weight + tuning_.gain_weight * each.rate() / best_rate;
    }
    for (Member& each : members_) {
      if (each.share > 0 && !proves(each)) each.share *= std::max(left, 0.0) / weights;
    }
  }

  /// Weighted fair queueing: the worker whose virtual clock is furthest behind goes next.
  Member* pick() {
    set_shares();
    // One that has a whole core never waits, and a large query waits for the time to read it.
    const auto due = [&](const Member& each) {
      return each.share >= 1 ? 0
                             : each.clock + each.megabytes * reading_seconds_per_mb / each.share;
    };
    Member* next = nullptr;
    for (Member& each : members_) {
      if (each.share > 0 && !each.is_running && (next == nullptr || due(each) < due(*next)))
        next = &each;
    }
    // One that cannot use its share saves up no time.
    for (Member& each : members_) {
      if (next != nullptr && next->share < 1 && (each.share == 0 || each.share >= 1))
        each.clock = std::max(each.clock, next->clock);
    }
    return next;
  }

  void take_round(Member& member, std::unique_lock<std::mutex>& lock) {
    member.is_running = true;
    const double share = member.share;
    lock.unlock();
    // A round that counts nothing itself must still move a counted clock.
    constexpr int least_nanoseconds = 20'000;
    const Stopwatch watch = oracle_.budget.stopwatch();
    oracle_.budget.charge(least_nanoseconds);
    std::exception_ptr end;
    std::exception_ptr fault;
    try {
      if (!member.worker)
        member.worker = member.row->make(member.context);
      else
        member.worker->round();
    } catch (const Stopped&) {
      end = std::current_exception();
    } catch (...) {
      (is_exhaustion(std::current_exception()) ? end : fault) = std::current_exception();
    }
    const double seconds = watch.seconds();
    const Time gained =
        member.worker ? bounds_.account({member.row->name, member.row->part().kind, 1, seconds})
                      : 0;
    if (end) member.worker.reset();
    lock.lock();
    member.is_running = false;
    member.is_retired = !member.worker;
    if (end && member.is_prover() && !is_over_) prover_end_ = end;
    if (fault && !fault_) fault_ = fault;
    // What paid early seldom pays late, so gains fade over a fixed share of the run so far.
    const double fading = std::exp(-seconds / (gain_memory * bounds_.seconds() * cores_));
    for (Member& each : members_) {
      each.gain *= fading;
      each.seconds *= fading;
    }
    member.gain += static_cast<double>(gained - std::exchange(member.credited, gained));
    member.seconds += seconds;
    if (share < 1) member.clock += seconds / share;
  }

  /// Without a prover or a time limit, it ends once the schedule no longer improves.
  bool is_pointless() const {
    const auto is_alive = [](const Member& each) {
      return !each.is_retired && (each.is_ready || each.is_running);
    };
    const auto is_proving = [&](const Member& each) { return each.is_prover() && is_alive(each); };
    return std::ranges::none_of(members_, is_alive) ||
           (std::ranges::none_of(members_, is_proving) && !oracle_.budget.is_timed() &&
            bounds_.is_stale(tuning_.last_seconds));
  }

  void serve() {
    std::unique_lock lock(mutex_);
    while (!oracle_.budget.spent() && !fault_ && !is_pointless() && !has_stalled()) {
      if (Member* next = pick()) {
        take_round(*next, lock);
        round_ended_.notify_all();
      } else {
        round_ended_.wait_for(lock, std::chrono::duration<double>(idle_seconds));
      }
    }
    is_over_ = true;
    round_ended_.notify_all();
  }

  Oracle oracle_;
  const Tuning& tuning_;
  Bounds& bounds_;
  int cores_ = 1;
  std::atomic<bool> is_over_{false};
  std::optional<double> whole_megabytes_;

  std::mutex mutex_;
  std::condition_variable round_ended_;
  std::deque<Member> members_;
  std::exception_ptr fault_;
  std::exception_ptr prover_end_;
};

}  // namespace

void search_automatically(const Oracle& oracle) {
  const std::optional<Analysis>& known = oracle.encoder.reduction().analysis;
  std::optional<Analysis> own;
  if (!known) own = analyse(oracle.project(), {}, oracle.budget);
  Scheduler(oracle, known ? *known : *own).run();
  if (oracle.bounds.settled()) return;
  oracle.budget.check();
  throw Stopped("no worker has anything left to try");
}

}  // namespace samsp
