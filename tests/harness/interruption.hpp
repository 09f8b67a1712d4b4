// A turn that ends when a test says so.
#pragma once

#include <functional>

#include "solver/portfolio.hpp"

namespace samsp::test {

class Interruption final : public Turn {
 public:
  /// `work` runs while a solver is suspended.
  Interruption(std::function<bool()> is_due, std::function<void()> work)
      : is_due_(std::move(is_due)), work_(std::move(work)) {}

  bool is_over() const override { return is_due_(); }
  void yield(Work bytes) override {
    if (bytes == 0) work_();
  }

 private:
  std::function<bool()> is_due_;
  std::function<void()> work_;
};

}  // namespace samsp::test
