// The activities and lags of a test type, drawn.
#pragma once

#include <string>

#include "model/instance.hpp"

namespace samsp {

/// An SVG element for a page, or a paragraph if the type is too large to draw.
std::string precedence_graph_html(const Instance& instance, const TestType& type);

}  // namespace samsp
