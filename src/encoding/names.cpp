#include "encoding/names.hpp"

#include <fmt/format.h>

#include "formula/symbols.hpp"

namespace samsp {
namespace {

/// A very long id is cut short; its index keeps it apart from the others.
std::string short_symbol(const std::string& id, int index) {
  constexpr std::size_t longest = 60;
  const std::string whole = symbol(id.substr(0, longest + 1));
  return whole.size() <= longest ? whole
                                 : fmt::format("{}~{}", whole.substr(0, longest), index + 1);
}

}  // namespace

Names::Names(const Project& project) {
  for (const Group& group : project.groups) {
    std::vector<std::string>& chains = chains_.emplace_back();
    for (const Test& test : group.tests) {
      const TestType& type = project.instance->types[test.type];
      const std::string type_name = short_symbol(type.id, test.type);
      for (const int activity : test.activities) {
        const std::string name = short_symbol(type.activities[activity].id, activity);
        nodes_.push_back(fmt::format("{}.{}.{}", type_name, test.copy + 1, name));
        if (&test != &group.tests.front()) continue;
        chains.push_back(test.copy == 0
                             ? fmt::format("{}.{}", type_name, name)
                             : fmt::format("{}.from{}.{}", type_name, test.copy + 1, name));
      }
    }
  }
  nodes_.emplace_back("origin");
  nodes_.emplace_back("makespan");
}

std::string Names::start(int node) const {
  return node < count_of(nodes_) - 2 ? "start." + nodes_[node] : nodes_[node];
}

}  // namespace samsp
