// Simulated annealing over an activity list and the modes.
//
// Most moves concern an activity on the critical path: it takes another mode, or moves in the list
// with all that must stay on its side. The budgets are repaired before a list is decoded.
#pragma once

#include <optional>
#include <vector>

#include "heuristic/appraisal.hpp"
#include "heuristic/modal/budgets.hpp"
#include "heuristic/modal/decoder.hpp"
#include "support/random.hpp"

namespace samsp::modal {

/// It leaves packs unused, and ignores lags from `@end`: the checker drops a schedule that breaks
/// one.
constexpr Features supports = one_run;

/// The project has something of real machines or an objective, and is no case for whole tests
/// alone.
bool suits(const Project& project, const Analysis& analysis);

class Walk {
 public:
  Walk(const Project& project, const Analysis& analysis, std::uint64_t seed);

  /// Activities placed so far.
  std::int64_t effort() const { return decoder_.effort(); }
  /// Goes on from a schedule that was found elsewhere.
  void adopt(const Solution& solution);
  /// Places about so many activities. Returns a schedule if it has found its best so far.
  std::optional<Solution> run(std::int64_t effort, const Budget& budget);

 private:
  int options_of(int decision) const { return option_counts_[decision]; }
  void repair(std::vector<int>& options, int kept);
  void move_in_list(int task);
  void shake();
  void try_plan(double most);
  void find_critical_tasks();
  void begin_epoch();

  const Tuning& tuning_;
  Decoder decoder_;
  Budgets budgets_;
  Random random_;
  std::vector<int> option_counts_;
  /// By task: those that stay before it in every list, and after.
  std::vector<std::vector<int>> before_;
  std::vector<std::vector<int>> after_;
  /// The mean duration, which is the unit of temperatures and penalties.
  double unit_ = 1;

  Plan current_;
  Plan trial_;
  Timetable timetable_;
  Timetable trial_timetable_;
  double cost_;
  std::vector<int> critical_;
  std::vector<char> dragged_;
  Plan cheapest_;
  double least_cost_;
  Appraisal appraisal_;
  /// The makespan comes first, so a long schedule can be given up early, and has a critical path.
  bool by_makespan_;
  std::optional<Solution> news_;

  std::int64_t moves_ = 0;
  double epoch_moves_ = 0;
};

}  // namespace samsp::modal
