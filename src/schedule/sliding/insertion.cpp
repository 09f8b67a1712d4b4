#include "schedule/sliding/insertion.hpp"

#include <cmath>

#include "support/tuning.hpp"

namespace samsp {

/// Ways that a job's later steps may pass over, as in limited discrepancy search (Harvey and
/// Ginsberg).
constexpr int most_discrepancies = 5;
/// Uses of one step beyond which those that meet no other keep their time.
constexpr int many_uses = 5;

using Kind = OrderGraph::Kind;
using Spot = OrderGraph::Spot;

/// Costs that differ by less are equal.
constexpr double rounding = 1e-6;

/// A rise that joins no pack, and a fall, go where their times put them.
bool Insertion::apply(Choice choice) {
  const Kind kind = orders_.entry(choice.entry).kind;
  if ((kind == Kind::rise && !choice.gap.joins) || kind == Kind::fall) {
    if (kind == Kind::rise && !orders_.wait_for_room(choice.entry)) return false;
    choice.gap.after = orders_.spot_before(choice.entry);
  }
  return orders_.insert(choice.entry, choice.gap);
}

bool Insertion::try_gap(int entry, int last, Gap gap) {
  // A step with many uses has too many ways to list them all.
  if (++trials_ > last_trial_ && count_of(ways_) - first_way_ >= tuning_.sliding_trials)
    return false;
  const OrderGraph::Mark mark = orders_.mark();
  path_.push_back({entry, gap});
  const bool fits = apply(path_.back());
  if (fits) list_ways(entry + 1, last);
  path_.pop_back();
  orders_.undo(mark);
  return fits;
}

/// Later gaps hold the use back more and more, and earlier ones push the others more and more.
void Insertion::try_gaps(int entry, int last, int arm) {
  const OrderGraph::Entry& own = orders_.entry(entry);
  const bool is_exclusive = own.kind == Kind::exclusive;
  const auto try_after = [&](Spot after) {
    if (!orders_.ends_pack(after.entry) || !orders_.keeps_tubes(entry, after) ||
        (entry == limits_.forbidden.entry && after.entry == limits_.forbidden.gap.after.entry))
      return true;
    const bool joins = orders_.can_join(entry, after.entry) && try_gap(entry, last, {after, true});
    return !is_exclusive || try_gap(entry, last, {after}) || joins;
  };
  const Ticks time = orders_.begin({entry});
  const Spot here = orders_.spot_before(entry, arm);
  // A step with very many uses keeps its time where it meets no other.
  if (is_exclusive && count_of(path_) - step_begin_ > many_uses && orders_.is_free(entry, here)) {
    try_gap(entry, last, {here});
    return;
  }
  Spot after = here;
  for (int gaps = 0; !orders_.is_head(after.entry); ++gaps) {
    if (gaps > 0 && time - orders_.begin(after) > limits_.reach) break;
    after = orders_.previous(after);
    if (!try_after(after)) break;
  }
  // Each later gap holds the use back further, so those pushes are kept from one gap to the next.
  const OrderGraph::Mark mark = orders_.mark();
  after = here;
  for (int gaps = 0;; ++gaps) {
    try_after(after);
    after = orders_.next(after);
    if (orders_.is_head(after.entry) ||
        (gaps > 0 && orders_.begin(after) > time + 2 * limits_.reach))
      break;
    const int node = orders_.entry(after.entry).in.node;
    if (times_.is_beyond(node) ||
        (is_exclusive && own.interval->batch < 0 &&
         !times_.push(own.in.node, orders_.end(after) - own.in_offset, node)))
      break;
  }
  orders_.undo(mark);
}

void Insertion::list_ways(int entry, int last) {
  while (entry < last && !orders_.is_missing(entry)) ++entry;
  if (entry == last) {
    const int first = count_of(choices_);
    choices_.insert(choices_.end(), path_.begin() + step_begin_, path_.end());
    return ways_.push_back({times_.rise(),
                            times_.rise() + limits_.noise.value_or(rounding) * random_.fraction(),
                            first, count_of(choices_)});
  }
  const OrderGraph::Entry& own = orders_.entry(entry);
  if (own.kind == Kind::decision) {
    for (int option = 0; option < count_of(job_->group->steps[own.step].modes); ++option)
      try_gap(entry, last, {{option}});
    return;
  }
  if (own.kind != Kind::exclusive) try_gap(entry, last, {});
  if (own.kind != Kind::exclusive && (own.kind != Kind::rise || own.interval->batch < 0)) return;
  for (auto [arm, end] = orders_.arms_for(entry); arm < end; ++arm) try_gaps(entry, last, arm);
}

/// Branch and bound with limited discrepancies: it tries every way of the first step, since that
/// decides where the job lies. Later, each way that it passes over is a discrepancy.
void Insertion::descend(int entry, int discrepancies) {
  while (entry < job_->last && !orders_.is_missing(entry)) ++entry;
  if (entry == job_->last || (limits_.noise && entry > reached_)) {
    best_ = path_;
    reached_ = entry;
  }
  if (entry == job_->last) {
    if (limits_.noise) last_trial_ = 0;
    return times_.limit_rise(limits_.most_rise = times_.rise() - rounding);
  }
  int last = entry;
  while (last < job_->last && orders_.entry(last).step == orders_.entry(entry).step) ++last;
  const int first_way = first_way_ = count_of(ways_);
  const int first_choice = count_of(choices_);
  const int depth = step_begin_ = count_of(path_);
  list_ways(entry, last);
  std::ranges::sort(ways_.begin() + first_way, ways_.end(), {}, &Way::key);
  const OrderGraph::Mark mark = orders_.mark();
  for (int index = first_way; index < count_of(ways_) && discrepancies >= 0; ++index) {
    const Way way = ways_[index];
    if (index > first_way && trials_ > last_trial_) break;
    if (way.rise > limits_.most_rise) continue;
    path_.insert(path_.end(), choices_.begin() + way.first, choices_.begin() + way.last);
    if (std::all_of(path_.begin() + depth, path_.end(), [&](Choice each) { return apply(each); }))
      descend(last, discrepancies);
    if (depth > 0) --discrepancies;
    path_.resize(depth);
    orders_.undo(mark);
  }
  ways_.resize(first_way);
  choices_.resize(first_choice);
}

bool Insertion::insert(const OrderGraph::Job& job, const Limits& limits) {
  job_ = &job;
  limits_ = limits;
  times_.limit_rise(limits.most_rise);
  last_trial_ = trials_ + std::int64_t{tuning_.sliding_trials} * (job.last - job.first);
  reached_ = -1;
  descend(job.first, most_discrepancies);
  times_.limit_rise(HUGE_VAL);
  return reached_ >= 0 && std::ranges::all_of(best_, [&](Choice each) { return apply(each); });
}

}  // namespace samsp
