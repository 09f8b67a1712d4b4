// What the tasks hold of each resource and storage, and the windows in which they start.
//
// A use is held while its task runs. In a storage, an occupation and a vacation of the same amount
// that cannot come earlier are one *stay*. A storage counts here only if every vacation ends a
// stay, since then the stays alone never exceed its room. With packs, the room is the capacity
// times the pack, and what shares no unit counts as a whole one.
//
// A load also holds with its room and amounts divided by the least amount and rounded down. That is
// the load `ID/N`.
#pragma once

#include <string>
#include <vector>

#include "certificate/tasks.hpp"

namespace samsp::certificate {

/// From the start of one task to the end of another.
struct Hold {
  int first = 0;
  int last = 0;
  /// By way of the first task: how much, and for how long at least.
  std::vector<Amount> amounts;
  std::vector<Time> lengths;
  /// Only holds of one route can share a pack.
  std::string route;
};

struct Load {
  std::string id;
  Amount room = 0;
  std::vector<Hold> holds;
  /// The holds of one route and length that start together take a multiple of this. It is 1 unless
  /// each has one way, and there is no past.
  Amount pack = 1;
};

/// The room up to the horizon, less the work that the holds need at least.
Work slack_of(const Load& load, Time horizon);

/// All that counting and the query by moments build on.
struct Facts {
  Facts(const Claim& claim, const Budget& budget);

  /// It also has the gaps by which a copy waits for an earlier one to make room.
  Tasks tasks;
  std::vector<Load> loads;
  /// The gaps contradict each other, or one hold alone has no room. The windows then mean nothing.
  bool is_impossible = false;
  /// By node, but for a cycle. The latest start is `never` where nothing bounds it.
  std::vector<Time> earliest;
  std::vector<Time> latest;
};

}  // namespace samsp::certificate
