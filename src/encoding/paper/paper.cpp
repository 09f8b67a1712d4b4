#include "encoding/paper/paper.hpp"

#include <fmt/format.h>

#include "encoding/paper/families.hpp"
#include "smtlib/terms.hpp"

namespace samsp {
namespace {

class PaperEncoding final : public Encoding {
 public:
  PaperEncoding(const Project& project, const Names& names, const Recipe& recipe,
                const Budget& budget)
      : names_(names),
        recipe_(recipe),
        graph_(paper::graph_of(project, recipe, budget, findings_.notes)) {
    if (graph_.closure.contradictory()) {
      findings_.contradiction = "the minimum lags form a cycle of positive length";
      return;
    }
    findings_.lower_bound = graph_.lower_bound();
    plan_ = paper::plan_for(*project.instance, graph_, recipe, budget, findings_.notes);
  }

  const Findings& findings() const override { return findings_; }

  Work estimated_bytes(Time horizon) const override {
    return refutes(horizon) ? 0 : paper::estimate_bytes(graph_, plan_, recipe_, horizon);
  }

  Written write(Script& script, Time horizon) const override {
    paper::Draft draft{script, names_, graph_, plan_, horizon};
    Written written{Starts(graph_.activities()), [end = names_.start(graph_.end())](Time lower) {
                      return fmt::format("(assert (<= {} {}))\n", end, numeral(lower));
                    }};
    paper::declare_starts(draft);
    if (refutes(horizon)) {
      script.family("(2) windows", "(2) The minimum lags leave a start no window.");
      script.clause({});
      return written;
    }
    paper::write_precedences(draft);
    paper::write_running(draft);
    paper::write_started(draft);
    paper::write_resources(draft, recipe_.resources);
    paper::write_storages(draft);
    if (recipe_.channelling) paper::write_channelling(draft);
    for (int i = 0; i < graph_.activities(); ++i) written.earliest[i] = graph_.earliest_start(i);
    return written;
  }

 private:
  bool refutes(Time horizon) const {
    return findings_.contradiction || horizon < findings_.lower_bound;
  }

  const Names& names_;
  Recipe recipe_;
  Findings findings_;
  paper::Graph graph_;
  paper::Plan plan_;
};

}  // namespace

std::unique_ptr<Encoding> paper_encoding(const Project& project, const Names& names,
                                         const Recipe& recipe, const Budget& budget) {
  return std::make_unique<PaperEncoding>(project, names, recipe, budget);
}

}  // namespace samsp
