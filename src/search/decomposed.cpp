#include "search/decomposed.hpp"

#include <fmt/format.h>

#include "check/checker.hpp"
#include "presolve/decomposition.hpp"

namespace samsp {
namespace {

/// Tells what happens to the last part as what happens to the whole workload.
class Retelling {
 public:
  Retelling(const Instance& instance, const TimeDecomposition& parts, const Result& early)
      : instance_(instance), parts_(parts), early_(early) {}

  BoundsRecord operator()(BoundsRecord bounds) const {
    bounds.seconds += early_.seconds;
    bounds.lower += parts_.time;
    if (bounds.upper) *bounds.upper += parts_.time;
    return bounds;
  }

  QueryRecord operator()(QueryRecord query) const {
    query.horizon += parts_.time;
    return query;
  }

  Result operator()(Result result) const {
    for (BoundsRecord& bounds : result.bounds) bounds = (*this)(bounds);
    for (QueryRecord& query : result.queries) query = (*this)(query);
    result.seconds += early_.seconds;
    result.lower_bound += parts_.time;
    if (result.status == Status::infeasible)
      result.reason = fmt::format("for the tests from time {} on, and counting from then, {}",
                                  parts_.time, result.reason);
    if (!result.schedule) return result;
    Schedule whole;
    parts_.earlier.embed(*early_.schedule, whole);
    parts_.last.embed(*result.schedule, whole);
    result.schedule = std::move(whole);
    *result.makespan += parts_.time;
    const Check check = check_schedule(instance_, *result.schedule);
    invariant(check.valid() && check.makespan == result.makespan, "the parts do not meet");
    return result;
  }

  /// Calls the listener, if there is one, with the arguments retold.
  template <class Call>
  Call to(const Call& call) const {
    if (!call) return nullptr;
    return [this, &call](const auto&... arguments) { call((*this)(arguments)...); };
  }
  const std::string& operator()(const std::string& text) const { return text; }

 private:
  const Instance& instance_;
  const TimeDecomposition& parts_;
  const Result& early_;
};

}  // namespace

std::optional<Result> solve_decomposed(const Instance& instance, const SolveOptions& options,
                                       const Tuning& tuning, const Budget& budget,
                                       const Listener& listener) {
  // Kept files, and answers about one horizon, are to be of the instance as it was given.
  if (options.solver.keep || options.decide_within || options.hint || !instance.goal.is_plain() ||
      !instance.plan_file.empty())
    return std::nullopt;
  const std::optional<TimeDecomposition> parts = decompose_in_time(instance, tuning, budget);
  if (!parts) return std::nullopt;
  SolveOptions deciding = options;
  deciding.decide_within = parts->time;
  Listener watching;
  if (listener.overdue)
    watching.overdue = [&](const Result& result) { listener.overdue({.reason = result.reason}); };
  const Result early =
      solve(parts->earlier.instance(), deciding,
            parts->certain ? budget : budget.within(tuning.split_seconds), watching);
  if (parts->certain && early.status == Status::infeasible) {
    Result result = early;
    result.reason = fmt::format("for the tests before time {}, {}", parts->time, early.reason);
    return result;
  }
  if (!early.schedule) return std::nullopt;
  if (listener.note)
    listener.note(fmt::format("only the tests from time {} on decide the makespan", parts->time));
  const Retelling retell(instance, *parts, early);
  return retell(solve(parts->last.instance(), options, budget,
                      {listener.note, retell.to(listener.query), retell.to(listener.bounds),
                       retell.to(listener.overdue)}));
}

}  // namespace samsp
