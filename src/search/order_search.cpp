// Annealing over the order of whole tests, from orders that rules and prices suggest.
#include <algorithm>

#include "check/checker.hpp"
#include "heuristic/order/annealing.hpp"
#include "search/heuristic.hpp"
#include "temporal/kept_order.hpp"

namespace samsp {
namespace {

/// The group of each test, by a key of its group and copy.
template <class Key>
std::vector<int> groups_by(const Project& project, Key key) {
  std::vector<std::pair<decltype(key(0, 0)), int>> tests;
  for (int g = 0; g < count_of(project.groups); ++g) {
    for (int copy = 0; copy < project.groups[g].copies(); ++copy)
      tests.emplace_back(key(g, copy), g);
  }
  std::ranges::sort(tests);
  std::vector<int> groups;
  groups.reserve(tests.size());
  for (const auto& [place, group] : tests) groups.push_back(group);
  return groups;
}

class OrderSearch final : public Heuristic {
 public:
  explicit OrderSearch(const Workbench& bench)
      : bench_(bench),
        project_(bench.oracle.project()),
        annealing_(project_, bench.analysis, bench.seed, bench.oracle.budget) {
    const auto length = [&](int g) {
      const Group& group = project_.groups[g];
      return bench.analysis.closures[g].length(group.start(), group.end());
    };
    if (project_.features.has(Feature::objectives) || project_.features.has(Feature::past))
      suggest_by_stakes();
    annealing_.suggest(groups_by(project_, [&](int g, int) { return -length(g); }));
    if (annealing_.kinds().size() == 1) return;
    std::vector<std::vector<double>> shares(project_.groups.size());
    for (int g = 0; g < count_of(shares); ++g) shares[g].resize(project_.groups[g].copies());
    for (const order::Kind& kind : annealing_.kinds()) {
      int rank = 0;
      for (const auto& [g, copy] : kind.tests)
        shares[g][copy] = (2.0 * rank++ + 1) / count_of(kind.tests);
    }
    annealing_.suggest(groups_by(project_, [&](int g, int copy) { return shares[g][copy]; }));
  }

  bool ready() const override { return annealing_.ready(); }

  void round() override {
    const Oracle& oracle = bench_.oracle;
    if (annealing_.kinds().size() > 1) {
      if (const auto groups = bench_.hint->news(hints_seen_)) annealing_.suggest(*groups);
    }
    std::optional<Solution> found =
        annealing_.run(oracle.tuning().order_round_effort, oracle.budget);
    if (!found) return;
    Starts& starts = found->starts;
    // A plan may be advice that no longer fits, and then the order is none to keep.
    if (project_.features.within(kept_order_supports) &&
        (!project_.features.has(Feature::past) ||
         check_schedule(*project_.instance, schedule_of(project_, *found)).valid()))
      starts = KeptOrder(project_, bench_.analysis, starts).earliest_from(Starts(starts.size()));
    bench_.offer(std::move(*found), "order search");
  }

 private:
  /// By the earliest due time, and by the most weight per time, as soon as each is released.
  void suggest_by_stakes() {
    const auto earliest_end = [&](int g, int copy) {
      return test_end(project_.groups[g], copy, bench_.analysis.heads);
    };
    const auto release = [&](int g) {
      const auto heads = bench_.analysis.heads.begin() + project_.groups[g].first_activity;
      return *std::min_element(heads, heads + project_.groups[g].size());
    };
    annealing_.suggest(groups_by(project_, [&](int g, int copy) {
      return std::pair(project_.groups[g].weighting.due.value_or(far_off), earliest_end(g, copy));
    }));
    if (annealing_.kinds().size() == 1) return;
    annealing_.suggest(groups_by(project_, [&](int g, int) {
      const auto weight = static_cast<double>(project_.groups[g].weighting.weight);
      return std::pair(release(g), -weight / (earliest_end(g, 0) - release(g) + 1).real());
    }));
  }

  const Workbench& bench_;
  const Project& project_;
  order::Annealing annealing_;
  int hints_seen_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> order_search(const Workbench& bench) {
  if (!order::suits(bench.oracle.project(), bench.analysis)) return nullptr;
  return std::make_unique<OrderSearch>(bench);
}

}  // namespace samsp
