#include "heuristic/modulo/ring.hpp"

namespace samsp::modulo {
namespace {

/// A search begins in the second period, may go on for one, and reaches one further.
constexpr int periods_held = 4;

}  // namespace

Ticks Rings::first_fit(const order::Claim& claim, Span span) const {
  const Ticks length = span.end - span.begin;
  const Ticks from = phase(span.begin) + period_;
  Ticks fit = from;
  if (claim.sequenced) {
    if (length > period_) return forever;
    fit = sequences_[claim.cumulative].first_fit({{from, from + length}, claim.from, claim.to});
  } else {
    const LoadProfile& profile = profiles_[claim.cumulative];
    const std::int64_t turns = length / period_;
    if (turns > 0 && (Work{turns - 1} * claim.amount > claim.room ||
                      profile.excess_until(0, period_, claim.room - (turns - 1) * claim.amount)))
      return forever;
    const Ticks rest = phase(length);
    if (rest > 0)
      fit = profile.first_fit(from, from + rest, rest, claim.room - turns * claim.amount);
  }
  return fit - from < period_ ? span.begin + fit - from : forever;
}

Ticks Rings::level_for(const order::Claim& claim, Ticks time) const {
  const Ticks from = phase(time) + period_;
  return claim.sequenced ? 0 : from - profiles_[claim.cumulative].level_since(from);
}

void Rings::book(const order::Claim& claim, Span span, int sign) {
  const Ticks length = span.end - span.begin;
  if (!claim.sequenced && length >= period_)
    profiles_[claim.cumulative].add(0, forever, sign * claim.amount * (length / period_));
  for (int turn = claim.sequenced ? 0 : -1; turn < periods_held; ++turn) {
    const Ticks from = phase(span.begin) + period_ * turn;
    if (!claim.sequenced) {
      profiles_[claim.cumulative].add(std::max<Ticks>(from, 0), from + phase(length),
                                      sign * claim.amount);
      continue;
    }
    const UseSequence::Entry use{{from, from + length}, claim.from, claim.to};
    if (sign > 0)
      sequences_[claim.cumulative].add(use);
    else
      sequences_[claim.cumulative].remove(use);
  }
}

}  // namespace samsp::modulo
