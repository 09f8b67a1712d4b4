#include "report/family_sizes.hpp"

#include <algorithm>

#include "formats/json_text.hpp"
#include "report/table.hpp"

namespace samsp {
namespace {

struct FamilySize {
  std::string name;
  std::int64_t variables = 0;
  std::int64_t assertions = 0;
  std::size_t bytes = 0;

  void add(const Family& family) {
    variables += family.variables;
    assertions += family.assertions;
    bytes += family.end - family.begin;
  }
};

/// Runs of the script that share a name count as one family.
std::vector<FamilySize> sizes_by_name(const std::vector<Family>& families) {
  std::vector<FamilySize> sizes;
  for (const Family& family : families) {
    auto size = std::ranges::find(sizes, family.name, &FamilySize::name);
    if (size == sizes.end()) size = sizes.insert(size, {family.name});
    size->add(family);
  }
  return sizes;
}

}  // namespace

std::string family_sizes_text(const std::vector<Family>& families) {
  std::vector<FamilySize> sizes = sizes_by_name(families);
  sizes.push_back({"Total"});
  for (const Family& family : families) sizes.back().add(family);
  Table table{{{"Family"}, {"Variables", true}, {"Assertions", true}, {"Bytes", true}}};
  for (const FamilySize& size : sizes) {
    table.rows.push_back({size.name, std::to_string(size.variables),
                          std::to_string(size.assertions), std::to_string(size.bytes)});
  }
  return table_text(table);
}

std::string family_sizes_json(const std::vector<Family>& families) {
  nlohmann::ordered_json list = nlohmann::ordered_json::array();
  for (const FamilySize& size : sizes_by_name(families)) {
    list.push_back({{"name", size.name},
                    {"variables", size.variables},
                    {"assertions", size.assertions},
                    {"bytes", size.bytes}});
  }
  return json_text({{"version", 1}, {"families", list}});
}

}  // namespace samsp
