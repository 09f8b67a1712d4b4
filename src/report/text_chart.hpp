// A compact Gantt chart for the terminal.
#pragma once

#include <string>

#include "report/usage.hpp"

namespace samsp {

/// A row per resource and storage: its capacity, its utilisation and its use over time.
std::string text_chart(const Instance& instance, const Layout& layout, int columns, bool is_ascii);

/// What stands for the test in the chart. Empty if the tests are too many to tell apart.
std::string test_letter(const Layout& layout, int test);

}  // namespace samsp
