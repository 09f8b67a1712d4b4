#include "search/conversation.hpp"

#include <fmt/format.h>

#include <utility>

namespace samsp {

std::unique_ptr<Conversation> Conversation::open(const Asker& asker, const std::string& name,
                                                 Time horizon, const std::optional<Focus>& focus) {
  if (!asker.live) return nullptr;
  std::unique_ptr<Dialogue> dialogue =
      asker.panel.open_dialogue(fmt::format("{}-h{}{}", name, horizon, focus ? "-relaxed" : ""));
  if (!dialogue) return nullptr;
  const Budget limit = asker.budget.until([&] { return asker.standing.settled(); });
  return std::make_unique<Conversation>(
      asker, std::move(dialogue),
      focus ? asker.problem.encode(horizon, *focus, limit) : asker.problem.encode(horizon, limit));
}

Conversation::Conversation(const Asker& asker, std::unique_ptr<Dialogue> dialogue, Query query)
    : asker_(asker),
      dialogue_(std::move(dialogue)),
      query_(std::move(query)),
      unsent_(asker.problem.opening(query_)) {
  dialogue_->interlude = asker.interlude;
}

Verdict Conversation::ask_from_now_on(Time horizon) {
  if (horizon < query_.horizon) unsent_ += asker_.problem.tighten(query_, horizon);
  return ask(horizon, std::nullopt);
}

Verdict Conversation::ask_once(Time horizon, double seconds) {
  constexpr double seconds_per_byte = 1e-7;
  unsent_ += "(push 1)\n" + asker_.problem.tighten(query_, horizon);
  const Verdict verdict =
      ask(horizon, seconds + seconds_per_byte * static_cast<double>(unsent_.size()));
  unsent_ = "(pop 1)\n";
  return verdict;
}

Verdict Conversation::ask(Time horizon, std::optional<double> seconds) {
  // Calling a question off costs the process, so one that has become needless gets a while.
  const double patience = 2 * watch_.seconds() + 1.5;
  const Standing& standing = asker_.standing;
  const Budget limit = asker_.budget.within(seconds).until([&] {
    return standing.settled() || (horizon > standing.highest_open() && watch_.seconds() > patience);
  });
  const Answer answer =
      dialogue_->ask(std::exchange(unsent_, ""), asker_.problem.value_request(query_),
                     asker_.judge(query_, horizon), limit);
  const Verdict verdict =
      asker_.enter(query_, horizon, query_.relaxed ? "relaxed" : "full", answer);
  if (verdict == Verdict::unknown) asker_.accept_unknown(horizon, limit);
  return verdict;
}

}  // namespace samsp
