// The uses of a resource with changeovers, in order of time.
#pragma once

#include <vector>

#include "model/project.hpp"

namespace samsp {

/// A use fits only where it leaves room for the changeovers to both of its neighbours, so the
/// sequence is valid after every addition.
class UseSequence {
 public:
  struct Entry {
    Span span;
    int from = 0;
    int to = 0;
  };

  explicit UseSequence(const Calendar& calendar) : calendar_(&calendar) {}

  /// The first start from the use's own on at which it fits.
  Ticks first_fit(const Entry& use) const;
  /// The last one up to its own. It may be negative.
  Ticks last_fit(const Entry& use) const;
  void add(const Entry& use) { uses_.insert(after(use.span.begin), use); }
  void remove(const Entry& use) { uses_.erase(after(use.span.begin) - 1); }
  /// No later call may name an earlier time.
  void forget_before(Ticks time);

 private:
  using Place = std::vector<Entry>::const_iterator;

  Place after(Ticks time) const;

  const Calendar* calendar_;
  std::vector<Entry> uses_;
};

}  // namespace samsp
