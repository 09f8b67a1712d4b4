// Which constraint holds each resource and storage, and which variables that takes. A refinement
// applies where its condition holds; elsewhere the sums (9) and (10) stay.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "encoding/paper/graph.hpp"

namespace samsp::paper {

/// An activity's demand on a resource, or its change to a storage's level: negative if it vacates.
struct Share {
  int activity = 0;
  Amount amount = 0;
};

/// A resource or a storage: the shares in effect add up to between `least` and `most`.
struct Load {
  std::string symbol;
  Limit form = Limit::sum;
  std::optional<Amount> least;
  Amount most = 0;
  std::vector<Share> shares;
};

/// An activity may have both kinds, where one of its loads falls back.
struct Variables {
  bool integer = false;
  bool boolean = false;
};

struct Plan {
  std::vector<Load> resources;
  std::vector<Load> storages;
  /// For (14) and (17): the pairs that share a resource and that the closure does not keep apart.
  std::vector<std::pair<int, int>> rivals;
  std::vector<Variables> running;  ///< X and x, by activity.
  std::vector<Variables> started;  ///< Y and y.
};

Plan plan_for(const Instance& instance, const Graph& graph, const Configuration& configuration,
              const Budget& budget, std::vector<std::string>& notes);

/// Of the query for a horizon that is at least the lower bound. Right within a small factor.
Work estimate_bytes(const Graph& graph, const Plan& plan, const Configuration& configuration,
                    Ticks horizon);

}  // namespace samsp::paper
