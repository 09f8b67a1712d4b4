#include "support/budget.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <memory>

#include "support/errors.hpp"
#include "support/memory.hpp"

namespace samsp {
namespace {

std::atomic<int> interrupting_signal{0};

/// Reading the memory in use costs system calls, so it is sampled.
class MemoryWatch {
 public:
  explicit MemoryWatch(std::int64_t limit) : limit_(limit) {}

  bool exceeded() {
    constexpr double interval = 0.005;
    const double now = watch_.seconds();
    if (!exceeded_ && now >= next_sample_) {
      next_sample_ = now + interval;
      if (resident_bytes() > limit_) exceeded_ = true;
    }
    return exceeded_;
  }

 private:
  std::int64_t limit_;
  Stopwatch watch_;
  std::atomic<double> next_sample_{0};
  std::atomic<bool> exceeded_{false};
};

}  // namespace

double Stopwatch::now() const {
  if (count_) return static_cast<double>(count_->done) / count_->per_second;
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

Budget Budget::also(std::function<const char*()> test) const {
  Budget narrower = *this;
  narrower.test_ = [outer = test_, inner = std::move(test)] {
    const char* why = outer ? outer() : nullptr;
    return why != nullptr ? why : inner();
  };
  return narrower;
}

Budget Budget::within(std::optional<double> seconds) const {
  if (!seconds) return *this;
  Budget narrower = *this;
  narrower.seconds_ = std::min(*seconds, seconds_left());
  narrower.watch_ = stopwatch();
  return narrower;
}

Budget Budget::counting(std::optional<double> effort, int cores) const {
  constexpr double nanoseconds = 1e9;
  if (!effort || is_counted()) return *this;
  Budget counted = Budget().also([outer = *this] { return outer.reason(); });
  counted.memory_limit_ = memory_limit_;
  counted.count_ = std::make_shared<WorkCount>();
  counted.count_->per_second = nanoseconds * cores;
  return counted.within(effort);
}

Budget Budget::extended(double seconds) const {
  Budget longer = *this;
  if (longer.seconds_) *longer.seconds_ += seconds;
  return longer;
}

double Budget::seconds_left() const { return seconds_ ? *seconds_ - watch_.seconds() : HUGE_VAL; }

Budget Budget::until(std::function<bool()> done) const {
  return also([test = std::move(done)] { return test() ? "no longer needed" : nullptr; });
}

Budget Budget::under_memory(std::optional<std::int64_t> bytes) const {
  if (!bytes) return *this;
  Budget narrower = also([watch = std::make_shared<MemoryWatch>(*bytes)] {
    return watch->exceeded() ? "memory limit" : nullptr;
  });
  narrower.memory_limit_ = bytes;
  return narrower;
}

const char* Budget::reason() const {
  if (interrupting_signal != 0) return "interrupted";
  if (const char* why = test_ ? test_() : nullptr) return why;
  if (seconds_left() > 0) return nullptr;
  return is_counted() ? "effort limit" : "time limit";
}

void Budget::check() const {
  if (const char* why = reason()) throw Stopped(why);
}

void interrupt(int signal_number) { interrupting_signal = signal_number; }

int interruption() { return interrupting_signal; }

}  // namespace samsp
