#include "heuristic/use_sequence.hpp"

#include <algorithm>

namespace samsp {

UseSequence::Place UseSequence::after(Ticks time) const {
  return std::ranges::upper_bound(uses_, time, {},
                                  [](const Entry& each) { return each.span.begin; });
}

Ticks UseSequence::first_fit(const Entry& use) const {
  const Ticks length = use.span.end - use.span.begin;
  for (auto next = after(use.span.begin);; ++next) {
    Ticks start = use.span.begin;
    if (next != uses_.begin())
      start = std::max(start, next[-1].span.end + calendar_->changeover(next[-1].to, use.from));
    if (next == uses_.end() ||
        start + length + calendar_->changeover(use.to, next->from) <= next->span.begin)
      return start;
  }
}

Ticks UseSequence::last_fit(const Entry& use) const {
  const Ticks length = use.span.end - use.span.begin;
  for (auto next = after(use.span.begin);; --next) {
    Ticks start = use.span.begin;
    if (next != uses_.end())
      start =
          std::min(start, next->span.begin - calendar_->changeover(use.to, next->from) - length);
    if (next == uses_.begin() ||
        next[-1].span.end + calendar_->changeover(next[-1].to, use.from) <= start)
      return start;
  }
}

void UseSequence::forget_before(Ticks time) {
  if (const auto next = after(time); next != uses_.begin()) uses_.erase(uses_.begin(), next - 1);
}

}  // namespace samsp
