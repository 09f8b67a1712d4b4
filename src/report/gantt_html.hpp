// A Gantt chart as HTML. Bars are placed in percent, so the browser zooms and paginates it.
#pragma once

#include <string>
#include <vector>

#include "report/gantt.hpp"

namespace samsp {

/// Empty without rows.
std::string gantt_html(const Gantt& gantt, const std::vector<GanttRow>& rows);

}  // namespace samsp
