// The instance as a flat list of activities, and what follows from its lags alone. This folder is
// the code that a certificate's bound rests on. It reads the instance as written, and shares
// nothing with preprocessing or the encodings.
//
// Tests of one type are *interchangeable* if they agree in release, due time, deadline, weight and
// tube, and no plan binds them. Renaming them keeps a schedule valid and as good, so their first
// activities may be taken to start in order. Without modes, each activity's starts may be sorted
// among them: that keeps every lag and every use, and makes no objective worse.
#pragma once

#include <optional>
#include <vector>

#include "model/timeline.hpp"
#include "support/budget.hpp"

namespace samsp::certificate {

/// That no schedule has a value of at most `most`, or without that, that there is none at all. Only
/// schedules within the goal's cap count.
struct Claim {
  const Instance& instance;
  std::optional<Time> most;

  Criterion criterion() const { return instance.goal.first(); }
};

/// Beyond any time, and safe to add to.
constexpr Time never = 1'000'000'000'000'000'000;

struct Way {
  const Activity* needs = nullptr;
  Time duration = 0;
};

/// Its `start`, `end` and `way` mean nothing.
struct Task : Placed {
  /// Those that its plan leaves it.
  std::vector<Way> ways;
  Time shortest = 0;
  Time longest = 0;
  int tube = -1;
  /// The same activity of the copy before, if the starts of all their activities are sorted; or -1.
  int twin = -1;

  bool has_started() const { return planned != nullptr && planned->hold == Planned::Hold::kept; }
};

/// `to` starts at least `least` after `from` starts, or ends, less `to`'s duration if that counts.
struct Gap {
  int from = 0;
  int to = 0;
  Time least = 0;
  bool from_end = false;
  bool to_end = false;
};

/// The nodes are the tasks, test by test, and then time 0 and the makespan.
struct Tasks {
  explicit Tasks(const Claim& claim);

  int origin() const { return count_of(all); }
  int end() const { return origin() + 1; }
  /// Between the two starts, in any modes.
  Time least(const Gap& gap) const;

  std::vector<Task> all;
  /// Lags, releases, deadlines, the past, a kept order, the horizon and the order of copies.
  std::vector<Gap> gaps;
};

/// By node, the longest path from the source, or backward to it; `-never` where there is none.
/// Nothing if a cycle has a positive length.
std::optional<std::vector<Time>> longest_paths(const Tasks& tasks, const std::vector<Gap>& gaps,
                                               int source, bool is_backward, const Budget& budget);

}  // namespace samsp::certificate
