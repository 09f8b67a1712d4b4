// What the parts of the query by starts share. In a cycle, a start is a phase within the period and
// a number of whole turns; elsewhere the phase is the start.
#pragma once

#include "certificate/script.hpp"
#include "certificate/tasks.hpp"

namespace samsp::certificate {

struct Variables {
  const Instance& instance;
  const Tasks& tasks;
  /// 0 unless it is a cycle.
  Time period = 0;
  Script script;

  Text phase(int node) const {
    return node == tasks.origin() ? "0" : fmt::format("start.{}", node);
  }
  Text turns(int node) const { return fmt::format("turns.{}", node); }
  Text start(int node) const {
    return period == 0 ? phase(node)
                       : fmt::format("(+ {} (* {} {}))", phase(node), period, turns(node));
  }
  Text takes(int node, int way) const {
    return tasks.all[node].ways.size() == 1 ? "true" : fmt::format("way.{}.{}", node, way);
  }
};

/// Capacities, packs, breaks, changeovers, arms and tubes.
void write_resource(Variables& variables, int resource);
void write_storage(Variables& variables, int storage);

}  // namespace samsp::certificate
