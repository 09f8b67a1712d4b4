#include "tools/compare/disputes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "support/text.hpp"

namespace samsp {
namespace {

bool is_wrong(const ComparedRun& run) { return run.attempt.outcome == Attempt::Outcome::wrong; }

Verdict answer_at(const ComparedRun& run, int check) {
  return check < count_of(run.attempt.answers) && !is_wrong(run) ? run.attempt.answers[check]
                                                                 : Verdict::unknown;
}

void hold_against_models(std::span<ComparedRun> runs, const Comparison& comparison) {
  for (const ComparedRun& modeller : runs) {
    for (const int check : modeller.attempt.checked_models) {
      for (ComparedRun& run : runs) {
        if (answer_at(run, check) != Verdict::unsat) continue;
        run.attempt.outcome = Attempt::Outcome::wrong;
        run.attempt.reason = fmt::format("it said unsat, but a model of {} holds",
                                         in_quotes(comparison.solvers[modeller.solver].name));
      }
    }
  }
}

void find_disputes(std::span<ComparedRun> runs, const Comparison& comparison) {
  const int checks = count_of(comparison.files[runs[0].file].statuses);
  for (int check = 0; check < checks; ++check) {
    for (ComparedRun& run : runs) {
      const Verdict said = answer_at(run, check);
      const auto rival =
          std::ranges::find(runs, said == Verdict::sat ? Verdict::unsat : Verdict::sat,
                            [&](const ComparedRun& each) { return answer_at(each, check); });
      if (said == Verdict::unknown || rival == runs.end() || run.is_disputed) continue;
      run.is_disputed = true;
      run.attempt.reason = fmt::format(
          "it said {}{}, and {} said {}; nothing shows who is right", name_of(said),
          checks > 1 ? fmt::format(" at check {}", check + 1) : "",
          in_quotes(comparison.solvers[rival->solver].name), name_of(answer_at(*rival, check)));
    }
  }
}

}  // namespace

void hold_against_each_other(Comparison& comparison) {
  std::vector<ComparedRun>& all = comparison.runs;
  for (auto first = all.begin(); first != all.end();) {
    const std::span<ComparedRun> runs(
        first, std::ranges::upper_bound(all, first->file, {}, &ComparedRun::file));
    hold_against_models(runs, comparison);
    find_disputes(runs, comparison);
    comparison.files[first->file].is_disputed =
        std::ranges::any_of(runs, &ComparedRun::is_disputed);
    first += std::ssize(runs);
  }
}

}  // namespace samsp
