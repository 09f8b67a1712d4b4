#include "model/arm_search.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <set>
#include <tuple>

namespace samsp {
namespace {

class ArmSearch {
 public:
  ArmSearch(const ArmRules& rules, const std::vector<ArmUse>& uses)
      : rules_(rules), arms_(rules.arms) {
    for (const ArmUse& use : uses) uses_.push_back(&use);
    std::ranges::stable_sort(uses_, {}, [](const ArmUse* use) {
      return std::tuple(use->start, use->batch, use->arm < 0);
    });
    for (int index = 0; index < count_of(uses_); ++index)
      alike_from_ = uses_[index]->arm >= 0 ? index + 1 : alike_from_;
  }

  bool search(std::int64_t effort) {
    for (bool is_new = true; effort > 0; --effort) {
      const bool is_whole = path_.size() == uses_.size();
      if (is_whole && closes()) return true;
      const bool is_open = !is_whole && !(is_new && failed_.contains(situation()));
      if (is_open && is_new) untried_.push_back(fitting_arms());
      is_new = is_open && !untried_.back().empty();
      if (is_new) {
        take(untried_.back().back());
        untried_.back().pop_back();
        continue;
      }
      if (is_open) {
        failed_.insert(situation());
        untried_.pop_back();
      }
      if (path_.empty()) return false;
      take_back();
    }
    return false;
  }

  void take_first_ready() {
    while (!path_.empty()) take_back();
    while (path_.size() < uses_.size()) {
      const std::vector<int> fitting = fitting_arms();
      const auto ready = [&](const Arm& arm) { return ready_for(arm, next()); };
      if (next().arm >= 0)
        take(next().arm);
      else if (fitting.empty())
        take(static_cast<int>(std::ranges::min_element(arms_, {}, ready) - arms_.begin()));
      else
        take(fitting.back());
    }
  }

  void enter(std::vector<ArmUse>& uses) const {
    for (int index = 0; index < count_of(path_); ++index)
      uses[uses_[index] - uses.data()].arm = path_[index].first;
  }

 private:
  struct Arm {
    const ArmUse* first = nullptr;
    const ArmUse* last = nullptr;
    /// The members of the last pack.
    Amount load = 0;
  };
  /// All that the uses to come can tell of an arm.
  using Signature = std::array<Time, 7>;

  const ArmUse& next() const { return *uses_[path_.size()]; }

  bool can_join(const Arm& arm, const ArmUse& use) const {
    return arm.last != nullptr && use.batch >= 0 && arm.last->batch == use.batch &&
           arm.last->start == use.start && arm.load < rules_.pack;
  }

  Time ready_for(const Arm& arm, const ArmUse& use) const {
    if (arm.last != nullptr) return arm.last->end + rules_.changeover(arm.last->to, use.from);
    return rules_.initial < 0 ? 0 : rules_.changeover(rules_.initial, use.from);
  }

  bool closes() const {
    return rules_.period == 0 || std::ranges::all_of(arms_, [&](const Arm& arm) {
             return arm.first == nullptr ||
                    ready_for(arm, *arm.first) <= arm.first->start + rules_.period;
           });
  }

  Signature signature(const Arm& arm) const {
    if (arm.last == nullptr) return {-1};
    if (rules_.period == 0 && arm.last->end + rules_.longest_changeover <= next().start) return {};
    const bool is_cycle = rules_.period > 0;
    return {1,
            arm.last->end,
            arm.last->to,
            arm.last->batch,
            arm.load,
            is_cycle ? arm.first->start : 0,
            is_cycle ? arm.first->from : 0};
  }

  std::pair<int, std::vector<Signature>> situation() const {
    std::vector<Signature> all;
    all.reserve(arms_.size());
    for (const Arm& arm : arms_) all.push_back(signature(arm));
    if (count_of(path_) >= alike_from_) std::ranges::sort(all);
    return {count_of(path_), std::move(all)};
  }

  /// The best comes last: one whose pack it joins, or else the one that has waited least.
  std::vector<int> fitting_arms() const {
    const ArmUse& use = next();
    std::vector<int> fitting;
    for (int arm = rules_.arms - 1; arm >= 0; --arm) {
      if ((use.arm < 0 || use.arm == arm) &&
          (can_join(arms_[arm], use) || ready_for(arms_[arm], use) <= use.start))
        fitting.push_back(arm);
    }
    std::ranges::stable_sort(fitting, {}, [&](int arm) {
      return arms_[arm].last == nullptr ? -1 : arms_[arm].last->end;
    });
    return fitting;
  }

  void take(int index) {
    const ArmUse& use = next();
    Arm& arm = arms_[index];
    path_.emplace_back(index, arm);
    arm = {arm.first == nullptr ? &use : arm.first, &use, can_join(arm, use) ? arm.load + 1 : 1};
  }

  void take_back() {
    arms_[path_.back().first] = path_.back().second;
    path_.pop_back();
  }

  const ArmRules& rules_;
  std::vector<const ArmUse*> uses_;
  /// From this use on, none names its arm.
  int alike_from_ = 0;
  std::vector<Arm> arms_;
  /// For each use so far: its arm, and that arm as it was before.
  std::vector<std::pair<int, Arm>> path_;
  std::vector<std::vector<int>> untried_;
  std::set<std::pair<int, std::vector<Signature>>> failed_;
};

}  // namespace

bool search_arms(const ArmRules& rules, std::vector<ArmUse>& uses, std::int64_t effort) {
  ArmSearch search(rules, uses);
  const bool fits = search.search(effort + count_of(uses) + 1);
  if (!fits) search.take_first_ready();
  search.enter(uses);
  return fits;
}

}  // namespace samsp
