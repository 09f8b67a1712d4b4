#include "tools/certify/certify.hpp"

#include <algorithm>
#include <deque>

#include "model/features.hpp"
#include "tools/certify/multipliers.hpp"

namespace samsp {
namespace {

/// Factor by which each query by moments covers more of the two ends.
constexpr double ends_growth = 1.5;
/// Ticks at each end that the first query by moments covers.
constexpr int first_reach = 20;
/// Ticks for each task up to which a query by moments is tried.
constexpr int moments_per_task = 20;
/// Added to the tasks in that count, so that a small instance always gets one.
constexpr int spare_tasks = 150;
/// Tasks up to which the query by starts comes first.
constexpr int few_tasks = 40;
/// Unused room up to which the idle time of a load is counted.
constexpr int busy_slack = 48;
/// First patience with a query.
constexpr double first_query_seconds = 0.4;
/// Factor by which that grows.
constexpr double query_patience_growth = 5;
/// Times less patience with the less likely kind of query.
constexpr double second_choice_haste = 10;
/// Without a time limit, a certificate gets so many times the search's time.
constexpr double certifying_factor = 10;
/// Added to that time.
constexpr double least_search_seconds = 6;

using certificate::Argument;
using certificate::Claim;
using certificate::Facts;
using certificate::Moments;

/// The loads that leave little of their room unused.
std::set<std::string> busy_loads(const Facts& facts, Time horizon) {
  std::set<std::string> ids;
  for (const certificate::Load& load : facts.loads) {
    if (slack_of(load, horizon) <= busy_slack) ids.insert(load.id);
  }
  return ids;
}

/// With a busy load: ever more of the start-up and the wind-down, and last the whole.
std::deque<Argument> moment_queries(const Facts& facts) {
  const Time horizon = facts.latest.empty() ? certificate::never : facts.latest.back();
  std::deque<Argument> all;
  if (horizon > Time{moments_per_task} * (facts.tasks.origin() + spare_tasks)) return all;
  const std::set<std::string> busy = busy_loads(facts, horizon);
  for (Time reach = first_reach; !busy.empty() && 2 * reach < horizon;
       reach = static_cast<Time>(static_cast<double>(reach) * ends_growth) + 1)
    all.emplace_back(Moments{reach, horizon - reach, busy});
  all.emplace_back(Moments{0, 0, busy});
  return all;
}

/// The two kinds of query take turns, with ever more patience. A query by moments that has a model
/// gives way to the next.
std::optional<Argument> find_argument(const Claim& claim, Portfolio& portfolio,
                                      const SolveOptions& options, const Budget& budget,
                                      double& seconds) {
  const Facts facts(claim, budget);
  if (const auto counting = find_counting(claim, facts, budget)) return *counting;
  const bool is_cycle = claim.instance.goal.is_cycle();
  if (is_cycle && !claim.most) return std::nullopt;
  std::array<std::deque<Argument>, 2> kinds{
      moment_queries(facts),
      {certificate::Starts{is_cycle ? counted_bound(claim.instance, *claim.most, budget).second
                                    : certificate::Counting()}}};
  for (double patience = first_query_seconds; !kinds[0].empty() || !kinds[1].empty();
       patience *= query_patience_growth) {
    for (std::deque<Argument>& queries : kinds) {
      // Where there is a time index, starts get far only with few activities.
      const bool is_second =
          &queries != kinds.data() && !kinds[0].empty() && facts.tasks.origin() > few_tasks;
      for (; !queries.empty(); queries.pop_front()) {
        budget.check();
        const bool is_alone = kinds[0].empty() || kinds[1].empty();
        const Budget own =
            is_alone ? budget : budget.within(patience / (is_second ? second_choice_haste : 1));
        const Stopwatch watch;
        Verdict verdict = Verdict::unknown;
        try {
          verdict = judge(claim, facts, queries[0], asking(portfolio, options.jobs, own), own);
        } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): too large, or out of time.
        }
        seconds = watch.seconds();
        if (verdict == Verdict::unsat) return queries[0];
        if (verdict == Verdict::sat && !features_of(claim.instance).has(Feature::lapses))
          throw SolverError(
              "the plain query has a model where the search has claimed that there is no schedule. "
              "The bound is wrong, or a solver is; please report this");
        if (own.spent()) break;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

certificate::Ask asking(Portfolio& portfolio, int jobs, const Budget& budget) {
  return [&portfolio, jobs, budget](const std::string& name, const std::string& script) {
    return portfolio.ask({name, script, nullptr, jobs}, budget).reply.verdict;
  };
}

Claim claim_of(const Instance& asked, std::optional<Time> bound) {
  return {asked, bound ? std::optional(*bound - 1) : std::nullopt};
}

Certificate certify(const Instance& instance, const Result& result, const SolveOptions& options,
                    const Budget& budget) {
  const Budget whole =
      budget.is_timed()
          ? budget
          : budget.within(certifying_factor * (least_search_seconds + result.seconds));
  SolverOptions solvers = options.solver;
  if (solvers.keep) *solvers.keep /= "certificate";
  Portfolio portfolio(solvers);
  Certificate made{instance.goal, instance.now, instance.keeps_order, portfolio.names()};
  const std::vector<Score> scores = result.all_scores();
  for (const Score& score : scores) {
    const Instance asked = asked_in(instance, made, count_of(made.bounds));
    CertifiedBound& own = made.bounds.emplace_back();
    if (result.status != Status::infeasible) own.bound = score.bound;
    const bool goes_on = &score != &scores.back() && score.value == score.bound;
    try {
      own.argument = own.bound == 0
                         ? certificate::Counting()
                         : find_argument(claim_of(asked, own.bound), portfolio, options,
                                         goes_on ? whole.within(whole.seconds_left() / 2) : whole,
                                         own.seconds);
    } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): it then rests on the search.
    }
    if (!own.argument) own.seconds = result.seconds;
    if (!goes_on) break;
  }
  return made;
}

}  // namespace samsp
