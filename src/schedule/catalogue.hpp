// The tests that are to be placed whole, with their templates.
#pragma once

#include <map>

#include "schedule/graph/sliding_left.hpp"
#include "schedule/job_template.hpp"
#include "support/random.hpp"

namespace samsp {

/// Most choices of modes, and most orders of its own uses, drawn for a kind of test.
constexpr int most_templates = 64;

/// Tests that can trade places.
struct TestKind {
  /// The group and the copy of each.
  std::vector<std::pair<int, int>> tests;
  /// One for each choice of modes, the quickest first. Where there would be many, the quickest
  /// modes and a random few.
  const std::vector<JobTemplate>* templates = nullptr;
  Ticks release = 0;
  Ticks deadline = far_off;
  WeightAndDue weighting;
  int tube = -1;

  Ticks length() const { return templates->empty() ? 0 : templates->front().length; }
};

/// Each test is small enough to be placed whole.
bool has_small_tests(const Project& project);

class Catalogue {
 public:
  /// Of the tests that are absent from `fixed`. The seed draws choices of modes, for each type
  /// alone.
  Catalogue(const Project& project, const Analysis& analysis, const PartialSolution& fixed,
            std::uint64_t seed, const Budget& budget);
  Catalogue(const Catalogue&) = delete;

  /// It holds the tests of `fixed`.
  Timetable timetable;
  std::vector<TestKind> kinds;
  /// -1 where no test is absent.
  std::vector<int> kind_of_group;

 private:
  TestKind kind_of(const Project& project, const Group& group,
                   const std::vector<TrackInterval>& intervals, std::uint64_t seed);

  /// Tests that differ only in their releases and deadlines share their templates.
  std::map<std::vector<std::int64_t>, std::vector<JobTemplate>> templates_;
};

}  // namespace samsp
