// Places one whole test in a timetable, where it first fits.
//
// A booking that does not fit moves its block past the obstacle, and the lags carry that to the
// other blocks, earlier ones too. Every move is forward and forced, so the first fit is found, at a
// cost that depends on the number of obstacles and not on the unit of time.
#pragma once

#include <algorithm>

#include "schedule/catalogue.hpp"

namespace samsp {

/// How a test departs from its first fit, so as to leave better gaps for those that follow.
struct Pacing {
  /// Which blocks start as late as they can, once the test's end is known.
  enum class Late { fillers, none, all, count };

  Late late = Late::fillers;
  /// If set, a short gap before the test's use of this track is rounded up to a multiple of this
  /// length, so that such uses can fill it.
  const Reservation* spacing = nullptr;
  /// A use that may share a unit waits up to so long for a pack, and else opens one that late.
  Ticks pack_wait = 0;
  /// The first template to try. If it `compares`, the next few too, and takes the one that ends
  /// first.
  int first_template = 0;
  bool compares = true;
  /// It compares all templates, and first by their starts.
  bool is_first_come = false;
};

struct PlacedTest {
  const TestKind* kind = nullptr;
  const JobTemplate* job = nullptr;
  /// By block.
  std::vector<Ticks> starts;

  Ticks at(Anchor anchor) const { return starts[anchor.block] + anchor.offset; }
  Span span(const JobTemplate::Booking& booking) const {
    return {at(booking.begin), at(booking.end)};
  }
  Ticks begin() const { return std::ranges::min(starts); }
  /// The latest of its blocks' starts plus this member: its end, or the makespan that it asks for.
  Ticks reach(Ticks JobTemplate::Block::*member) const;
  /// The latest start of a block that its deadlines allow.
  Ticks latest(int block) const;
  /// Writes its starts and modes, as the given test of the project.
  void enter(const Project& project, std::pair<int, int> test, Solution& solution) const;
};

class TestPlacer {
 public:
  /// False, with the timetable as it was, if the test fits nowhere. It may miss its deadline.
  bool place(const TestKind& kind, Ticks earliest, Pacing pacing, Timetable& timetable);
  /// The one that was placed last.
  const PlacedTest& test() const { return test_; }

 private:
  void push(Anchor anchor, Ticks time);
  bool fit();
  bool choose_template(Ticks earliest, const Pacing& pacing);
  bool wait_for_packs(Ticks wait);
  bool space_out(const Reservation& spacing);
  void delay(int block, Ticks makespan);
  bool book(bool pushes_on);
  bool finish(const Pacing& pacing);

  Timetable* timetable_ = nullptr;
  PlacedTest test_;
  PlacedTest other_;
  Ticks earliest_ = 0;
};

}  // namespace samsp
