// What every frame offers: its own preprocessing, and the query for a horizon.
// Times here are steps of the project's scale.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "model/project.hpp"
#include "smtlib/script.hpp"

namespace samsp {

/// What preprocessing knows before any query.
struct Findings {
  /// Why no schedule exists, if that is plain already.
  std::optional<std::string> contradiction;
  Time lower_bound = 0;
  /// Choices made, and refinements whose condition failed.
  std::vector<std::string> notes;
};

struct Written {
  /// For each activity, a start to assume if a model leaves its variable out.
  Starts earliest;
  /// The commands that bring the script down to a smaller horizon.
  std::function<std::string(Time)> tighten;
};

/// Refers to its project, which must outlive it. Its const members are safe from several threads.
class Encoding {
 public:
  virtual ~Encoding() = default;

  virtual const Findings& findings() const = 0;
  /// Right within a small factor, and quick.
  virtual Work estimated_bytes(Time horizon) const = 0;
  /// Declares `Names::start` of every activity and of `@end`, for any horizon from 0 up. If
  /// preprocessing alone refutes the horizon, the script ends up `refuted`.
  virtual Written write(Script& script, Time horizon) const = 0;
};

}  // namespace samsp
