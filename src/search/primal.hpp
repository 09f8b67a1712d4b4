// The heuristics of one thread. Each gets time by what it has lately gained per second.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "search/heuristic.hpp"

namespace samsp {

/// Which threads run a heuristic.
struct Duties {
  /// The thread of the prover that raises the lower bound.
  bool bounds = true;
  /// The thread that the first schedules come from.
  bool schedules = true;
};

class Primal {
 public:
  /// Takes each heuristic that supports the project's features and suits it.
  Primal(Oracle oracle, const Analysis& analysis, Duties duties, std::uint64_t seed,
         std::shared_ptr<OrderHint> hint);
  Primal(const Primal&) = delete;
  Primal& operator=(const Primal&) = delete;

  /// A few priority-rule schedules. Throws `Stopped`, as `round` does.
  void first_schedule();
  /// Some heuristic has something new to try.
  bool ready() const;
  /// Some heuristic is to go before any query. Beside other threads, only that one then runs.
  bool urgent() const;
  /// False, with nothing done, unless it is `ready`.
  bool round();

  /// It places whole tests, and so deserves much of a single core.
  bool strong() const { return has(beam_search) || has(order_search) || has(modulo_search); }
  double seconds() const { return bench_.seconds; }

 private:
  using Maker = std::unique_ptr<Heuristic> (*)(const Workbench&);

  struct Member {
    Maker make = nullptr;
    double weight = 1;
    std::unique_ptr<Heuristic> heuristic;
    /// Its time so far, each second divided by its share then. The least goes next.
    double clock = 0;
    /// Horizons closed and seconds spent. Both fade.
    double gain = 0;
    double seconds = 0;
  };

  bool has(Maker make) const;
  bool may_run(const Member& member) const;
  double share_of(const Member& member) const;
  void run(Member& member);

  Oracle oracle_;
  Workbench bench_;
  Duties duties_;
  Ticks closed_ = 0;
  std::vector<Member> members_;
};

}  // namespace samsp
