// A way to narrow the gap in short rounds. `primal.cpp` has the table of them.
#pragma once

#include <memory>
#include <mutex>

#include "heuristic/serial_generation.hpp"
#include "search/oracle.hpp"

namespace samsp {

/// The latest order of groups that the prices suggest, for the order searches of all threads.
class OrderHint {
 public:
  void post(std::vector<int> groups);
  /// Nothing if `seen`, which it sets, counts all that were posted.
  std::optional<std::vector<int>> news(int& seen) const;

 private:
  mutable std::mutex mutex_;
  std::vector<int> groups_;
  int posted_ = 0;
};

/// What the heuristics of one thread share.
struct Workbench {
  /// Its budget ends when the bounds meet.
  const Oracle& oracle;
  const Analysis& analysis;
  std::uint64_t seed = 0;
  std::shared_ptr<OrderHint> hint = std::make_shared<OrderHint>();
  /// The heuristics' time so far.
  double seconds = 0;

  /// Returns the schedule with its copies in order.
  Found offer(Solution solution, const std::string& technique) const;
  Found offer(Starts starts, const std::string& technique) const {
    return offer(Solution{std::move(starts)}, technique);
  }
};

class Heuristic {
 public:
  virtual ~Heuristic() = default;
  /// It has something new to try.
  virtual bool ready() const = 0;
  /// It does the prover's work at less cost than a query.
  virtual bool urgent() const { return false; }
  /// Throws `Stopped`.
  virtual void round() = 0;
};

/// Each is null where it does not suit the project.
std::unique_ptr<Heuristic> priority_rules(const Workbench& bench);
std::unique_ptr<Heuristic> beam_search(const Workbench& bench);
std::unique_ptr<Heuristic> order_search(const Workbench& bench);
std::unique_ptr<Heuristic> list_search(const Workbench& bench);
std::unique_ptr<Heuristic> mode_search(const Workbench& bench);
std::unique_ptr<Heuristic> modulo_search(const Workbench& bench);
std::unique_ptr<Heuristic> unrolling(const Workbench& bench);
std::unique_ptr<Heuristic> feasibility(const Workbench& bench);
std::unique_ptr<Heuristic> price_bounds(const Workbench& bench);
std::unique_ptr<Heuristic> probes(const Workbench& bench);
std::unique_ptr<Heuristic> corridor_neighbourhood(const Workbench& bench);

std::unique_ptr<Heuristic> slice_neighbourhood(const Workbench& bench);
std::unique_ptr<Heuristic> stretch_neighbourhood(const Workbench& bench);
std::unique_ptr<Heuristic> tests_neighbourhood(const Workbench& bench);
std::unique_ptr<Heuristic> chain_neighbourhood(const Workbench& bench);

/// Tests are long, and the formulation that came second makes a far smaller query at this horizon.
bool rival_is_promising(const Oracle& oracle, const Analysis& analysis, Ticks horizon);

/// Keeps a schedule's beginning, or with `backward` its ending, and lets the solver redo the other
/// `width` ticks. That is where a beam, which is greedy, loses most.
void redo_end(const Oracle& oracle, const Found& draft, bool backward, Ticks width, double seconds);

}  // namespace samsp
