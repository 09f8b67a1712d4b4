// The encodings of "An SMT Approach to Sample Analysis Machine Scheduling".
#pragma once

#include <memory>

#include "encoding/encoding.hpp"
#include "encoding/names.hpp"
#include "encoding/recipe.hpp"

namespace samsp {

/// The project is as `expand` made it, and has no packs. It and the names outlive the encoding.
std::unique_ptr<Encoding> paper_encoding(const Project& project, const Names& names,
                                         const Recipe& recipe, const Budget& budget);

}  // namespace samsp
