#include "study/explain/core.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "encoding/names.hpp"
#include "model/limits.hpp"
#include "smtlib/script.hpp"
#include "smtlib/terms.hpp"

namespace samsp {
namespace {

/// From `offset` after a start on, the amount counts.
struct LoadChange {
  std::string start;
  Time offset = 0;
  Amount amount = 0;
};

class CoreQuery {
 public:
  explicit CoreQuery(const Project& project)
      : instance_(*project.instance), project_(project), names_(project) {}

  std::string text(const std::vector<Constraint>& constraints, std::optional<Time> horizon) const {
    Script script({}, limits::query_bytes);
    script.family("starts",
                  "Starts. Each lies between time 0 and the makespan; copies start in order.");
    script.declare_int("origin");
    script.declare_int("makespan");
    script.assert_term("(and (= origin 0) (>= makespan 0))");
    if (horizon) script.assert_term(fmt::format("(<= makespan {})", numeral(*horizon)));
    for_each_activity([&](const Group& group, int copy, int step) {
      const std::string start = names_.start(group.activity(copy, step));
      script.declare_int(start);
      script.assert_term(
          apart(copy > 0 ? names_.start(group.activity(copy - 1, step)) : "origin", start, 0));
      script.assert_term(apart(start, "makespan", group.duration(step)));
    });
    for (int i = 0; i < count_of(constraints); ++i) {
      script.family("constraint", prose(describe(instance_, constraints[i])));
      script.assert_term(fmt::format("(! {} :named constraint.{})",
                                     applied("and", terms(constraints[i]), "true"), i));
    }
    return "(set-option :produce-unsat-cores true)\n(set-logic QF_LIA)\n" + script.take_text() +
           "\n(check-sat)\n(get-unsat-core)\n(exit)\n";
  }

 private:
  template <class Visit>
  void for_each_activity(Visit visit) const {
    for (const Group& group : project_.groups) {
      for (int i = 0; i < group.copies() * group.size(); ++i)
        visit(group, i / group.size(), i % group.size());
    }
  }

  static std::string apart(const std::string& from, const std::string& to, Time lag) {
    return fmt::format("(>= (- {} {}) {})", to, from, numeral(lag));
  }

  std::vector<std::string> terms(const Constraint& constraint) const {
    using enum Constraint::Kind;
    if (constraint.kind == lag)
      return lag_terms(constraint.index, instance_.types[constraint.index].lags[constraint.lag]);
    if (constraint.kind == release || constraint.kind == deadline) return entry_terms(constraint);
    return load_terms(constraint);
  }

  std::vector<std::string> lag_terms(int type, const Lag& lag) const {
    std::vector<std::string> terms;
    for (const Group& group : project_.groups) {
      for (int copy = 0; copy < group.copies() && group.tests[0].type == type; ++copy) {
        const auto start = [&](int node) -> std::string {
          if (node >= 0) return names_.start(group.activity(copy, node));
          return node == at_start ? "origin" : "makespan";
        };
        const Time offset = lag.from_end && lag.from >= 0 ? group.duration(lag.from) : 0;
        if (lag.min) terms.push_back(apart(start(lag.from), start(lag.to), offset + *lag.min));
        if (lag.max) terms.push_back(apart(start(lag.to), start(lag.from), -offset - *lag.max));
      }
    }
    return terms;
  }

  std::vector<std::string> entry_terms(const Constraint& constraint) const {
    const Tests& entry = instance_.workload[constraint.index];
    int first = 0;
    for (int i = 0; i < constraint.index; ++i) {
      first += instance_.workload[i].type == entry.type ? instance_.workload[i].count : 0;
    }
    std::vector<std::string> terms;
    for_each_activity([&](const Group& group, int copy, int step) {
      const Test& test = group.tests[copy];
      if (test.type != entry.type || test.copy < first || test.copy >= first + entry.count) return;
      const std::string start = names_.start(group.activity(copy, step));
      terms.push_back(
          constraint.kind == Constraint::Kind::release
              ? apart("origin", start, entry.release)
              : apart(start, "origin", group.duration(step) - entry.deadline.value_or(0)));
    });
    return terms;
  }

  /// Packs only widen the resource here, which is a relaxation.
  std::vector<std::string> load_terms(const Constraint& constraint) const {
    const bool resource = constraint.kind == Constraint::Kind::resource;
    const Amount sign = constraint.kind == Constraint::Kind::minimum ? -1 : 1;
    std::vector<LoadChange> changes{{"origin"}};
    for_each_activity([&](const Group& group, int copy, int step) {
      const std::string start = names_.start(group.activity(copy, step));
      const Step& each = group.steps[step];
      for (const Demand& demand : each.demands) {
        if (!resource || demand.resource != constraint.index) continue;
        changes.insert(changes.end(),
                       {{start, 0, demand.amount}, {start, each.duration, -demand.amount}});
      }
      for (const Move& move : each.occupies) {
        if (!resource && move.storage == constraint.index)
          changes.push_back({start, 0, sign * move.amount});
      }
      for (const Move& move : each.vacates) {
        if (!resource && move.storage == constraint.index)
          changes.push_back({start, each.duration, -sign * move.amount});
      }
    });
    std::vector<std::string> terms;
    for (const LoadChange& peak : changes) {
      if (peak.amount < 0) continue;
      std::vector<std::string> load;
      load.reserve(changes.size());
      for (const LoadChange& change : changes) {
        load.push_back(fmt::format("(ite {} {} 0)",
                                   apart(change.start, peak.start, change.offset - peak.offset),
                                   numeral(change.amount)));
      }
      terms.push_back(
          fmt::format("(<= {} {})", applied("+", load, "0"), numeral(room(constraint))));
    }
    return terms;
  }

  Amount room(const Constraint& constraint) const {
    if (constraint.kind == Constraint::Kind::resource) {
      return instance_.resources[constraint.index].capacity *
             instance_.resources[constraint.index].pack;
    }
    const Storage& storage = instance_.storages[constraint.index];
    return constraint.kind == Constraint::Kind::storage
               ? storage.capacity - storage.initial
               : storage.initial - storage.minimum.value_or(0);
  }

  const Instance& instance_;
  const Project& project_;
  Names names_;
};

}  // namespace

std::optional<std::vector<Constraint>> unsat_core(const Instance& instance,
                                                  std::optional<Time> horizon, Panel& panel,
                                                  const Budget& budget) {
  constexpr int most_activities = 120;
  constexpr double most_seconds = 2;
  const Project project = expand(instance);
  if (project.activity_count > most_activities) return std::nullopt;
  const std::vector<Constraint> all = constraints_of(instance);
  const std::string script = CoreQuery(project).text(all, horizon);
  Reply reply;
  try {
    reply = panel.ask({"core", script}, budget.within(most_seconds)).reply;
  } catch (const SolverError&) {
    // Cores are optional in SMT-LIB, and only a short cut here: no verdict rests on this query.
    return std::nullopt;
  }
  if (reply.verdict != Verdict::unsat) return std::nullopt;
  std::vector<Constraint> core;
  for (int i = 0; i < count_of(all); ++i) {
    if (std::ranges::count(reply.core, fmt::format("constraint.{}", i)) > 0) core.push_back(all[i]);
  }
  return core;
}

}  // namespace samsp
