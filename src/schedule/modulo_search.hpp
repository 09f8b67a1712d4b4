// Iterative modulo scheduling (Rau): for one period, places test after test where it first fits
// among all repetitions. A test that fits nowhere is tried again with its blocks held back at
// random, and then takes the place of another.
#pragma once

#include "schedule/test_placer.hpp"

namespace samsp {

class ModuloSearch {
 public:
  /// The tests are small, and each takes out of a storage what it puts in.
  static bool suits(const Project& project, const Analysis& analysis);

  ModuloSearch(const Project& project, const Analysis& analysis, std::uint64_t seed,
               const Budget& budget);

  /// Gives up after so many tries to place a test. The period is a multiple of every clock's.
  std::optional<Solution> find(Ticks period, std::int64_t tries, const Budget& budget);

 private:
  const Project& project_;
  const Analysis& analysis_;
  Random random_;
  Catalogue catalogue_;
  TestPlacer placer_;
};

}  // namespace samsp
