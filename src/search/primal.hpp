// The primal heuristics of one thread, and how they share its time.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "search/heuristic.hpp"

namespace samsp {

class Primal {
 public:
  /// Takes each heuristic that supports the project's features and suits it.
  Primal(const Oracle& oracle, const Analysis& analysis);

  /// A few priority-rule schedules. Throws `Stopped`, as `round` does.
  void first_schedule();
  /// Some heuristic has something new to try.
  bool ready() const;
  /// False, with nothing done, unless it is `ready`.
  bool round();

  /// It has more than priority rules and queries, and so deserves much of a single core.
  bool strong() const { return has("beam"); }
  bool has(const std::string& name) const;
  double seconds() const { return bench_.seconds; }

 private:
  struct Member {
    std::string name;
    double share = 1;
    std::unique_ptr<Heuristic> heuristic;
    double seconds = 0;
  };

  void run(Member& member);

  Workbench bench_;
  std::vector<Member> members_;
};

}  // namespace samsp
