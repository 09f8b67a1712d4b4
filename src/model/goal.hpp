// What is minimised.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/numbers.hpp"

namespace samsp {

enum class Criterion { makespan, turnaround, tardiness, max_tardiness, late, period };

/// As `--objective` and results spell it.
const char* name_of(Criterion criterion);
/// Its values are times. Those of `late` are not.
constexpr bool is_timed(Criterion criterion) { return criterion != Criterion::late; }
/// It is made of what each test costs.
constexpr bool is_by_test(Criterion criterion) {
  return criterion != Criterion::makespan && criterion != Criterion::period;
}

/// A criterion is at most a value.
struct Cap {
  Criterion criterion = Criterion::makespan;
  Time most = 0;
};

struct Goal {
  /// One, or two of which the second is minimised among the optima of the first.
  std::vector<Criterion> criteria{Criterion::makespan};
  /// Binds every schedule. It is how a second criterion keeps to the optima of the first.
  std::optional<Cap> cap;

  Criterion first() const { return criteria.front(); }
  bool is_cycle() const { return first() == Criterion::period; }
  /// The makespan alone.
  bool is_plain() const { return criteria.size() == 1 && first() == Criterion::makespan && !cap; }
  bool involves(Criterion criterion) const;
  /// "tardiness,makespan".
  std::string text() const;
};

/// "that ends by time 59", "whose turnaround is at most 56".
std::string condition_text(Criterion criterion, const std::string& bound);

/// For the names of files: "h59" for a horizon, "p21" for a period, and else "late3".
std::string bound_label(Criterion criterion, Time bound);

/// The inverse of `Goal::text`. Throws `InputError`.
Goal parse_goal(std::string_view text);

}  // namespace samsp
