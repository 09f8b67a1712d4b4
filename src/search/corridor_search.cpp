#include "search/corridor_search.hpp"

namespace samsp {

void CorridorSearch::try_next(double seconds) {
  constexpr Time first_radius = 4;
  constexpr Work most_bytes = Work{64} << 20U;
  const Project& project = asker_.problem.project();
  const Time horizon = asker_.standing.highest_open();
  radius_ = horizon == horizon_ ? radius_ + radius_ / 2 : first_radius;
  horizon_ = horizon;
  const Starts starts = starts_of(project, asker_.standing.schedule().value());
  Focus focus{{}, starts, starts};
  for (Time& earliest : focus.earliest) earliest -= radius_ + 1;
  for (Time& latest : focus.latest) latest += radius_;
  outgrown_ = radius_ > horizon / project.scale + first_radius ||
              asker_.problem.estimated_bytes(horizon, focus) > most_bytes;
  if (!outgrown_) asker_.ask(horizon, focus, seconds);
}

}  // namespace samsp
