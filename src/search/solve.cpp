#include "search/solve.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "search/automatic.hpp"
#include "search/loops.hpp"
#include "smtlib/terms.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

void run_search(const std::string& name, const Asker& asker) {
  constexpr Time paper_gap = 10;
  if (name == "auto") search_automatically(asker);
  if (name == "upward") search_upward(asker);
  if (name == "bisect") search_bisecting(asker, 1);
  if (name == "paper") {
    search_bisecting(asker, paper_gap);
    search_descending(asker);
  }
}

/// Returns why no schedule exists, in case that is the outcome.
std::string settle(const Asker& asker, const SolveOptions& options) {
  const Problem& problem = asker.problem;
  Standing& standing = asker.standing;
  for (const std::string& note : problem.notes()) standing.note(note);
  if (problem.contradiction()) {
    standing.set_range(-1, 1);
    return *problem.contradiction();
  }
  standing.set_range(problem.upper_bound(), problem.project().scale);
  standing.raise(problem.lower_bound(), "preprocessing");
  if (options.hint) {
    // Rounding to the project's scale may shorten a valid hint, and an invalid one does no harm.
    if (standing.offer(*options.hint, "earlier schedule")) {
      standing.offer(schedule_of(problem.project(), starts_of(problem.project(), *options.hint)),
                     "earlier schedule");
    }
  }
  if (!standing.settled()) run_search(options.search, asker);
  if (options.decide_within) return fmt::format("no schedule ends by {}", *options.decide_within);
  if (!standing.solver_found_one()) asker.ask_control();
  return fmt::format("no schedule ends by {}, and one would if any existed", problem.upper_bound());
}

}  // namespace

std::vector<std::string> search_names() { return {"auto", "upward", "bisect", "paper"}; }

Result solve(const Instance& instance, const SolveOptions& options, const Budget& budget,
             const Listener& listener) {
  const std::vector<std::string> searches = search_names();
  if (std::ranges::find(searches, options.search) == searches.end()) {
    throw InputError(fmt::format("--search takes {}, not {}{}", fmt::join(searches, ", "),
                                 in_quotes(options.search),
                                 did_you_mean(options.search, searches)));
  }
  std::string encoding = describe(recipe_for(options.encoding), options.encoding);
  Standing standing(instance, options, listener);
  Panel panel(options.solver);
  std::string reason;
  try {
    const Problem problem(instance, options.encoding, budget);
    encoding = problem.encoding_name();
    // A kept file should run on any solver as it is, unless the search itself calls for a dialogue.
    const bool live = !options.solver.keep || options.search == "paper";
    reason = settle({problem, standing, panel, budget, std::max(options.jobs, 1), live}, options);
  } catch (const Stopped& stop) {
    reason = budget.spent() ? budget.reason() : stop.what();
  } catch (const QueryTooLarge& error) {
    if (!standing.has_schedule()) throw;
    reason = budget.spent() ? budget.reason() : error.what();
  }
  Result result = standing.result(reason);
  result.encoding = encoding;
  result.search = options.search;
  return result;
}

}  // namespace samsp
