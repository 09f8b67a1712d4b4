// What `--encoding auto` picks. It looks at the instance's shape alone.
#pragma once

#include <string>

#include "encoding/recipe.hpp"
#include "model/project.hpp"

namespace samsp {

struct Choice {
  Frame frame = Frame::tuned;
  std::string why;
};

/// From the sizes that a query near the lower bound would have in each frame.
Choice choose_frame(const Project& project, Work tuned_bytes, Work horizon_free_bytes);

/// A time index has grown so large at this horizon that the horizon-free frame should take over.
bool outgrown(Work tuned_bytes, Work horizon_free_bytes);

}  // namespace samsp
