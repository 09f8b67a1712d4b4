#include "search/provers/query_session.hpp"

#include <fmt/format.h>

#include <utility>

#include "formula/smt_writer.hpp"

namespace samsp {

/// Times the session's age that a needless question gets.
constexpr double stale_share = 1.5;

std::unique_ptr<QuerySession> QuerySession::open(const Oracle& oracle, const std::string& name,
                                                 const Request& request) {
  if (!oracle.incremental) return nullptr;
  // Such a solver is far quicker on a file without a time index.
  const Portfolio& portfolio = oracle.portfolio;
  if (!oracle.encoder.has_time_index() && portfolio.wants_narrowest(false) &&
      !portfolio.wants_narrowest(true))
    return nullptr;
  oracle.wait_to_write(request);
  std::unique_ptr<Session> session = oracle.portfolio.open_session(fmt::format(
      "{}-{}{}", name,
      bound_label(oracle.project().criterion(), oracle.project().value_scale().time(request.bound)),
      request.relaxed.empty() ? "" : "-relaxed"));
  if (!session) return nullptr;
  const Budget limit = oracle.budget.until([&] { return oracle.bounds.settled(); });
  return std::make_unique<QuerySession>(oracle, std::move(session),
                                        oracle.encoder.encode(request, limit));
}

QuerySession::QuerySession(const Oracle& oracle, std::unique_ptr<Session> session, Query query)
    : oracle_(oracle),
      session_(std::move(session)),
      query_(std::move(query)),
      logic_(query_.logic(oracle.portfolio.wants_narrowest(true))),
      unsent_(opening_text(query_, logic_, oracle.budget)),
      bytes_(unsent_.size()),
      ceiling_(query_.request.bound) {
  session_->turn = oracle.turn;
}

Verdict QuerySession::ask_from_now_on(Ticks horizon) {
  if (horizon < ceiling_) unsent_ += tightening_text(query_, ceiling_ = horizon, logic_);
  return ask(horizon, std::nullopt);
}

Verdict QuerySession::ask_once(Ticks horizon, double seconds) {
  unsent_ += smt::push + tightening_text(query_, horizon, logic_);
  seconds += reading_seconds_per_mb * in_megabytes(unsent_.size());
  const Verdict verdict = ask(horizon, seconds);
  unsent_ = smt::pop;
  return verdict;
}

Verdict QuerySession::ask(Ticks horizon, std::optional<double> seconds) {
  invariant(horizon <= ceiling_, "a session refutes no horizon above one that it has asserted");
  // Calling a question off costs the process, so one that has become needless gets a while.
  const double patience = stale_share * (watch_.seconds() + oracle_.tuning().stale_seconds);
  const Bounds& bounds = oracle_.bounds;
  const Budget limit = oracle_.budget.within(seconds).until([&] {
    return bounds.settled() || (horizon > bounds.highest_open() && watch_.seconds() > patience);
  });
  const Answer answer = session_->ask(std::exchange(unsent_, ""), values_text(query_, logic_),
                                      judge_of(query_, horizon), limit);
  const Verdict verdict = oracle_.enter(query_, horizon, bytes_, answer).verdict;
  if (verdict == Verdict::unknown) oracle_.accept_unknown(horizon, limit);
  return verdict;
}

}  // namespace samsp
