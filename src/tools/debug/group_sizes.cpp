#include "tools/debug/group_sizes.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "formats/json_text.hpp"
#include "formula/smt_writer.hpp"
#include "report/table.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

struct GroupSize {
  std::string name;
  std::int64_t variables = 0;
  std::int64_t assertions = 0;
  std::size_t bytes = 0;

  void add(const GroupSize& other) {
    variables += other.variables;
    assertions += other.assertions;
    bytes += other.bytes;
  }
};

/// Groups that share a name count as one.
std::vector<GroupSize> sizes_by_name(const Formula& formula) {
  std::vector<GroupSize> sizes;
  for (int index = 0; index < count_of(formula.groups()); ++index) {
    const Formula::ConstraintGroup& group = formula.groups()[index];
    auto size = std::ranges::find(sizes, group.name, &GroupSize::name);
    if (size == sizes.end()) size = sizes.insert(size, {group.name});
    size->add(
        {{}, group.variables, group.assertions, SmtWriter(formula).group(index).take().size()});
  }
  return sizes;
}

}  // namespace

std::string group_sizes_text(const Formula& formula) {
  std::vector<GroupSize> sizes = sizes_by_name(formula);
  GroupSize total{"Total"};
  for (const GroupSize& size : sizes) total.add(size);
  sizes.push_back(total);
  Table table{{{"Group"}, {"Variables", true}, {"Assertions", true}, {"Bytes", true}}};
  for (const GroupSize& size : sizes) {
    table.rows.push_back({size.name, std::to_string(size.variables),
                          std::to_string(size.assertions), std::to_string(size.bytes)});
  }
  return table_text(table);
}

std::string group_sizes_json(const Formula& formula) {
  nlohmann::ordered_json list = nlohmann::ordered_json::array();
  for (const GroupSize& size : sizes_by_name(formula)) {
    list.push_back({{"name", size.name},
                    {"variables", size.variables},
                    {"assertions", size.assertions},
                    {"bytes", size.bytes}});
  }
  return json_text({{"version", 1}, {"families", list}});
}

}  // namespace samsp
