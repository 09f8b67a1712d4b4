#include "encoding/paper/paper.hpp"

#include "encoding/paper/groups.hpp"

namespace samsp {
namespace {

class PaperFormulation final : public Formulation {
 public:
  PaperFormulation(const Project& project, const Names& names, const Configuration& configuration,
                   const Budget& budget)
      : names_(names),
        configuration_(configuration),
        graph_(paper::graph_of(project, configuration, budget, findings_.notes)) {
    if (graph_.closure.contradictory()) {
      findings_.contradiction = "the minimum lags form a cycle of positive length";
      return;
    }
    findings_.lower_bound = graph_.lower_bound();
    plan_ = paper::plan_for(*project.instance, graph_, configuration, budget, findings_.notes);
  }

  const Findings& findings() const override { return findings_; }

  Estimate estimate(const Request& request) const override {
    const Ticks horizon = request.bound;
    return {refutes(horizon) ? 0 : paper::estimate_bytes(graph_, plan_, configuration_, horizon),
            [this](Query& query) { encode(query); }};
  }

 private:
  void encode(Query& query) const {
    Formula& formula = query.formula;
    const Ticks horizon = query.request.bound;
    paper::Draft draft{formula, names_, graph_, plan_, horizon, query.starts};
    query.tighten = [](Query& open, Ticks lower) {
      return std::vector{open.formula.at_most(open.starts.back(), lower.count())};
    };
    paper::declare_starts(draft);
    if (refutes(horizon)) {
      formula.open_group("(2) windows", "(2) The minimum lags leave a start no window.");
      formula.clause({});
      return;
    }
    paper::write_precedences(draft);
    paper::write_running(draft);
    paper::write_started(draft);
    paper::write_resources(draft, configuration_.resources);
    paper::write_storages(draft);
    if (configuration_.channelling) paper::write_channelling(draft);
    for (int i = 0; i < graph_.activities(); ++i) query.earliest[i] = graph_.earliest_start(i);
    query.bound_starts("restriction", query.request.earliest, query.request.latest);
  }

  bool refutes(Ticks horizon) const {
    return findings_.contradiction || horizon < findings_.lower_bound;
  }

  const Names& names_;
  Configuration configuration_;
  Findings findings_;
  paper::Graph graph_;
  paper::Plan plan_;
};

}  // namespace

std::unique_ptr<Formulation> paper_formulation(const Project& project, const Names& names,
                                               const Configuration& configuration,
                                               const Budget& budget) {
  return std::make_unique<PaperFormulation>(project, names, configuration, budget);
}

}  // namespace samsp
