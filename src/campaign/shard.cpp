#include "campaign/shard.hpp"

#include <charconv>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace samsp {

std::vector<int> Shard::deal(int runs) const {
  std::vector<int> own;
  for (int run = 0; run < runs; ++run) {
    if (run % count == number - 1) own.push_back(run);
  }
  return own;
}

Shard parse_shard(std::string_view text) {
  const auto whole = [](std::string_view digits) {
    int number = 0;
    const char* end = digits.data() + digits.size();
    return std::from_chars(digits.data(), end, number).ptr == end ? number : 0;
  };
  const std::size_t slash = text.find('/');
  if (slash != std::string_view::npos) {
    const Shard shard{whole(text.substr(0, slash)), whole(text.substr(slash + 1))};
    if (shard.number >= 1 && shard.number <= shard.count) return shard;
  }
  throw InputError("--shard takes K/N with K from 1 to N, not " + in_quotes(text));
}

}  // namespace samsp
