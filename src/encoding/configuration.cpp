#include "encoding/configuration.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "support/text.hpp"
#include "support/tuning.hpp"

namespace samsp {
namespace {

std::vector<Configuration> presets() {
  using enum Limit;
  const auto paper = [](const char* name, Symmetry symmetry, Limit resources, Limit storage = sum,
                        bool channelling = false) {
    return Configuration{name, FormulationName::paper, symmetry, resources, storage, channelling};
  };
  return {{"auto", FormulationName::automatic},
          {"tuned", FormulationName::tuned},
          {"horizon-free", FormulationName::horizon_free},
          {"linear", FormulationName::horizon_free, Symmetry::resource, sum, sum},
          paper("e", Symmetry::none, sum),
          paper("e-sb1", Symmetry::resource, sum),
          paper("e-sb2", Symmetry::storage, sum),
          paper("e-sb", Symmetry::both, sum),
          paper("e-amo", Symmetry::both, ladder),
          paper("e-b", Symmetry::both, pairwise),
          paper("e-mu", Symmetry::both, disjunction),
          paper("e-b-card", Symmetry::both, pairwise, cardinality),
          paper("e-b-red", Symmetry::both, pairwise, sum, true)};
}

int position_among(const std::string& what, const std::string& word,
                   const std::vector<std::string>& known) {
  const auto found = std::ranges::find(known, word);
  if (found == known.end()) {
    throw InputError(fmt::format("{} takes {}, not {}{}", what, fmt::join(known, ", "),
                                 in_quotes(word), did_you_mean(word, known)));
  }
  return static_cast<int>(found - known.begin());
}

void set_switch(Configuration& configuration, const Switch& each, const std::string& value) {
  const std::vector<std::string> allowed = switch_values(configuration.formulation, each);
  if (allowed.empty()) {
    throw InputError(
        fmt::format("--{} does not apply to encoding {}", each.name, configuration.name));
  }
  const int position = position_among(
      fmt::format("with encoding {}, --{}", configuration.name, each.name), value, allowed);
  const auto limit = [&] {
    return static_cast<Limit>(position_among("", value,
                                             {"auto", "sum", "ladder", "pairwise", "disjunction",
                                              "cardinality", "totalizer", "diagram"}));
  };
  if (each.name == "symmetry") configuration.symmetry = static_cast<Symmetry>(position);
  if (each.name == "resources") configuration.resources = limit();
  if (each.name == "storage") configuration.storage = limit();
  if (each.name == "channelling") configuration.channelling = value == "on";
  if (each.name == "idle-budget") configuration.idle_budget = value == "on";
  if (each.name == "merged-chains") configuration.merged_chains = value == "on";
  if (each.name == "order-literals") configuration.atoms = value == "atoms";
  if (each.name == "windows") configuration.tight_windows = value == "tight";
}

}  // namespace

std::vector<std::string> encoding_names() {
  std::vector<std::string> names;
  for (const Configuration& preset : presets()) names.push_back(preset.name);
  return names;
}

std::vector<Switch> encoding_switches() {
  return {
      {"symmetry", {"none", "resource", "storage", "both"}, "Symmetry breaking among copies"},
      {"resources",
       {"auto", "sum", "ladder", "pairwise", "disjunction", "totalizer", "diagram"},
       "How resource limits are written"},
      {"storage",
       {"auto", "sum", "cardinality", "totalizer", "diagram"},
       "How storage limits are written"},
      {"channelling", {"on", "off"}, "Redundant channelling constraints"},
      {"idle-budget", {"on", "off"}, "Count the idle steps of busy resources and storages"},
      {"merged-chains", {"on", "off"}, "Sort all uses of a busy resource into one chain"},
      {"order-literals", {"booleans", "atoms"}, "What an order literal is"},
      {"windows", {"tight", "closure"}, "How far preprocessing narrows the time windows"},
  };
}

std::vector<std::string> switch_values(FormulationName formulation, const Switch& each) {
  const bool paper = formulation == FormulationName::paper;
  if (each.name == "resources" && paper) return {"sum", "ladder", "pairwise", "disjunction"};
  if (each.name == "storage" && paper) return {"sum", "cardinality"};
  if (each.name == "resources" || each.name == "storage") {
    return {"auto", "sum", "totalizer", "diagram"};
  }
  const bool needs_order_literals =
      each.name == "idle-budget" || each.name == "merged-chains" || each.name == "order-literals";
  if (paper && (needs_order_literals || each.name == "windows")) return {};
  if (formulation == FormulationName::horizon_free &&
      (needs_order_literals || each.name == "channelling"))
    return {};
  return each.values;
}

Configuration configuration_for(const EncodingOptions& options) {
  Configuration configuration =
      presets()[position_among("--encoding", options.name, encoding_names())];
  tuning_with(options.tuning);
  configuration.start_values = options.start_values;
  const std::vector<Switch> switches = encoding_switches();
  for (const auto& [name, value] : options.switches) {
    const auto each = std::ranges::find(switches, name, &Switch::name);
    if (each == switches.end()) throw InputError("there is no switch " + in_quotes(name));
    set_switch(configuration, *each, value);
  }
  if (configuration.resources != Limit::automatic || configuration.storage != Limit::automatic)
    configuration.merged_chains = false;
  return configuration;
}

EncodingOptions as_clauses(EncodingOptions options) {
  if (options.name == "auto") options.name = "tuned";
  const Configuration configuration = configuration_for(options);
  if (configuration.formulation != FormulationName::tuned || configuration.atoms)
    throw InputError(
        fmt::format("encoding {} has integers, which DIMACS cannot hold; tuned has none",
                    describe(options.name, options)));
  options.start_values = StartValues::clauses;
  return options;
}

std::string describe(const std::string& name, const EncodingOptions& options) {
  std::string text = name;
  for (const auto& [each, value] : options.switches) text += fmt::format(" --{} {}", each, value);
  return text;
}

}  // namespace samsp
