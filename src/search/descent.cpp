#include <fmt/core.h>

#include "search/loops.hpp"

namespace samsp {

void search_descending(const Asker& asker) {
  const Standing& standing = asker.standing;
  const Problem& problem = asker.problem;
  if (standing.settled()) return;
  const Time first = standing.highest_open();
  const std::unique_ptr<Dialogue> dialogue =
      asker.panel.open_dialogue(fmt::format("descent-h{}", first));
  if (!dialogue) {
    while (!standing.settled()) asker.ask(standing.highest_open());
    return;
  }
  const Budget limit = asker.budget.until([&] { return standing.settled(); });
  const Query query = problem.encode(first, limit);
  std::string commands = problem.opening(query);
  while (!standing.settled()) {
    const Time horizon = standing.highest_open();
    if (horizon < first) commands += problem.tighten(query, horizon);
    const Answer answer =
        dialogue->ask(commands, problem.value_request(), asker.judge(query, horizon), limit);
    commands.clear();
    if (asker.enter(query, horizon, "full", answer) != Verdict::unknown) continue;
    limit.check();
    throw Stopped(fmt::format("the solver answered unknown at horizon {}", horizon));
  }
}

}  // namespace samsp
