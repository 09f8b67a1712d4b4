// The rows of a Gantt chart, apart from how they are drawn.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "report/usage.hpp"

namespace samsp {

struct GanttBar {
  const Placed* placed = nullptr;
  /// Bars of one lane do not overlap.
  int lane = 0;
  /// It stands for all of a large pack.
  int members = 1;
};

/// Holds either bars or a level.
struct GanttRow {
  std::string title;
  std::string note;
  std::vector<GanttBar> bars;
  int lanes = 1;
  const Usage* level = nullptr;
  /// A storage's lower limit, where it has one.
  std::optional<Amount> minimum;
  /// In a row of one test: its entry of the workload.
  const Tests* tests = nullptr;
  std::vector<Pause> pauses;
};

/// The times that a chart shows.
struct Excerpt {
  Time from = 0;
  Time to = 0;
  /// Empty if that is the whole schedule.
  std::string title;
};

/// What can be read in one chart: of several days the busiest, and of very many activities the
/// first.
Excerpt readable_part(const Instance& instance, const Layout& layout);

/// The rows point into the instance and the layout, and so does the chart.
class Gantt {
 public:
  Gantt(const Instance& instance, const Layout& layout, Excerpt excerpt);
  Gantt(const Instance& instance, const Layout& layout)
      : Gantt(instance, layout, readable_part(instance, layout)) {}

  /// Each resource's load and each storage's level, without any bars.
  std::vector<GanttRow> levels() const;

  /// Each resource's activities, with its load if it has several units; then each storage's level.
  std::vector<GanttRow> by_resource() const;
  /// In order of first start.
  std::vector<GanttRow> by_test() const;

  /// By type, or by copy if only one type has tests.
  int series(const Placed& one) const;
  /// The name of each series. Empty if the series are copies.
  std::vector<std::string> legend() const;
  std::string test_name(const Placed& one) const;
  /// False where the row, or the instance, has only one test.
  bool bars_name_tests(const GanttRow& row) const {
    return row.tests == nullptr && layout_.tests > 1;
  }
  /// Lines that say what the activity is, when it runs and what it needs.
  std::vector<std::string> description(const Placed& one) const;
  /// From 0 to 1. A time outside the chart is at its edge.
  double position(Time time) const;
  /// The time and the value of each step of a level within the chart. Where they are too many to
  /// see, each stretch has its mean.
  std::vector<std::pair<Time, double>> steps_of(const Usage& usage) const;
  /// SVG shapes for a row's level and its limits, in a box of this size.
  std::string level_shapes(const GanttRow& row, double width, double height) const;

  const Instance& instance() const { return instance_; }
  Time from() const { return excerpt_.from; }
  Time span() const { return std::max<Time>(excerpt_.to - excerpt_.from, 1); }
  /// ": 13 Aug, the busiest day", or empty.
  std::string subtitle() const { return excerpt_.title.empty() ? "" : ": " + excerpt_.title; }

 private:
  bool shows(Time start, Time end) const { return start <= excerpt_.to && end >= excerpt_.from; }

  const Instance& instance_;
  const Layout& layout_;
  Excerpt excerpt_;
  std::vector<int> types_in_use_;
};

/// In characters.
int longest_title(const std::vector<GanttRow>& rows);

/// "load", or with a mode "load (near)".
std::string bar_label(const Placed& one);
/// "36 × spin", or as its activity.
std::string bar_label(const GanttBar& bar);

/// What the activity uses, occupies and vacates, a phrase each.
std::vector<std::string> needs_of(const Instance& instance, const Activity& activity);

}  // namespace samsp
