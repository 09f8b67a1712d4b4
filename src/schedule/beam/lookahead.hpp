// Keeps the beam out of dead ends, which otherwise look best: they have done the most work.
#pragma once

#include <span>
#include <vector>

#include "schedule/beam/phases.hpp"

namespace samsp::beam {

class Lookahead {
 public:
  explicit Lookahead(Phases& phases);

  /// False if these tests must miss a maximum lag, or may block each other's storages for good.
  bool promising(std::span<const Phase* const> open);

 private:
  bool meets_lags(std::span<const Phase* const> open);
  bool free_of_deadlock(std::span<const Phase* const> open) const;

  Phases& phases_;
  /// Answers by the sum of the threats' keys, in the lowest bit. Newer ones evict older.
  std::vector<std::uint64_t> answers_;
  int effort_ = 0;
  std::int64_t choices_ = 0;
};

}  // namespace samsp::beam
