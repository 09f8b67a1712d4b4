#include "tools/certify/audit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/limits.hpp"
#include "model/scoring.hpp"
#include "model/subproblem.hpp"
#include "solver/discovery.hpp"
#include "tools/certify/certify.hpp"
#include "tools/certify/multipliers.hpp"

namespace samsp {
namespace {

/// Least patience with a solver that is not the maker's.
constexpr double other_solver_seconds = 6;
/// Times the maker's time that is added to that.
constexpr double other_solver_factor = 10;
/// Times that patience which a bound gets without a time limit.
constexpr double audit_factor = 10;
/// For counting, after a claim has failed.
constexpr double recount_seconds = 3;

class Auditor {
 public:
  Auditor(Audit& audit, const SolveOptions& options, const Budget& budget, const Search& search)
      : audit_(audit), options_(options), budget_(budget), search_(search) {}

  ConfirmedBound confirm(int index) {
    const CertifiedBound& claimed = audit_.certificate.bounds[index];
    const Instance asked = asked_in(audit_.instance, audit_.certificate, index);
    // No criterion is ever below 0.
    if (claimed.bound == 0) return {0, "it cannot be less"};
    const double patience =
        other_solver_seconds + other_solver_factor * std::max(claimed.seconds, 0.0);
    const Budget budget = budget_.is_timed() ? budget_ : budget_.within(audit_factor * patience);
    try {
      const std::string how = claimed.argument ? by_argument(claim_of(asked, claimed.bound),
                                                             *claimed.argument, patience, budget)
                                               : by_search(index, budget);
      if (!how.empty()) return {claimed.bound, how};
    } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): it is then not confirmed.
    }
    // The claim has failed, so only a lower bound is looked for.
    const Time most = std::min(claimed.bound.value_or(limits::time) - 1,
                               audit_.bounds[index].value.value_or(limits::value));
    return {counted_bound(asked, most, Budget().within(recount_seconds)).first, "by counting alone",
            std::nullopt, budget.spent() ? "the time ran out" : "its argument does not hold"};
  }

 private:
  /// Another solver than the maker's comes first, but only with some patience.
  std::vector<SolverOptions> solver_turns() const {
    std::vector<SolverOptions> turns{options_.solver};
    if (!options_.solver.solvers.empty()) return turns;
    const std::vector<Solver> installed = installed_solvers();
    const auto other = std::ranges::find_if(installed, [&](const Solver& each) {
      return std::ranges::count(audit_.certificate.solvers, each.profile.name) == 0;
    });
    if (other != installed.end() && other != installed.begin())
      turns.insert(turns.begin(), options_.solver)->solvers = {other->profile.name};
    return turns;
  }

  /// Empty if it is not confirmed.
  std::string by_argument(const certificate::Claim& claim, const certificate::Argument& argument,
                          double patience, const Budget& budget) {
    const certificate::Facts facts(claim, budget);

    const auto* counting = std::get_if<certificate::Counting>(&argument);
    if (refutes(counting != nullptr ? *counting : certificate::Counting(), claim, facts))
      return "by counting";
    if (counting != nullptr) return "";
    const std::vector<SolverOptions> turns = solver_turns();
    for (const SolverOptions& turn : turns) {
      Portfolio portfolio(turn);
      const Budget own = &turn == &turns.back()
                             ? budget
                             : budget.within(std::min(patience, budget.seconds_left() / 3));
      Verdict verdict = Verdict::unknown;
      try {
        verdict = judge(claim, facts, argument, asking(portfolio, options_.jobs, own), own);
      } catch (const Stopped&) {
        budget.check();
      }
      if (verdict == Verdict::sat) break;
      if (verdict == Verdict::unknown) continue;
      const std::vector<std::string> names = portfolio.names();
      audit_.solvers.insert(names.begin(), names.end());
      return fmt::format(
          "by the plain query by {}, which {} refutes",
          std::holds_alternative<certificate::Moments>(argument) ? "moments" : "starts",
          fmt::join(names, " or "));
    }
    return "";
  }

  std::string by_search(int index, const Budget& budget) {
    const Certificate& certificate = audit_.certificate;
    Subproblem question(audit_.instance);
    question.with_goal({{certificate.goal.first()}});
    if (index > 0)
      question.among_optima(certificate.bounds[0].bound.value(), certificate.goal.criteria[1]);
    SolveOptions options = options_;
    options.decide_within = certificate.bounds[index].bound.value_or(limits::value + 1) - 1;
    const Result result = search_ ? search_(question.instance(), options, budget)
                                  : solve(question.instance(), options, budget);
    if (result.status != Status::infeasible) return "";
    audit_.assumes.insert("preprocessing");
    for (const WorkerRecord& each : result.workers) {
      if (each.name == "lagrangian" && each.raised > 0) audit_.assumes.insert("prices");
    }
    for (const QueryRecord& query : result.queries) {
      if (query.verdict_on_horizon() != Verdict::unsat) continue;
      audit_.assumes.insert("encoding");
      audit_.solvers.insert(query.solver);
    }
    return "by samsp's own search, run again";
  }

  Audit& audit_;
  const SolveOptions& options_;
  const Budget& budget_;
  const Search& search_;
};

/// Only the question gives the instance a past, or another time 0 than its orders have. The
/// schedule must keep to it, and changes nothing.
Instance load_question(const std::filesystem::path& file, LoadOptions load,
                       const std::filesystem::path& folder, const Certificate& certificate) {
  load.goal = certificate.goal;

  load.keeps_order = certificate.keeps_order;
  load.is_past_stated = true;
  if (certificate.has_plan()) load.from = folder / "plan.json";
  // As a sum, it cannot be taken for a time of day.
  if (certificate.now) load.now = fmt::format("0 + {}", *certificate.now);
  if (certificate.has_plan() && certificate.goal.is_cycle())
    throw InputError({(folder / "certificate.json").string()},
                     "a cycle has no past and no kept order");
  return load_instance(file, load);
}

void find_overclaims(Audit& audit, const ResultFile& read) {
  const Result& stored = read.result;
  const auto compare = [&](const char* file, int index, std::optional<Time> claimed) {
    const std::optional<Time> confirmed = audit.bounds[index].bound;
    if (!confirmed || (claimed && *claimed <= *confirmed)) return;
    audit.overclaims.push_back(claimed
                                   ? fmt::format("{} claims the bound {} on the {}", file, *claimed,
                                                 name_of(audit.certificate.goal.criteria[index]))
                                   : fmt::format("{} claims that there is no schedule", file));
    if (const std::string& failure = audit.bounds[index].failure; !failure.empty())
      audit.overclaims.back() += "; " + failure;
  };
  for (int index = 0; index < count_of(audit.certificate.bounds); ++index)
    compare("certificate.json", index, audit.certificate.bounds[index].bound);
  if (audit.is_valid() && !audit.instance.goal.is_cycle() &&
      stored.makespan != audit.check.makespan)
    audit.overclaims.emplace_back("result.json gives another makespan than its schedule has");
  if (audit.is_valid() && stored.lower_bound > audit.check.makespan)
    audit.overclaims.emplace_back("result.json has a lower_bound above its own makespan");
  if (read.time_zero != audit.instance.time_zero)
    audit.overclaims.emplace_back("result.json counts from another time 0 than the orders");
  if (stored.goal().criteria != audit.certificate.goal.criteria ||
      stored.now != audit.certificate.now || stored.keeps_order != audit.certificate.keeps_order) {
    audit.overclaims.emplace_back("result.json answers another question");
    return;
  }
  for (int index = 0; audit.is_valid() && index < count_of(audit.bounds); ++index) {
    const std::optional<Time> value = read.values[index];
    if (value && value != audit.bounds[index].value)
      audit.overclaims.push_back(fmt::format("result.json gives another {} than its schedule has",
                                             name_of(audit.certificate.goal.criteria[index])));
  }
  for (int index = 0; index < count_of(audit.certificate.bounds); ++index)
    compare("result.json", index,
            stored.status == Status::infeasible ? std::nullopt
                                                : std::optional(stored.all_scores()[index].bound));
  if (stored.status == Status::optimal && !audit.is_optimal() && audit.overclaims.empty())
    audit.overclaims.emplace_back("result.json claims that its schedule is optimal");
}

}  // namespace

bool Audit::is_optimal() const {
  return is_valid() && overclaims.empty() &&
         std::ranges::all_of(bounds,
                             [](const ConfirmedBound& each) { return each.value == each.bound; });
}

Audit audit_certificate(const std::filesystem::path& file, LoadOptions load,
                        const std::filesystem::path& folder, const SolveOptions& options,
                        const Budget& budget, const Search& search) {
  // GCC 12 destroys a defaulted member twice if a later member's initialiser throws.
  Audit audit;
  audit.certificate = read_certificate(folder);
  const ResultFile read = read_result(folder / "result.json");
  audit.instance = load_question(file, std::move(load), folder, audit.certificate);
  audit.bounds.resize(audit.certificate.goal.criteria.size());
  audit.has_schedule = read.has_schedule();
  audit.period = read.period;
  if (audit.has_schedule) {
    CheckedEntries checked = check_entries(audit.instance, read.entries, read.period);
    audit.check = std::move(checked.check);
    for (int index = 0; audit.is_valid() && index < count_of(audit.bounds); ++index)
      audit.bounds[index].value =
          values_of(audit.instance, checked.schedule.value(), audit.check.makespan)[index];
  }
  Auditor auditor(audit, options, budget, search);
  for (int index = 0; index < count_of(audit.certificate.bounds); ++index) {
    // A second bound speaks of the schedules that meet the first.
    if (index > 0 && (audit.bounds[0].bound != audit.certificate.bounds[0].bound ||
                      audit.bounds[0].value != audit.bounds[0].bound))
      break;
    const std::optional<Time> value = audit.bounds[index].value;
    audit.bounds[index] = auditor.confirm(index);
    audit.bounds[index].value = value;
    if (value && audit.bounds[index].bound.value_or(*value + 1) > *value)
      throw SolverError(
          "a bound has been confirmed that the valid schedule beats; a solver, or samsp, is wrong");
  }
  find_overclaims(audit, read);
  return audit;
}

}  // namespace samsp
