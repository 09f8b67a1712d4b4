// What `--keep-order` keeps: on each resource and storage, the order of the starts and ends as the
// earlier schedule timed them. At equal times ends come first, and other ties are free. An actual
// end is a fact and has no place in the order: after an overrun, it would lie behind what must wait
// for it.
#pragma once

#include <array>
#include <vector>

#include "model/instance.hpp"

namespace samsp {

struct KeptEvent {
  /// Type, copy and index.
  std::array<int, 3> activity{};
  bool is_end = false;
};

/// `second` comes no earlier than `first`. The starts of a pack follow each other both ways.
struct Succession {
  KeptEvent first;
  KeptEvent second;
  /// The id of the resource or storage.
  const std::string* place = nullptr;
};

/// Those from which all others follow. Empty unless the instance keeps its order.
std::vector<Succession> successions_of(const Instance& instance);

}  // namespace samsp
