#include "formats/test_names.hpp"

#include <set>

#include "model/limits.hpp"
#include "model/validate.hpp"
#include "support/text.hpp"

namespace samsp {

TestNames::TestNames(const std::vector<TestType>& types) : types_(types) {
  for (int type = 0; type < count_of(types); ++type) {
    for (const std::string& name : {types[type].id, types[type].label}) {
      if (!name.empty()) candidates_.emplace(case_folded(name), type);
      longest_name_ = std::max(longest_name_, name.size());
    }
  }
}

std::optional<int> TestNames::type_named(std::string_view name, const Origin& origin) const {
  const auto [first, last] = candidates_.equal_range(case_folded(name));
  std::map<int, std::set<int>> by_rule;
  for (auto each = first; each != last; ++each) {
    const TestType& type = types_[each->second];
    const int rule = type.id == name                       ? 0
                     : type.label == name                  ? 1
                     : case_folded(type.id) == each->first ? 2
                                                           : 3;
    by_rule[rule].insert(each->second);
  }
  if (by_rule.empty()) return std::nullopt;
  const std::set<int>& best = by_rule.begin()->second;
  if (best.size() > 1)
    throw InputError(origin, in_quotes(name) + " names several test types; give the id of one");
  return *best.begin();
}

/// A name may hold a separator itself, so every way to cut the cell is tried.
std::vector<int> TestNames::types_listed(std::string_view cell, const Origin& origin) const {
  constexpr std::string_view separators = ",;|/+&\n";
  std::vector<int> cuts{-1};
  for (int at = 0; at < count_of(cell); ++at) {
    if (separators.find(cell[at]) != std::string_view::npos) cuts.push_back(at);
  }
  require_within_limit(count_of(cuts), limits::tests_in_cell, "tests in one cell", origin);
  cuts.push_back(count_of(cell));
  const auto part = [&](int from, int to) {
    return trimmed(cell.substr(cuts[from] + 1, cuts[to] - cuts[from] - 1));
  };
  // By cut: up to two ways to read all that stands before it.
  std::vector<std::set<std::vector<int>>> readings(cuts.size());
  readings[0] = {{}};
  int stuck = 0;
  for (int from = 0; from + 1 < count_of(cuts); ++from) {
    if (readings[from].empty()) continue;
    stuck = from;
    for (int to = from + 1; to < count_of(cuts) && part(from, to).size() <= longest_name_; ++to) {
      const std::optional<int> type = type_named(part(from, to), origin);
      if (!type && !part(from, to).empty()) continue;
      for (std::vector<int> types : readings[from]) {
        if (type) types.push_back(*type);
        if (readings[to].size() < 2) readings[to].insert(std::move(types));
      }
    }
  }
  if (readings.back().size() > 1)
    throw InputError(
        origin,
        in_quotes(cell) + " can be cut into tests in two ways; give their ids, or a row each");
  if (!readings.back().empty()) return *readings.back().begin();
  std::vector<std::string> known;
  for (const TestType& type : types_)
    known.insert(known.end(), {type.id, type.label.empty() ? type.id : type.label});
  const std::string_view name = did_you_mean(cell, known).empty() ? part(stuck, stuck + 1) : cell;
  throw InputError(origin, "unknown test " + in_quotes(name) + did_you_mean(name, known));
}

bool TestNames::knows(const std::string& cell) const {
  try {
    return type_named(cell, {}) || !types_listed(cell, {}).empty();
  } catch (const InputError&) {
    return false;
  }
}

const std::vector<int>& TestNames::types_in(const std::string& cell, const Origin& origin) {
  std::vector<int>& types = known_cells_[cell];
  if (!types.empty()) return types;
  const std::optional<int> whole = type_named(cell, origin);
  types = whole ? std::vector{*whole} : types_listed(cell, origin);
  if (types.empty()) throw InputError(origin, "the order names no test");
  return types;
}

}  // namespace samsp
