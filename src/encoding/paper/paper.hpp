// The encodings of "An SMT Approach to Sample Analysis Machine Scheduling".
#pragma once

#include <memory>

#include "encoding/configuration.hpp"
#include "encoding/formulation.hpp"
#include "encoding/names.hpp"

namespace samsp {

constexpr Features paper_supports = rcpsp_cu | Feature::past;

/// The project is as `expand` made it. It and the names outlive the encoding.
std::unique_ptr<Formulation> paper_formulation(const Project& project, const Names& names,
                                               const Configuration& configuration,
                                               const Budget& budget);

}  // namespace samsp
