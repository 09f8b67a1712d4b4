// Seeded random machines, test types and workloads.
#pragma once

#include <cstdint>

#include "formats/references.hpp"
#include "model/instance.hpp"

namespace samsp {

struct MachineDesign;

/// The defaults give a machine of the analyser's size.
struct GenerateOptions {
  std::uint64_t seed = 1;
  int types = 4;
  int tests = 12;
  int areas = 4;  ///< The last one is where cuvettes are read.
  int arms = 2;   ///< The first one handles samples; the others, if any, reagents.
  int shuttles = 1;
  int reagents = 2;  ///< The most that one test gets.
  /// In percent. At 100, an area has only the positions that a single test needs.
  int storage_pressure = 50;
  /// In percent. At 0 there are no maximum waits; at 100 each equals its minimum.
  int tightness = 50;
  /// An analyser timed in seconds, with an incubator, a washer and a reader in place of `areas`.
  bool real_scale = false;
  /// What real machines add. At 0 there is none of it.
  int alternatives = 0;
  int travel = 0;
  int breaks = 0;
  int clock = 0;
  /// If set, a whole machine, for which only the types, tests, storage pressure and tightness
  /// count.
  const MachineDesign* design = nullptr;
  /// Its tests arrive over a day.
  bool is_day = false;
};

/// The defaults at real scale.
inline constexpr GenerateOptions real_scale_options{.types = 8, .tests = 60, .real_scale = true};

/// An option's name on the command line, and the values that it may take.
struct GenerateKnob {
  const char* name;
  int GenerateOptions::*value;
  int least;
  int most;
  const char* help;
};

inline constexpr GenerateKnob generate_knobs[] = {
    {"types", &GenerateOptions::types, 1, 100, "Test types"},
    {"tests", &GenerateOptions::tests, 0, 100'000, "Tests in the workload"},
    {"areas", &GenerateOptions::areas, 1, 100, "Storage areas"},
    {"arms", &GenerateOptions::arms, 1, 100, "Arms that add liquids"},
    {"shuttles", &GenerateOptions::shuttles, 1, 100, "Shuttles that move cuvettes"},
    {"reagents", &GenerateOptions::reagents, 1, 100, "Most reagents in one test"},
    {"storage-pressure", &GenerateOptions::storage_pressure, 0, 100,
     "From 0, roomy areas, to 100, room for one test"},
    {"tightness", &GenerateOptions::tightness, 0, 100,
     "From 0, no maximum waits, to 100, exact waits"},
    {"alternatives", &GenerateOptions::alternatives, 0, 100,
     "Percent of pipetting steps that a slower spare arm can do"},
    {"travel", &GenerateOptions::travel, 0, 1000, "Longest time that the shuttle travels empty"},
    {"breaks", &GenerateOptions::breaks, 0, 1000, "Breaks of the arms"},
    {"clock", &GenerateOptions::clock, 0, 1000, "Period of the wheel that takes new cuvettes"},
};

struct Generated {
  Instance instance;
  References references;  ///< For `instance_xml`, so that the file keeps its parameters.
};

/// The instance is always feasible, and the same on every platform. Storage pressure changes only
/// the capacities, tightness only the maximum waits, and the number of tests only the workload.
/// Throws `InputError` if an option is out of range or the instance above a limit.
Generated generate_instance(const GenerateOptions& options);

/// It has the name that the generator gives.
inline bool is_generated(const Instance& instance) {
  return instance.name.starts_with("generated-");
}

}  // namespace samsp
