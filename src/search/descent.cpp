#include "search/conversation.hpp"
#include "search/loops.hpp"

namespace samsp {

void search_descending(const Asker& asker) {
  const Standing& standing = asker.standing;
  if (standing.settled()) return;
  const auto live = Conversation::open(asker, "descent", standing.highest_open(), std::nullopt);
  while (!standing.settled()) {
    live ? live->ask_from_now_on(standing.highest_open()) : asker.ask(standing.highest_open());
  }
}

}  // namespace samsp
