#include "campaign/pool.hpp"

#include <algorithm>
#include <deque>
#include <future>
#include <mutex>
#include <thread>

#include "support/budget.hpp"
#include "support/numbers.hpp"

namespace samsp {
namespace {

class Pool {
 public:
  explicit Pool(const Campaign& campaign) : campaign_(campaign) {}

  void work() {
    // The jobs are shared among the runs that are left.
    for (const int run : campaign_.runs) {
      if (resume(run))
        announce(run);
      else
        queue_.push_back(run);
    }
    const int jobs = campaign_.jobs;
    const int threads = std::min(jobs, count_of(queue_));
    std::vector<std::future<void>> pool;
    for (int thread = 0; thread < threads; ++thread) {
      const int share = jobs / threads + (thread < jobs % threads ? 1 : 0);
      pool.push_back(std::async(threads > 1 ? std::launch::async : std::launch::deferred,
                                [this, share] { take_runs(share); }));
    }
    for (std::future<void>& thread : pool) thread.get();
  }

 private:
  bool resume(int run) const { return campaign_.store != nullptr && campaign_.resume(run); }

  void announce(int run) {
    const std::scoped_lock lock(mutex_);
    if (campaign_.ended) campaign_.ended(run, ++ended_);
  }

  /// Puts back a run that someone else holds, and takes the next.
  std::optional<int> next_run(std::optional<int> held_elsewhere) {
    const std::scoped_lock lock(mutex_);
    if (held_elsewhere) queue_.push_back(*held_elsewhere);
    if (queue_.empty() || has_failed_ || interruption() != 0) return std::nullopt;
    const int run = queue_.front();
    queue_.pop_front();
    return run;
  }

  void take_runs(int jobs) {
    constexpr std::chrono::milliseconds between_claims(20);
    std::optional<int> held_elsewhere;
    while (const std::optional<int> run = next_run(std::exchange(held_elsewhere, std::nullopt))) {
      const std::optional<Descriptor> claim =
          campaign_.store != nullptr ? campaign_.store->claim(campaign_.key(*run)) : Descriptor();
      if (!claim) {
        held_elsewhere = run;
        std::this_thread::sleep_for(between_claims);
        continue;
      }
      try {
        if (!resume(*run)) campaign_.make(*run, jobs);
      } catch (...) {
        has_failed_ = true;
        throw;
      }
      announce(*run);
    }
  }

  const Campaign& campaign_;
  std::atomic<bool> has_failed_{false};
  std::mutex mutex_;
  std::deque<int> queue_;
  int ended_ = 0;
};

}  // namespace

void run_campaign(const Campaign& campaign) { Pool(campaign).work(); }

}  // namespace samsp
