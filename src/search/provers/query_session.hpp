// One query in an incremental session, asked again at smaller horizons without being read again.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "search/oracle.hpp"

namespace samsp {

class QuerySession {
 public:
  /// Null unless the oracle and the solver allow one. The request must not be restricted.
  static std::unique_ptr<QuerySession> open(const Oracle& oracle, const std::string& name,
                                            const Request& request);

  QuerySession(const Oracle& oracle, std::unique_ptr<Session> session, Query query);

  /// Tightens the horizon for good, so that the solver keeps all that it has learned.
  Verdict ask_from_now_on(Ticks horizon);
  /// Tightens the horizon for this question only. Unknown after `seconds`, beyond the time that a
  /// solver may take to read what is sent.
  Verdict ask_once(Ticks horizon, double seconds);

 private:
  /// Unknown ends the session. Throws `Stopped` as `Oracle::decide` does.
  Verdict ask(Ticks horizon, std::optional<double> seconds);

  const Oracle& oracle_;
  std::unique_ptr<Session> session_;
  Query query_;
  Logic logic_;
  std::string unsent_;
  std::size_t bytes_;
  /// What has been asserted for good.
  Ticks ceiling_;
  Stopwatch watch_;
};

}  // namespace samsp
