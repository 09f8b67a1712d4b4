#include "schedule/modulo_search.hpp"

#include "support/tuning.hpp"

namespace samsp {

bool ModuloSearch::suits(const Project& project, const Analysis& analysis) {
  return project.activity_count > 0 && has_small_tests(project) &&
         std::ranges::all_of(analysis.tracks(), &Cumulative::is_bounded);
}

ModuloSearch::ModuloSearch(const Project& project, const Analysis& analysis, std::uint64_t seed,
                           const Budget& budget)
    : project_(project),
      analysis_(analysis),
      random_(seed),
      catalogue_(project, analysis, PartialSolution::none_of(project), random_, budget),
      placer_(*project.tuning) {}

std::optional<Solution> ModuloSearch::find(Ticks period, std::int64_t tries, const Budget& budget) {
  Timetable timetable(project_, analysis_, period);
  std::vector<const TestKind*> waiting;
  for (const TestKind& kind : catalogue_.kinds)
    waiting.insert(waiting.end(), kind.tests.size(), &kind);
  std::vector<PlacedTest> placed;
  std::vector<Ticks> delays;
  for (int failures = 0; !waiting.empty(); --tries) {
    budget.check();
    if (failures == 0) std::swap(waiting.back(), waiting[random_.below(count_of(waiting))]);
    const TestKind& kind = *waiting.back();
    if (tries <= 0 || kind.templates->empty()) return std::nullopt;
    const Pacing pacing{.late = Pacing::Late::none,
                        .first_template = random_.below(count_of(*kind.templates)),
                        .compares = false};
    delays.assign(failures > 0 ? kind.templates->front().size() : 0, 0);
    if (failures > 0) delays[0] = period.times(random_.fraction());
    if (failures > 1) delays[random_.below(count_of(delays))] = period.times(random_.fraction());
    if (placer_.place(kind, 0, pacing, timetable, delays)) {
      placed.push_back(placer_.test());
      waiting.pop_back();
      failures = 0;
    } else if (++failures % project_.tuning->setbacks == 0 && !placed.empty()) {
      std::swap(placed.back(), placed[random_.below(count_of(placed))]);
      for (const JobTemplate::Booking& each : placed.back().job->bookings)
        timetable.remove(each.use, placed.back().span(each));
      waiting.insert(waiting.begin(), placed.back().kind);
      placed.pop_back();
    }
  }
  if (!timetable.is_valid()) return std::nullopt;
  Solution solution = blank_solution(project_);
  solution.period = period;
  std::map<const TestKind*, int> entered;
  for (const PlacedTest& test : placed)
    test.enter(project_, test.kind->tests[entered[test.kind]++], solution);
  return solution;
}

}  // namespace samsp
