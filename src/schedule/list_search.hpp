// Searches over an activity list and the modes. The first list is a priority rule: by the latest
// start that the lags allow.
//
// A move takes an activity, and changes its mode or moves it past a rival for a resource. Where
// resources have room for several, each schedule is justified, by decoding it backward and then
// forward again (Valls, Ballestin and Quintanilla), and the search is genetic. Otherwise it
// anneals, mostly on the critical path.
#pragma once

#include "schedule/annealing.hpp"
#include "schedule/list_decoder.hpp"
#include "schedule/mode_budgets.hpp"
#include "schedule/population.hpp"

namespace samsp {

class ListSearch {
 public:
  /// Many small tests that stay in storages are placed far better whole.
  static bool suits(const Project& project, const Analysis& analysis);

  ListSearch(const Project& project, const Analysis& analysis, std::uint64_t seed);

  /// Goes on from this schedule's order and modes.
  void adopt(const Solution& solution, const Budget& budget);
  /// Places about so many activities, and at least one list. Returns any new best schedule.
  std::optional<Solution> run(std::int64_t effort, const Budget& budget);

 private:
  void try_start(const Budget& budget);
  void sort_trial(const Starts& starts, Direction direction);
  bool are_rivals(int one, int other) const;
  void move_in_list(int activity);
  void take(const Solution& solution);
  bool shake(int activity);
  void try_child(const Budget& budget);
  void try_move(const Budget& budget);
  /// Takes the trial if it costs at most so much.
  void try_list(double most, const Budget& budget);
  double evaluate(Ticks horizon, const Budget& budget);
  void find_critical_path();
  const Step& way_of(int activity) const;

  const Project& project_;
  ListDecoder decoder_;
  ModeBudgets budgets_;
  Random random_;
  /// The mean duration.
  double unit_;
  PenalisedObjective objective_;
  Cooling cooling_;
  bool justifies_;
  Population population_;
  /// By activity: its latest start, if all is to end by the lower bound.
  Starts urgencies_;
  bool is_first_ = true;

  ActivityList trial_;
  /// Of the trial.
  Solution solution_;
  Ticks makespan_ = 0;
  ActivityList current_;
  double cost_;
  std::vector<int> critical_;
  ActivityList cheapest_;
  double least_cost_;
  std::optional<Solution> record_;
};

}  // namespace samsp
