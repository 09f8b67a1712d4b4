#include "search/core.hpp"

#include <algorithm>

namespace samsp {

Core::Core(Oracle prover, Primal& primal, Share share)
    : prover_(std::move(prover)), primal_(primal), share_(std::move(share)) {
  const Tuning& tuning = prover_.tuning();

  prover_.interlude = [&]() -> std::function<void()> {
    if (settle() >= 1 || credit_ >= 0 || !primal_.ready()) return nullptr;
    return [&] { earn(tuning.turn_seconds); };
  };
  prover_.afford = [&](Work bytes) {
    const double size = in_megabytes(bytes);
    if (size > tuning.huge_mb) {
      improve([&] {
        return prover_.bounds.has_schedule() &&
               watch_.seconds() < size * tuning.huge_seconds_per_mb;
      });
      settle();
      credit_ = 0;
    }
    earn((size - tuning.free_mb) * tuning.earned_seconds_per_mb);
  };
}

double Core::settle() {
  const double passed = watch_.seconds() - settled_;
  const double proving = passed - (primal_.seconds() - settled_primal_);
  settled_ += passed;
  settled_primal_ = primal_.seconds();

  const double share = share_();
  credit_ += share * passed - proving;
  return share;
}

void Core::improve(const std::function<bool()>& go_on) {
  try {
    while (go_on() && primal_.round()) continue;
  } catch (const Stopped&) {
    return;  // The prover's own budget tells it why.
  }
}

void Core::earn(double seconds) {
  improve([&] { return settle() < 1 && credit_ < seconds; });
}

}  // namespace samsp
