#include "encoding/load.hpp"

#include <algorithm>

#include "support/tuning.hpp"

namespace samsp {
namespace {

/// Largest limit that is written as a totalizer.
constexpr int totalizer_capacity = 6;

/// Their guards or the lags keep the only copies of the two intervals apart.
bool never_together(const Context& context, const Interval* a, const Interval* b) {
  if (a == nullptr || b == nullptr || a->group != b->group || context.copies(*a) > 1) return false;
  if (a->guard.excludes(b->guard)) return true;
  const auto precedes = [&](const Interval& first, const Interval& second) {
    return first.end && second.begin &&
           distance(context.analysis.closures[first.group], *first.end, *second.begin) >= 0;
  };
  return precedes(*a, *b) || precedes(*b, *a);
}

/// Intervals along one path of precedences become alternatives of one addend, which shortens
/// diagrams and adders and lets them propagate more (Bofill, Coll, Suy and Villaret).
std::vector<Addend> along_paths(const Context& context, const std::vector<Share>& shares) {
  std::vector<Addend> addends;
  std::vector<std::vector<const Interval*>> paths;
  for (const Share& share : shares) {
    const auto path = std::ranges::find_if(paths, [&](const auto& members) {
      return std::ranges::all_of(members, [&](const Interval* member) {
        return never_together(context, member, share.interval);
      });
    });
    if (path == paths.end()) {
      paths.push_back({share.interval});
      addends.push_back(share.addend);
    } else {
      path->push_back(share.interval);
      Addend& addend = addends[path - paths.begin()];
      addend.insert(addend.end(), share.addend.begin(), share.addend.end());
    }
  }
  return addends;
}

}  // namespace

Limit form_of(const Configuration& configuration, const Cumulative& cumulative) {
  const bool storage =
      cumulative.kind == Cumulative::Kind::storage || cumulative.kind == Cumulative::Kind::minimum;
  return storage ? configuration.storage : configuration.resources;
}

void limit_load(const Context& context, const Cumulative& cumulative, std::vector<Share> shares,
                const std::string& stem) {
  Formula& formula = context.formula;
  Limit form = form_of(context.configuration, cumulative);
  std::erase_if(shares, [](const Share& share) { return share.addend.empty(); });
  std::ranges::stable_sort(shares, {}, [](const Share& s) { return -s.addend.back().weight; });

  if (form != Limit::sum) {
    const Tuning& tuning = *context.project.tuning;
    const SumLimit limit = simplified(formula, along_paths(context, shares), cumulative.capacity);
    if (limit.addends.empty()) return;
    if (form == Limit::automatic && limit.bound <= totalizer_capacity) form = Limit::totalizer;
    if (form == Limit::totalizer) {
      limit_by_totalizer(formula, limit, stem);
      return;
    }
    const int most_nodes = form == Limit::diagram ? tuning.budget_nodes : tuning.diagram_nodes;
    if (limit_by_diagram(formula, limit, stem, most_nodes)) return;
  }
  std::vector<Addend> addends;
  addends.reserve(shares.size());
  for (Share& share : shares) addends.push_back(std::move(share.addend));
  limit_by_sum(formula, simplified(formula, std::move(addends), cumulative.capacity));
}

}  // namespace samsp
