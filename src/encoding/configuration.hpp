// An encoding as a formulation and independent switches. The named encodings are presets over them.
#pragma once

#include <string>
#include <vector>

#include "encoding/options.hpp"

namespace samsp {

enum class FormulationName {
  automatic,     ///< Tuned or horizon-free, by the instance's shape.
  paper,         ///< The paper's preprocessing, variables and constraints.
  tuned,         ///< Order literals over tight windows.
  horizon_free,  ///< Difference atoms between starts; no time index.
};

enum class Symmetry { none, resource, storage, both };

/// How a resource or storage limit is written.
enum class Limit {
  automatic,
  sum,          ///< Linear arithmetic.
  ladder,       ///< Paper, resources: (15) and (16).
  pairwise,     ///< Paper, resources: (15) and (17).
  disjunction,  ///< Paper, resources: (14).
  cardinality,  ///< Paper, storage: (18) to (20).
  totalizer,    ///< Tuned and horizon-free.
  diagram,      ///< Tuned and horizon-free.
};

struct Configuration {
  std::string name = "auto";
  FormulationName formulation = FormulationName::automatic;
  Symmetry symmetry = Symmetry::both;
  Limit resources = Limit::automatic;
  Limit storage = Limit::automatic;
  /// Paper: (21). Tuned: the groups' progress, tied to the clock.
  bool channelling = true;
  /// Tuned only.
  bool idle_budget = true;
  /// Tuned only. Off where the user has chosen the form of a limit.
  bool merged_chains = true;
  /// Tuned only: order literals are atoms over the starts, rather than Booleans that define them.
  bool atoms = false;
  /// Tuned and horizon-free: implied arcs, heads and tails, beyond the closure.
  bool tight_windows = true;

  /// Tuned only.
  StartValues start_values = StartValues::integers;

  bool resource_symmetry() const {
    return symmetry == Symmetry::resource || symmetry == Symmetry::both;
  }
  bool storage_symmetry() const {
    return symmetry == Symmetry::storage || symmetry == Symmetry::both;
  }
};

struct Switch {
  std::string name;
  std::vector<std::string> values;
  std::string help;
};

std::vector<std::string> encoding_names();
std::vector<Switch> encoding_switches();

/// The values that a switch may take in a formulation; none if the formulation lacks the switch.
std::vector<std::string> switch_values(FormulationName formulation, const Switch& each);

/// Throws `InputError` for an unknown name, or a switch that the formulation does not have.
Configuration configuration_for(const EncodingOptions& options);

/// The options for a query that DIMACS can hold. Throws `InputError` for an encoding that has none.
EncodingOptions as_clauses(EncodingOptions options);

/// The options that select the same encoding, such as "e-b --storage cardinality".
std::string describe(const std::string& name, const EncodingOptions& options);

}  // namespace samsp
