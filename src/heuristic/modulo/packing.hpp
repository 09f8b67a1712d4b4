// Modulo scheduling: for one period, places test after test and block after block where it first
// fits among all repetitions. A test that fits nowhere is tried again with some blocks held back at
// random, and then takes the place of another.
//
// Taking a test out may bring together two uses whose changeover is too long, and a lone use is not
// held against itself. The checker drops such a cycle.
#pragma once

#include <optional>

#include "heuristic/modulo/ring.hpp"
#include "heuristic/order/repertoire.hpp"
#include "support/random.hpp"

namespace samsp::modulo {

/// It leaves packs unused.
constexpr Features supports = rcpsp_cu | Feature::packs | real_machines | Feature::repetition;

/// It is a cycle, in which each test takes out of a storage what it has put in.
bool suits(const Project& project, const Analysis& analysis);

class Packing {
 public:
  Packing(const Project& project, const Analysis& analysis, std::uint64_t seed,
          const Budget& budget);

  /// Begins afresh. The period is a multiple of every clock's.
  void open(Ticks period);
  /// One try to place a test. Returns the cycle once all are placed.
  std::optional<Solution> step();

 private:
  struct Placing {
    const order::Kind* kind = nullptr;
    std::pair<int, int> test;
    const order::Variant* variant = nullptr;
    /// By block.
    std::vector<Ticks> starts;
    std::vector<const order::Claim*> booked;

    Span span(const order::Claim& claim) const {
      return {starts[claim.begin.block] + claim.begin.offset,
              starts[claim.end.block] + claim.end.offset};
    }
  };

  Ticks shaken(const order::Outline& outline, int block, Span window);
  Ticks first_fit(const order::Outline& outline, int block, Span window) const;
  bool place(Placing& placing);
  void take_out(Placing& placing);

  const Project& project_;
  order::Repertoire repertoire_;
  Random random_;
  std::optional<Rings> rings_;
  /// The first `placed_` are in the rings.
  std::vector<Placing> tests_;
  int placed_ = 0;
  int failures_ = 0;
};

}  // namespace samsp::modulo
