#include "presolve/contradiction.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/text.hpp"
#include "temporal/closure.hpp"

namespace samsp {

std::string describe_positive_cycle(const Project& project, const Group& group,
                                    const Budget& budget) {
  const Test& test = group.tests.front();
  const TestType& type = project.instance->types[test.type];
  const auto name = [&](int node) -> std::string {
    if (node < group.size())
      return (group.steps[node].marks_end ? "the end of " : "") +
             printable(type.activities[test.activities[node]].id);
    return node == group.start() ? "@start" : "@end";
  };
  std::vector<std::string> arcs;
  Time length = 0;
  for (const Arc& arc : positive_cycle(group.size() + 2, group.arcs, budget)) {
    arcs.push_back(
        fmt::format("{} -> {} ({:+})", name(arc.from), name(arc.to), project.scale.time(arc.lag)));
    length += project.scale.time(arc.lag);
  }
  return fmt::format("the precedences and lags of {} form a cycle of length {}: {}",
                     in_quotes(type.id), length, fmt::join(arcs, ", "));
}

}  // namespace samsp
