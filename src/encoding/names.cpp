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
      for (int step = 0; step < group.size(); ++step) {
        const int activity = test.activities[step];
        std::string name = short_symbol(type.activities[activity].id, activity);
        const bool is_end = group.steps[step].marks_end;
        starts_.push_back(
            fmt::format("{}.{}.{}.{}", is_end ? "end" : "start", type_name, test.copy + 1, name));
        if (is_end) name += ".end";
        nodes_.push_back(fmt::format("{}.{}.{}", type_name, test.copy + 1, name));
        if (&test != &group.tests.front()) continue;
        chains.push_back(test.copy == 0
                             ? fmt::format("{}.{}", type_name, name)
                             : fmt::format("{}.from{}.{}", type_name, test.copy + 1, name));
      }
      for (const int step : group.decisions) {
        std::vector<std::string>& options = options_.emplace_back();
        for (const Step& mode : group.steps[step].modes)
          options.push_back(
              short_symbol(type.activities[step].modes[mode.written].id, mode.written));
      }
    }
  }
  for (const char* name : {"origin", "makespan"}) {
    nodes_.emplace_back(name);
    starts_.emplace_back(name);
  }
}

}  // namespace samsp
