#include "formats/test_names.hpp"

#include <set>

#include "model/limits.hpp"
#include "model/validate.hpp"

namespace samsp {

TestNames::TestNames(const std::vector<TestType>& types) {
  for (int type = 0; type < count_of(types); ++type) {
    const auto add = [&](std::string_view name, Kind kind) {
      if (!name.empty())
        by_folded_.emplace(case_folded(name), Name{names_.emplace_back(name), kind, type});
      longest_name_ = std::max(longest_name_, name.size());
    };
    add(types[type].id, id);
    add(types[type].label, label);
    for (const std::string_view each : split(types[type].codes, ' ')) add(each, code);
  }
}

std::vector<int> TestNames::types_named(std::string_view name, const Origin& origin) const {
  const auto [first, last] = by_folded_.equal_range(case_folded(name));
  std::map<std::pair<bool, Kind>, std::vector<int>> by_rank;
  for (auto each = first; each != last; ++each)
    by_rank[{each->second.text != name, each->second.kind}].push_back(each->second.type);
  if (by_rank.empty()) return {};
  const auto& [rank, types] = *by_rank.begin();
  // A code that stands several times is a panel.
  if (types.size() > 1 && rank.second != code)
    throw InputError(origin, in_quotes(name) + " names several test types; give the id of one");
  return types;
}

/// A name may hold a separator itself, so every way to cut the cell is tried, for the one that
/// leaves the fewest parts unknown.
TestNames::Listing TestNames::cut_into_names(std::string_view cell, const Origin& origin) const {
  std::vector<int> cuts{-1};
  for (int at = 0; at < count_of(cell); ++at) {
    if (std::string_view(",;|/+&\n").find(cell[at]) != std::string_view::npos) cuts.push_back(at);
  }
  require_within_limit(count_of(cuts), limits::tests_in_cell, "tests in one cell", origin);
  cuts.push_back(count_of(cell));
  // By cut: the best way to read all that stands before it, and whether another is as good.
  std::vector<std::optional<Listing>> best(cuts.size());
  std::vector<bool> is_tied(cuts.size());
  best[0].emplace();
  for (int to = 1; to < count_of(cuts); ++to) {
    for (int from = to - 1; from >= 0; --from) {
      const std::string_view part = trimmed(cell.substr(cuts[from] + 1, cuts[to] - cuts[from] - 1));
      const std::vector<int> types =
          part.size() <= longest_name_ ? types_named(part, origin) : std::vector<int>();
      if (types.empty() && from < to - 1) continue;
      Listing listing = *best[from];
      listing.types.insert(listing.types.end(), types.begin(), types.end());
      if (types.empty() && !part.empty()) listing.unknown.emplace_back(part);
      if (!best[to] || listing.unknown.size() < best[to]->unknown.size()) {
        best[to] = listing;
        is_tied[to] = is_tied[from];
      } else if (listing.unknown.size() == best[to]->unknown.size() &&
                 listing.types != best[to]->types) {
        is_tied[to] = true;
      }
    }
  }
  if (is_tied.back())
    throw InputError(
        origin,
        in_quotes(cell) + " can be cut into tests in two ways; give their ids, or a row each");
  return best.back()->types.empty() ? Listing{{}, {std::string(cell)}} : *best.back();
}

const TestNames::Listing& TestNames::listed_in(const std::string& cell, const Origin& origin) {
  if (const auto known = known_cells_.find(cell); known != known_cells_.end()) return known->second;
  const std::vector<int> whole = types_named(cell, origin);
  return known_cells_[cell] = whole.empty() ? cut_into_names(cell, origin) : Listing{whole};
}

}  // namespace samsp
