// What an instance uses of the model.
//
// Each presolve pass, heuristic and formulation names the features that it supports, and is skipped
// or refuses for any other. A new feature is in no such list, so until a part has learnt it, it
// costs speed and never a proof.
#pragma once

#include <cstdint>
#include <string>

#include "model/instance.hpp"

namespace samsp {

struct Tuning;

enum class Feature {
  resources,
  storages,
  maximum_lags,
  lags_from_end,
  releases,
  deadlines,
  packs,
  modes,
  changeovers,
  breaks,
  clocks,
  objectives,  ///< Something else than the makespan is minimised or bounded.
  past,        ///< Some activities may have started, and the others wait until `Instance::now`.
  repetition,  ///< The schedule is a cycle.
  arms,        ///< Changeovers with several arms, with packs, or from an initial state.
  tubes,
  lapses,  ///< Some resource or storage binds only from `Instance::now` on.
  kept_order,
  count,  ///< No feature: the number of them.
};

class Features {
 public:
  constexpr Features() = default;
  constexpr Features(Feature feature) : bits_(1U << static_cast<unsigned>(feature)) {}

  constexpr Features operator|(Features other) const { return Features(bits_ | other.bits_); }
  constexpr Features without(Features other) const { return Features(bits_ & ~other.bits_); }
  constexpr bool within(Features supported) const { return without(supported).bits_ == 0; }
  constexpr bool has(Feature feature) const { return Features(feature).within(*this); }

 private:
  constexpr explicit Features(std::uint32_t bits) : bits_(bits) {}

  std::uint32_t bits_ = 0;
};

/// The problem of the paper. Parts name it as a whole, so no feature may ever be added to it.
constexpr Features rcpsp_cu = Features(Feature::resources) | Feature::storages |
                              Feature::maximum_lags | Feature::lags_from_end | Feature::releases |
                              Feature::deadlines;

/// What real machines add, likewise closed. A part that only derives bounds may name it as it is:
/// the steps, arcs and cumulatives of a project hold in every mode, and the other three only forbid
/// more.
constexpr Features real_machines =
    Features(Feature::modes) | Feature::changeovers | Feature::breaks | Feature::clocks;

/// All of these, any objective and a past, for a workload that runs once. Likewise closed. Each
/// objective is no worse if a test ends earlier, or if the tests of one group trade ends. In a
/// project, a past is lags from and to time 0.
constexpr Features one_run =
    rcpsp_cu | Feature::packs | real_machines | Feature::objectives | Feature::past;

/// With the rules of a laboratory's day, and likewise closed. They only forbid more than a
/// project's steps, arcs and cumulatives say.
constexpr Features any_run =
    one_run | Feature::arms | Feature::tubes | Feature::lapses | Feature::kept_order;

/// A pass, a bound, a worker or a formulation.
struct Part {
  const char* name = nullptr;
  const char* kind = nullptr;
  Features supports;

  /// It supports the features, and `--skip` does not name it.
  bool runs(Features features, const Tuning& tuning) const;
};

/// Those of the tests in the workload.
Features features_of(const Instance& instance);

/// Such as "packs, deadlines".
std::string describe(Features features);

}  // namespace samsp
