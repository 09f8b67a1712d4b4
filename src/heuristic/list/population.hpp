// A genetic search over activity lists. Each member is a justified schedule, and its starts are its
// list. A child takes a stretch of time from one parent and the rest from the other.
#pragma once

#include "heuristic/list/decoder.hpp"
#include "heuristic/serial_generation.hpp"

namespace samsp::list {

class Population {
 public:
  Population(const Project& project, const Analysis& analysis, std::uint64_t seed);

  std::int64_t effort() const { return forward_.effort() + backward_.effort() + tries_; }
  /// Makes one new schedule, and may fail.
  std::optional<Found> breed(const Budget& budget);
  /// Takes in a schedule that was found elsewhere.
  void adopt(const Found& schedule);

 private:
  Ticks up_to(Ticks most) { return Ticks(random_.between(0, most.count())); }
  std::vector<Ticks> fresh_keys();
  std::vector<Ticks> crossed_keys();
  std::optional<Found> justified(const std::vector<Ticks>& keys, bool backward,
                                 const Budget& budget);

  const Tuning& tuning_;
  Decoder forward_;
  Decoder backward_;
  Random random_;
  std::vector<Ticks> urgencies_;
  Ticks critical_path_ = 1;
  std::vector<Found> members_;
  int size_;
  std::int64_t tries_ = 0;
  /// Children since the best member changed.
  std::int64_t idle_ = 0;
};

}  // namespace samsp::list
