#include "tools/explain/core.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "encoding/names.hpp"
#include "formula/smt_writer.hpp"
#include "formula/symbols.hpp"
#include "model/limits.hpp"

namespace samsp {
namespace {

/// From `offset` after a start on, the amount counts.
struct LoadChange {
  Term start;
  Ticks offset = 0;
  Amount amount = 0;
};

class CoreQuery {
 public:
  explicit CoreQuery(const Project& project) : instance_(*project.instance), project_(project) {}

  std::string text(const std::vector<Constraint>& constraints, std::optional<Time> horizon) && {
    const Names names(project_);
    formula_.open_group(
        "starts", "Starts. Each lies between time 0 and the makespan; copies start in order.");
    for (int node = 0; node <= project_.end(); ++node)
      starts_.push_back(formula_.declare_int(names.start(node)));
    const Term end = starts_[project_.end()];
    formula_.require(formula_.all_of({formula_.equal(origin(), 0), formula_.at_least(end, 0)}));
    if (horizon) formula_.require(formula_.at_most(end, ticks(*horizon).count()));
    for_each_activity([&](const Group& group, int copy, int step) {
      const Term start = starts_[group.activity(copy, step)];
      formula_.require(
          apart(copy > 0 ? starts_[group.activity(copy - 1, step)] : origin(), start, 0));
      formula_.require(apart(start, end, group.duration(step)));
    });
    for (int i = 0; i < count_of(constraints); ++i) {
      formula_.open_group("constraint", prose(describe(instance_, constraints[i])));
      formula_.require_named(fmt::format("constraint.{}", i),
                             formula_.all_of(atoms(constraints[i])));
    }
    return SmtWriter(formula_)
        .open(SmtWriter::Produce::cores)
        .body()
        .text(smt::check)
        .text(smt::get_core)
        .text(smt::exit)
        .take();
  }

 private:
  template <class Visit>
  void for_each_activity(Visit visit) const {
    for (const Group& group : project_.groups) {
      for (int i = 0; i < group.copies() * group.size(); ++i)
        visit(group, i / group.size(), i % group.size());
    }
  }

  Term origin() const { return starts_[project_.start()]; }
  Ticks ticks(Time time) const { return project_.scale.ticks(time); }

  Lit apart(Term from, Term to, Ticks lag) {
    return formula_.at_least(formula_.minus(to, from), lag.count());
  }

  std::vector<Lit> atoms(const Constraint& constraint) {
    using enum Constraint::Kind;
    if (constraint.kind == lag)
      return lag_atoms(constraint.index, instance_.types[constraint.index].lags[constraint.rank]);
    if (constraint.kind == release || constraint.kind == deadline) return entry_atoms(constraint);
    return load_atoms(constraint);
  }

  std::vector<Lit> lag_atoms(int type, const Lag& lag) {
    std::vector<Lit> atoms;
    for (const Group& group : project_.groups) {
      for (int copy = 0; copy < group.copies() && group.tests[0].type == type; ++copy) {
        const auto start = [&](int node) {
          if (node >= 0) return starts_[group.activity(copy, node)];
          return starts_[node == at_start ? project_.start() : project_.end()];
        };
        const Ticks offset = lag.from_end && lag.from >= 0 ? group.duration(lag.from) : 0;
        if (lag.min)
          atoms.push_back(apart(start(lag.from), start(lag.to), offset + ticks(*lag.min)));
        if (lag.max)
          atoms.push_back(apart(start(lag.to), start(lag.from), -offset - ticks(*lag.max)));
      }
    }
    return atoms;
  }

  std::vector<Lit> entry_atoms(const Constraint& constraint) {
    const Tests& entry = instance_.workload[constraint.index];
    int first = 0;
    for (int i = 0; i < constraint.index; ++i) {
      first += instance_.workload[i].type == entry.type ? instance_.workload[i].count : 0;
    }
    std::vector<Lit> atoms;
    for_each_activity([&](const Group& group, int copy, int step) {
      const Test& test = group.tests[copy];
      if (test.type != entry.type || test.copy < first || test.copy >= first + entry.count) return;
      const Term start = starts_[group.activity(copy, step)];
      atoms.push_back(
          constraint.kind == Constraint::Kind::release
              ? apart(origin(), start, ticks(entry.release))
              : apart(start, origin(), group.duration(step) - ticks(entry.deadline.value_or(0))));
    });
    return atoms;
  }

  /// Packs only widen the resource here, which is a relaxation.
  std::vector<Lit> load_atoms(const Constraint& constraint) {
    const bool resource = constraint.kind == Constraint::Kind::resource;
    const Amount sign = constraint.kind == Constraint::Kind::minimum ? -1 : 1;
    std::vector<LoadChange> changes{{origin()}};
    for_each_activity([&](const Group& group, int copy, int step) {
      const Term start = starts_[group.activity(copy, step)];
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
    std::vector<Lit> atoms;
    for (const LoadChange& peak : changes) {
      if (peak.amount < 0) continue;
      std::vector<Term> load;
      for (const LoadChange& change : changes) {
        load.push_back(formula_.choice(apart(change.start, peak.start, change.offset - peak.offset),
                                       change.amount, 0));
      }
      atoms.push_back(formula_.at_most(formula_.sum(load), room(constraint)));
    }
    return atoms;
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
  Formula formula_{{}, limits::query_bytes};
  std::vector<Term> starts_;
};

}  // namespace

std::optional<std::vector<Constraint>> unsat_core(const Instance& instance,
                                                  std::optional<Time> horizon, Portfolio& portfolio,
                                                  const Budget& budget) {
  constexpr int most_activities = 120;
  constexpr double most_seconds = 2;
  const Project project = expand(instance);
  if (project.activity_count > most_activities ||
      !project.features.within(rcpsp_cu | Feature::packs))
    return std::nullopt;
  const std::vector<Constraint> all = constraints_of(instance);
  const std::string script = CoreQuery(project).text(all, horizon);
  Reply reply;
  try {
    reply = portfolio.ask({"core", script}, budget.within(most_seconds)).reply;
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
