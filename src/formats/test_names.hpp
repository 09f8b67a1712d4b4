// The test types that a cell of a sheet names.
#pragma once

#include <map>

#include "model/instance.hpp"

namespace samsp {

class TestNames {
 public:
  explicit TestNames(const std::vector<TestType>& types);

  /// The one type that the cell names as a whole, or else those that it lists. Throws `InputError`
  /// if a name is unknown, or the cell has two readings.
  const std::vector<int>& types_in(const std::string& cell, const Origin& origin);
  bool knows(const std::string& cell) const;

 private:
  /// By its id, else by its label, and else by either in another letter case.
  std::optional<int> type_named(std::string_view name, const Origin& origin) const;
  std::vector<int> types_listed(std::string_view cell, const Origin& origin) const;

  const std::vector<TestType>& types_;
  /// By folded id and label.
  std::multimap<std::u32string, int> candidates_;
  std::size_t longest_name_ = 0;
  std::map<std::string, std::vector<int>> known_cells_;
};

}  // namespace samsp
