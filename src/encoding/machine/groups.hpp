// The constraint groups of real machines, for both formulations.
#pragma once

#include "encoding/query.hpp"
#include "encoding/timing.hpp"

namespace samsp {

/// Declares the query's `modes`, of which each decision takes one. Returns `Context::chosen`.
std::function<Lit(int, int)> write_decisions(const Subject& subject, Query& query);

/// The durations of modes, and the work that they add up to.
void write_modes(Timing& timing);

void write_linear_modes(const Context& context);
void write_budget(const Context& context, const Cumulative& cumulative);

void write_breaks(Timing& timing, const CalendarUses& served);
void write_clocks(Timing& timing);
void write_tubes(Timing& timing, int resource);
/// Declares the query's `arms` of a resource that has several, of which each use takes one.
void write_arms(const Context& context, Query& query, const CalendarUses& served);
/// True where the resource has only one.
Lit takes_arm(const Query& query, int activity, int resource, int arm);
/// Of these companions of one use, at most so many are true as fit in its pack.
void limit_companions(Formula& formula, const std::vector<Lit>& companions, Amount pack,
                      const std::string& stem);
void write_changeovers(Timing& timing, Query& query, const CalendarUses& served);

/// All but the decisions and the budgets.
void write_machine(Timing& timing, Query& query);
/// About what those take.
Work machine_bytes(const Subject& subject, const Windows& windows, bool time_index);

}  // namespace samsp
