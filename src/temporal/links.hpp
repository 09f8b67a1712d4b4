// `--keep-order` in the terms of a project: links, which are arcs between its flat nodes.
#pragma once

#include <optional>
#include <vector>

#include "model/project.hpp"
#include "support/budget.hpp"

namespace samsp {

std::vector<Arc> links_of(const Project& project);

/// No schedule starts an activity before these times, which follow from the lags, the links, the
/// changeovers between kept neighbours, and the clocks and breaks. Nothing if there is no schedule.
std::optional<Starts> earliest_by_links(const Project& project, const std::vector<Arc>& links,
                                        const Budget& budget);

}  // namespace samsp
