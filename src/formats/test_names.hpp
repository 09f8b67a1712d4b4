// The test types that a cell of a sheet names.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "model/instance.hpp"
#include "support/text.hpp"

namespace samsp {

class TestNames {
 public:
  explicit TestNames(const std::vector<TestType>& types);

  struct Listing {
    /// One for each test.
    std::vector<int> types;
    std::vector<std::string> unknown;
  };

  /// What the cell names as a whole, or else what it lists. Throws `InputError` if it has two
  /// readings.
  const Listing& listed_in(const std::string& cell, const Origin& origin);

  /// A hint at the nearest known name.
  std::string nearest(const std::string& name) const { return did_you_mean(name, names_); }

 private:
  /// By a code, an id or a label, in this order, and else by one of them in another letter case.
  std::vector<int> types_named(std::string_view name, const Origin& origin) const;
  Listing cut_into_names(std::string_view cell, const Origin& origin) const;

  enum Kind { code, id, label };
  struct Name {
    std::string text;
    Kind kind = id;
    int type = 0;
  };

  std::multimap<std::u32string, Name> by_folded_;
  std::vector<std::string> names_;
  std::size_t longest_name_ = 0;
  std::map<std::string, Listing> known_cells_;
};

}  // namespace samsp
