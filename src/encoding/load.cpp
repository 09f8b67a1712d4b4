#include "encoding/load.hpp"

#include <algorithm>

namespace samsp {
namespace {

/// The lags keep the only copies of the two holds apart.
bool never_together(const Context& context, const Hold* a, const Hold* b) {
  if (a == nullptr || b == nullptr || a->group != b->group || context.copies(*a) > 1) return false;
  const auto precedes = [&](const Hold& first, const Hold& second) {
    return first.end && second.begin &&
           distance(context.analysis.closures[first.group], *first.end, *second.begin) >= 0;
  };
  return precedes(*a, *b) || precedes(*b, *a);
}

/// Holds along one path of precedences become alternatives of one addend, which shortens diagrams
/// and adders and lets them propagate more (Bofill, Coll, Suy and Villaret).
std::vector<Addend> along_paths(const Context& context, const std::vector<Share>& shares) {
  std::vector<Addend> addends;
  std::vector<std::vector<const Hold*>> paths;
  for (const Share& share : shares) {
    const auto path = std::ranges::find_if(paths, [&](const auto& members) {
      return std::ranges::all_of(
          members, [&](const Hold* member) { return never_together(context, member, share.hold); });
    });
    if (path == paths.end()) {
      paths.push_back({share.hold});
      addends.push_back(share.addend);
    } else {
      path->push_back(share.hold);
      Addend& addend = addends[path - paths.begin()];
      addend.insert(addend.end(), share.addend.begin(), share.addend.end());
    }
  }
  return addends;
}

}  // namespace

void limit_load(const Context& context, const Facility& facility, std::vector<Share> shares,
                const std::string& stem) {
  Script& script = context.script;
  const bool storage =
      facility.kind == Facility::Kind::storage || facility.kind == Facility::Kind::minimum;
  Limit form = storage ? context.recipe.storage : context.recipe.resources;
  std::erase_if(shares, [](const Share& share) { return share.addend.empty(); });
  std::ranges::stable_sort(shares, {}, [](const Share& s) { return -s.addend.back().weight; });

  if (form != Limit::sum) {
    constexpr Amount small_capacity = 6;
    constexpr int small_diagram = 3000;
    constexpr int largest_diagram = 1'000'000;
    const SumLimit limit = simplified(script, along_paths(context, shares), facility.capacity);
    if (limit.addends.empty()) return;
    if (form == Limit::automatic && limit.bound <= small_capacity) form = Limit::totalizer;
    if (form == Limit::totalizer) {
      limit_by_totalizer(script, limit, stem);
      return;
    }
    const int most_nodes = form == Limit::diagram ? largest_diagram : small_diagram;
    if (limit_by_diagram(script, limit, stem, most_nodes)) return;
  }
  std::vector<Addend> addends;
  addends.reserve(shares.size());
  for (Share& share : shares) addends.push_back(std::move(share.addend));
  limit_by_sum(script, simplified(script, std::move(addends), facility.capacity));
}

}  // namespace samsp
