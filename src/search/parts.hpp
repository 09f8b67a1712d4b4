// Every pass, bound, worker and formulation, with the features that it supports.
#pragma once

#include "model/features.hpp"

namespace samsp {

std::vector<Part> all_parts();

/// Throws `InputError` unless `--skip` can leave out a part of this name.
void require_optional_part(const std::string& name);

}  // namespace samsp
