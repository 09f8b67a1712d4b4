#include "search/conversation.hpp"
#include "search/loops.hpp"

namespace samsp {

void search_descending(const Asker& asker) {
  const Standing& standing = asker.standing;
  std::unique_ptr<Conversation> live;
  while (!standing.settled()) {
    const Time horizon = standing.highest_open();
    if (!live) live = Conversation::open(asker, "descent", horizon, std::nullopt);
    if (!live) {
      asker.ask(horizon);
    } else if (live->ask_from_now_on(horizon) == Verdict::unknown) {
      live.reset();  // A shorter schedule has called the question off, and with it the solver.
    }
  }
}

}  // namespace samsp
