// Whole machines of several designs, each with travel and some of washes, alternatives, clocks and
// breaks.
#pragma once

#include <span>

#include "tools/generate/generate.hpp"

namespace samsp {

struct MachineDesign {
  const char* name;
  /// The usual number of tests.
  int tests;
  void (*build)(class MachineBuilder&);
};

std::span<const MachineDesign> machine_designs();

/// The options are in range, and have a design.
Generated generate_machine(const GenerateOptions& options);

}  // namespace samsp
