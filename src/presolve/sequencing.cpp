#include "presolve/sequencing.hpp"

#include <algorithm>

namespace samsp {
namespace {

/// How many copies ahead the closure looks. More would cost time and tighten little.
int closure_depth(const Group& group) {
  constexpr std::int64_t effort = 50'000'000;
  const std::int64_t nodes = group.size() + 2;
  const auto affordable =
      static_cast<int>(std::clamp<std::int64_t>(effort / (nodes * nodes * nodes), 1, 12));
  return std::min(group.copies() - 1, affordable);
}

Arc one_after_other(const Hold& first, const Hold& second, int shift) {
  return {first.end->step, second.begin->step, first.end->offset - second.begin->offset, shift};
}

class Sequencer {
 public:
  Sequencer(const Project& project, int group, const AnalysisOptions& options, Analysis& analysis,
            const Budget& budget)
      : index_(group),
        group_(project.groups[group]),
        options_(options),
        facilities_(analysis.facilities),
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
    for (Facility& facility : facilities_) {
      for (Hold* hold : own_holds(facility)) hold->length = length_of(*hold);
    }
    return true;
  }

 private:
  std::vector<Hold*> own_holds(Facility& facility) const {
    std::vector<Hold*> holds;
    for (Hold& hold : facility.holds) {
      if (hold.group == index_ && hold.bounded()) holds.push_back(&hold);
    }
    return holds;
  }

  Time length_of(const Hold& hold) const { return distance(closure_, *hold.begin, *hold.end); }

  bool may_space(const Facility& facility) const {
    return facility.kind == Facility::Kind::resource ? options_.space_on_resources
                                                     : options_.space_in_storages;
  }

  void close_across_copies() {
    closure_ = Closure(group_.size() + 2, arcs_, closure_depth(group_), budget_);
  }

  void add_spacing() {
    for (Facility& facility : facilities_) {
      for (Hold* hold : own_holds(facility)) {
        const Amount fit = (hold->batch < 0 ? facility.capacity : facility.room()) / hold->amount;
        if (!may_space(facility) || fit < 1 || fit >= group_.copies()) continue;
        hold->most_at_once = static_cast<int>(fit);
        arcs_.push_back(one_after_other(*hold, *hold, hold->most_at_once));
      }
    }
  }

  /// True if it added an arc.
  bool force_orders(int shift) {
    const std::size_t before = arcs_.size();
    for (Facility& facility : facilities_) {
      if (shift > 0 && !may_space(facility)) continue;
      const std::vector<Hold*> holds = own_holds(facility);
      for (const Hold* first : holds) {
        budget_.check();
        for (const Hold* second : holds) {
          if (closure_.contradictory()) return false;
          if (facility.excludes(*first, *second)) force_order(*first, *second, shift);
        }
      }
    }
    return arcs_.size() > before;
  }

  void force_order(const Hold& first, const Hold& second, int shift) {
    // A hold of no length excludes nothing.
    if ((&first == &second && shift == 0) || length_of(first) == 0 || length_of(second) == 0)
      return;
    if (distance(closure_, *first.begin, *second.end, shift) <= 0) return;
    const Arc arc = one_after_other(first, second, shift);
    if (closure_.length(arc.from, arc.to, shift) >= arc.lag) return;
    arcs_.push_back(arc);
    if (shift == 0) closure_.add(arc);
  }

  int index_;
  const Group& group_;
  const AnalysisOptions& options_;
  std::vector<Facility>& facilities_;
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
