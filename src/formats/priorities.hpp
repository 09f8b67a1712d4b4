// What the words in a column of priorities weigh.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace samsp {

class Priorities {
 public:
  /// Each of the user's own is `WORD=WEIGHT`. Throws `InputError`.
  explicit Priorities(const std::vector<std::string>& own);

  /// In any letter case. Throws `InputError` for a word that it does not know.
  Amount weight_of(const std::string& word, const Origin& origin) const;

 private:
  std::map<std::u32string, Amount> weights_;
};

}  // namespace samsp
