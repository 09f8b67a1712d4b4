// One query on a live solver, asked again at smaller horizons without being read again.
#pragma once

#include "search/asker.hpp"

namespace samsp {

class Conversation {
 public:
  /// Null unless the asker and the solver allow one. A focus must be a relaxation.
  static std::unique_ptr<Conversation> open(const Asker& asker, const std::string& name,
                                            Time horizon, const std::optional<Focus>& focus);

  Conversation(const Asker& asker, std::unique_ptr<Dialogue> dialogue, Query query);

  /// Tightens the horizon for good, so that the solver keeps all that it has learned.
  Verdict ask_from_now_on(Time horizon);
  /// Tightens the horizon for this question only. Unknown after `seconds`, beyond the time that a
  /// solver may take to read what is sent.
  Verdict ask_once(Time horizon, double seconds);

 private:
  /// Unknown ends the conversation. Throws `Stopped` as `Asker::ask` does.
  Verdict ask(Time horizon, std::optional<double> seconds);

  const Asker& asker_;
  std::unique_ptr<Dialogue> dialogue_;
  Query query_;
  std::string unsent_;
  Stopwatch watch_;
};

}  // namespace samsp
