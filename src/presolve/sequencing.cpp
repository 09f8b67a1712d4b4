#include "presolve/sequencing.hpp"

#include <algorithm>

namespace samsp {
namespace {

/// Operations that a closure across copies may take.
constexpr int closure_effort = 50'000'000;
/// Copies ahead that the closure of a test's lags looks.
constexpr int deepest_closure = 12;

/// How many copies ahead the closure looks. More would cost time and tighten little.
int closure_depth(const Group& group) {
  const std::int64_t nodes = group.size() + 2;
  const auto affordable = static_cast<int>(
      std::clamp<std::int64_t>(closure_effort / (nodes * nodes * nodes), 1, deepest_closure));
  return std::min(group.copies() - 1, affordable);
}

Arc one_after_other(const Interval& first, const Interval& second, int shift) {
  return {first.end->step, second.begin->step, first.end->offset - second.begin->offset, shift};
}

class Sequencer {
 public:
  Sequencer(const Project& project, int group, const AnalysisOptions& options, Analysis& analysis,
            const Budget& budget)
      : index_(group),
        depth_(closure_depth(project.groups[group])),
        group_(project.groups[group]),
        options_(options),
        cumulatives_(analysis.cumulatives),
        arcs_(analysis.arcs[group]),
        closure_(analysis.closures[group]),
        budget_(budget) {}

  bool run() {
    add_spacing();
    while (options_.tight && force_orders(0) && !closure_.contradictory()) {
    }
    if (closure_.contradictory()) return false;
    if (group_.copies() > 1) {
      for (int step = 0; step < group_.size(); ++step) arcs_.push_back({step, step, 0, 1});
      close_across_copies();
      for (int shift = 1; options_.tight && shift <= closure_.depth(); ++shift) {
        if (force_orders(shift)) close_across_copies();
      }
    }
    drop_parallel_arcs(arcs_);
    for (Cumulative& cumulative : cumulatives_) {
      for (Interval* interval : own_intervals(cumulative)) interval->length = length_of(*interval);
    }
    return true;
  }

 private:
  std::vector<Interval*> own_intervals(Cumulative& cumulative) const {
    std::vector<Interval*> intervals;
    for (Interval& interval : intervals_of(cumulative, index_)) {
      if (interval.bounded()) intervals.push_back(&interval);
    }
    return intervals;
  }

  Ticks length_of(const Interval& interval) const {
    return distance(closure_, *interval.begin, *interval.end);
  }

  bool may_space(const Cumulative& cumulative) const {
    return cumulative.kind == Cumulative::Kind::resource ? options_.space_on_resources
                                                         : options_.space_in_storages;
  }

  void close_across_copies() { closure_ = Closure(group_.size() + 2, arcs_, depth_, budget_); }

  void add_spacing() {
    for (Cumulative& cumulative : cumulatives_) {
      for (Interval* interval : own_intervals(cumulative)) {
        const Amount fit =
            (interval->batch < 0 ? cumulative.capacity : cumulative.room()) / interval->amount;
        if (!may_space(cumulative) || fit < 1 || fit >= group_.copies()) continue;
        interval->most_at_once = static_cast<int>(fit);
        arcs_.push_back(one_after_other(*interval, *interval, interval->most_at_once));
      }
    }
  }

  /// True if it added an arc.
  bool force_orders(int shift) {
    const std::size_t before = arcs_.size();
    for (Cumulative& cumulative : cumulatives_) {
      if (shift > 0 && !may_space(cumulative)) continue;
      const std::vector<Interval*> intervals = own_intervals(cumulative);
      for (const Interval* first : intervals) {
        budget_.check();
        for (const Interval* second : intervals) {
          if (closure_.contradictory()) return false;
          if (cumulative.excludes(*first, *second)) force_order(*first, *second, shift);
        }
      }
    }
    return arcs_.size() > before;
  }

  void force_order(const Interval& first, const Interval& second, int shift) {
    // An interval of no length excludes nothing.
    if ((&first == &second && shift == 0) || length_of(first) == 0 || length_of(second) == 0)
      return;
    if (distance(closure_, *first.begin, *second.end, shift) <= 0) return;
    const Arc arc = one_after_other(first, second, shift);
    if (closure_.length(arc.from, arc.to, shift) >= arc.lag) return;
    arcs_.push_back(arc);
    if (shift == 0) closure_.add(arc);
  }

  int index_;
  int depth_;
  const Group& group_;
  const AnalysisOptions& options_;
  std::vector<Cumulative>& cumulatives_;
  std::vector<Arc>& arcs_;
  Closure& closure_;
  const Budget& budget_;
};

}  // namespace

bool add_implied_arcs(const Project& project, int group, const AnalysisOptions& options,
                      Analysis& analysis, const Budget& budget) {
  return Sequencer(project, group, options, analysis, budget).run();
}

}  // namespace samsp
