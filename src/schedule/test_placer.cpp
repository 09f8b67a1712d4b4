#include "schedule/test_placer.hpp"

namespace samsp {

/// Times, for each block, that a test may be in its own way.
constexpr int tries_per_block = 5;
/// Templates that a test tries for its earliest end.
constexpr int compared_templates = 4;
/// Uses below which a gap is rounded up to whole uses.
constexpr int spaced_uses = 3;

using Block = JobTemplate::Block;
using Booking = JobTemplate::Booking;

Ticks PlacedTest::reach(Ticks Block::*member) const {
  Ticks last = 0;
  for (int block = 0; block < job->size(); ++block)
    last = std::max(last, starts[block] + job->blocks[block].*member);
  return last;
}

Ticks PlacedTest::latest(int block) const {
  return std::min(kind->release + job->blocks[block].latest,
                  kind->deadline - job->blocks[block].length);
}

void PlacedTest::enter(const Project& project, std::pair<int, int> test, Solution& solution) const {
  const Group& group = project.groups[test.first];
  for (int step = 0; step < group.size(); ++step) {
    const int activity = group.activity(test.second, step);
    solution.starts[activity] = at(job->steps[step]);
    if (const int decision = group.steps[step].decision; decision >= 0)
      solution.modes[activity] = job->options[decision];
  }
}

void TestPlacer::push(Anchor anchor, Ticks time) {
  const Ticks start = time - anchor.offset;
  for (int block = 0; block < test_.job->size(); ++block)
    test_.starts[block] =
        std::max(test_.starts[block], start + test_.job->lag(anchor.block, block));
}

/// Clocks may chase the lags for ever, so it gives up after some misses of those.
bool TestPlacer::fit() {
  const JobTemplate& job = *test_.job;
  const int count = count_of(job.bookings);
  for (int misses = 0, before = -1; misses != before;) {
    for (int next = 0, fitting = 0; fitting < count; ++fitting) {
      const Booking& booking = job.bookings[next];
      next = next + 1 < count ? next + 1 : 0;
      const Span span = test_.span(booking);
      const Ticks time = timetable_->earliest(booking.use, span);
      if (time == span.begin) continue;
      if (time > far_off) return false;
      push(booking.begin, time);
      fitting = booking.is_rigid() ? 0 : -1;
    }
    before = misses;
    for (int block = 0; block < job.size(); ++block) {
      const Ticks time = job.blocks[block].allowed.next(test_.starts[block]);
      if (time == test_.starts[block]) continue;
      if (time >= far_off || ++misses > clock_misses) return false;
      push({block}, time);
    }
  }
  return true;
}

bool TestPlacer::choose_template(Ticks earliest, const Pacing& pacing) {
  const std::vector<JobTemplate>& templates = *test_.kind->templates;
  const int compared = pacing.is_first_come ? count_of(templates) : compared_templates;
  const int wanted = pacing.compares ? compared : 1;
  const auto rank = [&](const PlacedTest& test) {
    return std::pair(pacing.is_first_come ? test.begin() : 0, test.reach(&Block::tail));
  };
  int found = 0;
  for (int k = 0; k < count_of(templates) && found < wanted; ++k) {
    test_.job = &templates[(pacing.first_template + k) % count_of(templates)];
    test_.starts.clear();
    for (const Block& block : test_.job->blocks)
      test_.starts.push_back(std::max(test_.kind->release + block.earliest, earliest));
    for (int block = 0; block < test_.job->size(); ++block) push({block}, test_.starts[block]);
    if (!fit()) continue;
    if (templates.size() == 1) return true;
    if (found++ == 0 || rank(test_) < rank(other_)) other_ = test_;
  }
  if (found > 0) test_ = other_;
  return found > 0;
}

/// The wait counts from when the blocks before have the use ready, and ends by the deadline.
bool TestPlacer::wait_for_packs(Ticks wait) {
  const JobTemplate& job = *test_.job;
  for (const Booking& booking : job.bookings) {
    if (booking.use.batch < 0) continue;
    const int own = booking.begin.block;
    Ticks ready = std::max(earliest_, test_.kind->release + job.blocks[own].earliest);
    for (int block = 0; block < own; ++block)
      ready = std::max(ready, test_.starts[block] + job.lag(block, own));
    Ticks start = ready + wait;
    for (int block = 0; block < job.size(); ++block)
      start = std::min(start, test_.latest(block) - job.lag(own, block));
    if (start <= test_.starts[own]) continue;
    push(booking.begin, timetable_->next_pack(
                            booking.use, {test_.at(booking.begin), start + booking.begin.offset}));
    if (!fit()) return false;
  }
  return true;
}

bool TestPlacer::space_out(const Reservation& spacing) {
  for (const Booking& booking : test_.job->bookings) {
    if (booking.use.track != spacing.track || test_.span(booking).empty()) continue;
    const Ticks begin = test_.at(booking.begin);
    const Ticks gap = begin - timetable_->level_since(spacing.track, begin);
    const std::int64_t uses = gap / spacing.length;
    if (uses >= spaced_uses || gap == uses * spacing.length) continue;
    push(booking.begin, begin - gap + (uses + 1) * spacing.length);
    if (!fit()) return false;
  }
  return true;
}

/// Moves one block as late as the others, and the test's end, let it.
void TestPlacer::delay(int block, Ticks makespan) {
  const JobTemplate& job = *test_.job;
  const Ticks earliest = test_.starts[block];
  Ticks start = std::min(makespan - job.blocks[block].tail, test_.latest(block));
  for (int other = 0; other < job.size(); ++other) {
    if (other != block) start = std::min(start, test_.starts[other] - job.lag(block, other));
  }
  for (Ticks tried = forever; earliest < start && start < tried;) {
    tried = start;
    start = job.blocks[block].allowed.previous(start);
    for (const auto& [use, begin, end, may_meet_own] : job.bookings) {
      if (end.block != block || start <= earliest) continue;
      start =
          begin.block == block
              ? timetable_->latest(use, {start + begin.offset, start + end.offset}) - begin.offset
              : timetable_->fits_until(
                    use, {std::max(test_.at(begin), test_.at(end)), start + end.offset}) -
                    end.offset;
    }
  }
  test_.starts[block] = std::max(earliest, start);
}

/// Books all or none. With `pushes_on`, a booking that the test itself is in the way of moves on.
bool TestPlacer::book(bool pushes_on) {
  for (const Booking& booking : test_.job->bookings) {
    const Span span = test_.span(booking);
    const Ticks time = booking.may_meet_own ? timetable_->earliest(booking.use, span) : span.begin;
    if (time == span.begin) {
      timetable_->add(booking.use, span);
      continue;
    }
    for (const Booking* booked = &booking; booked != test_.job->bookings.data();) {
      --booked;
      timetable_->remove(booked->use, test_.span(*booked));
    }
    if (pushes_on) push(booking.begin, std::min(time, far_off));
    return false;
  }
  return true;
}

bool TestPlacer::place(const TestKind& kind, Ticks earliest, Pacing pacing, Timetable& timetable) {
  timetable_ = &timetable;
  test_.kind = &kind;
  earliest_ = earliest;
  // A template may fit among the other tests, and yet be in its own way.
  for (int left = count_of(*kind.templates); left > 0; --left) {
    if (!choose_template(earliest, pacing)) return false;
    if (finish(pacing)) return true;
    pacing.first_template = static_cast<int>(test_.job - kind.templates->data()) + 1;
    pacing.compares = false;
  }
  return false;
}

bool TestPlacer::finish(const Pacing& pacing) {
  if ((pacing.pack_wait > 0 && !wait_for_packs(pacing.pack_wait)) ||
      (pacing.spacing != nullptr && !space_out(*pacing.spacing)))
    return false;
  const JobTemplate& job = *test_.job;
  for (int tries = tries_per_block * job.size(); tries > 0; --tries) {
    other_.starts = test_.starts;
    const Ticks makespan = test_.reach(&Block::tail);
    for (int block = job.size() - 1; block >= 0 && pacing.late != Pacing::Late::none; --block) {
      if (pacing.late == Pacing::Late::all || job.blocks[block].only_fills) delay(block, makespan);
    }
    if (test_.starts != other_.starts && book(false)) return true;
    test_.starts = other_.starts;
    if (book(true)) return true;
    if (test_.reach(&Block::length) >= far_off || !fit()) return false;
  }
  return false;
}

}  // namespace samsp
