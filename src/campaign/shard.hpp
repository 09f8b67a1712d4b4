// One machine's share of a campaign.
#pragma once

#include <string_view>
#include <vector>

namespace samsp {

/// Runs are dealt round the shards like cards.
struct Shard {
  int number = 1;
  int count = 1;

  /// Those that it gets of the runs from 0 to `runs` - 1.
  std::vector<int> deal(int runs) const;
};

/// `K/N`. Throws `InputError`.
Shard parse_shard(std::string_view text);

}  // namespace samsp
