#include "heuristic/order/placement.hpp"

#include <algorithm>

#include "support/tuning.hpp"

namespace samsp::order {

Placement::Placement(const Project& project, const Analysis& analysis, std::uint64_t seed,
                     const Budget& budget)
    : project_(project),
      repertoire_(project, analysis, seed, budget),
      reach_back_(longest_test(project, analysis).times(project.tuning->order_reach_back)) {
  for (const Kind& kind : repertoire_.kinds) {
    for (const Variant& variant : kind.variants) {
      for (const Claim& claim : variant.outline.claims) {
        const Spacing spacing{claim.cumulative, claim.length};
        if (claim.room == 0 && claim.amount > 0 && !claim.sequenced && claim.length > 1 &&
            claim.length < forever && std::ranges::find(spacings_, spacing) == spacings_.end())
          spacings_.push_back(spacing);
      }
    }
  }
  book_plans();
}

void Placement::book_plans() {
  empty_ = {repertoire_.profiles, repertoire_.sequences};
  profiles_ = &empty_.profiles;
  sequences_ = &empty_.sequences;
  for (const Kind& kind : repertoire_.planned) {
    for (const Variant& variant : kind.variants) {
      outline_ = &variant.outline;
      starts_.clear();
      for (const Block& block : outline_->blocks) starts_.push_back(block.release);
      for (const Claim& claim : outline_->claims) add(claim, claim.amount);
      add_reliefs();
      add_costs(kind.weighting, empty_);
    }
  }
}

void Placement::add_costs(const WeightAndDue& weighting, Prefix& prefix) const {
  prefix.costs.raise(Criterion::makespan, end());
  if (weighting.weight == 0) return;
  Ticks last = 0;
  for (int block = 0; block < outline_->size(); ++block)
    last = std::max(last, starts_[block] + outline_->blocks[block].length);
  prefix.costs.add(weighting, last);
}

void Placement::trim(Prefix& prefix) const {
  for (LoadProfile& profile : prefix.profiles) profile.forget_before(floor(prefix));
  for (UseSequence& sequence : prefix.sequences) sequence.forget_before(floor(prefix));
}

void Placement::push(const Mark& mark, Ticks time) {
  const Ticks start = time - mark.offset;
  for (int block = 0; block < outline_->size(); ++block)
    starts_[block] = std::max(starts_[block], start + outline_->lag(mark.block, block));
}

Ticks Placement::first_fit(const Claim& claim) const {
  if (claim.sequenced)
    return (*sequences_)[claim.cumulative].first_fit(use_at(claim, at(claim.begin)));
  return (*profiles_)[claim.cumulative].first_fit(at(claim.begin), at(claim.end), claim.length,
                                                  claim.room);
}

bool Placement::fit_claims() {
  const std::vector<Claim>& claims = outline_->claims;
  for (int next = 0, fitting = 0; fitting < count_of(claims); ++fitting) {
    const Claim& claim = claims[next];
    next = next + 1 < count_of(claims) ? next + 1 : 0;
    const Ticks time = first_fit(claim);
    if (time == at(claim.begin)) continue;
    if (time > far_off) return false;
    push(claim.begin, time);
    fitting = claim.rigid() ? 0 : -1;
  }
  return true;
}

/// Clocks and lags may chase each other for ever, so it gives up after some rounds.
bool Placement::fit() {
  for (int round = 0; round < project_.tuning->order_clock_rounds && fit_claims(); ++round) {
    bool moved = false;
    for (const auto& [mark, clock] : outline_->clocks) {
      const Ticks time = clock.next(at(mark));
      if (time == at(mark)) continue;
      push(mark, time);
      moved = true;
    }
    if (!moved) return true;
  }
  return false;
}

bool Placement::fit_variant(const Variant& variant, Ticks earliest) {
  variant_ = &variant;
  outline_ = &variant.outline;
  starts_.clear();
  for (const Block& block : outline_->blocks) starts_.push_back(std::max(block.release, earliest));
  for (int block = 0; block < outline_->size(); ++block) push({block}, starts_[block]);
  return fit();
}

bool Placement::choose_variant(const Entry& entry, Ticks earliest) {
  const std::vector<Variant>& variants = repertoire_.kinds[entry.kind].variants;
  if (variants.size() == 1) return fit_variant(variants[0], earliest);
  const Variant* best = nullptr;
  Ticks soonest = forever;
  int wanted = entry.greedy ? project_.tuning->order_greedy_variants : 1;
  for (int k = 0; k < count_of(variants) && wanted > 0; ++k) {
    if (!fit_variant(variants[(entry.variant + k) % count_of(variants)], earliest)) continue;
    --wanted;
    if (end() >= soonest) continue;
    soonest = end();
    best = variant_;
    early_starts_ = starts_;
  }
  if (best == nullptr) return false;
  variant_ = best;
  outline_ = &best->outline;
  starts_ = early_starts_;
  return true;
}

/// True if it moved a block.
bool Placement::space_out(const Spacing& spacing) {
  for (const Claim& claim : outline_->claims) {
    if (claim.cumulative != spacing.cumulative || claim.sequenced) continue;
    const Ticks gap = at(claim.begin) - (*profiles_)[claim.cumulative].level_since(at(claim.begin));
    const std::int64_t uses = gap / spacing.length;
    if (uses >= project_.tuning->order_spacing_uses || gap == uses * spacing.length) continue;
    push(claim.begin, at(claim.begin) - gap + (uses + 1) * spacing.length);
    return true;
  }
  return false;
}

Ticks Placement::end() const {
  Ticks end = 0;
  for (int block = 0; block < outline_->size(); ++block)
    end = std::max(end, starts_[block] + outline_->blocks[block].tail);
  return end;
}

/// Moves one block as late as the others, and the test's end, let it.
void Placement::delay(int block, Ticks end) {
  const Ticks earliest = starts_[block];
  Ticks start = std::min(end - outline_->blocks[block].tail, outline_->blocks[block].deadline);
  for (int other = 0; other < outline_->size(); ++other)
    if (other != block) start = std::min(start, starts_[other] - outline_->lag(block, other));
  int rounds = 0;
  for (Ticks tried = forever; earliest < start && start < tried;) {
    tried = start;
    if (++rounds > project_.tuning->order_clock_rounds) return;
    for (const auto& [mark, clock] : outline_->clocks) {
      if (mark.block == block) start = clock.previous(start + mark.offset) - mark.offset;
    }
    for (const Claim& claim : outline_->claims) {
      if (claim.end.block != block || start <= earliest) continue;
      if (claim.sequenced) {
        start =
            (*sequences_)[claim.cumulative].last_fit(use_at(claim, start + claim.begin.offset)) -
            claim.begin.offset;
        continue;
      }
      const Ticks to = std::min(start + claim.end.offset, forever);
      const Ticks from = claim.rigid() ? start + claim.begin.offset : at(claim.end);
      const Ticks excess = (*profiles_)[claim.cumulative].excess_from(from, to, claim.room);
      if (excess < to) start = excess - claim.end.offset;
    }
  }
  starts_[block] = std::max(earliest, start);
}

void Placement::add(const Claim& claim, Amount amount) {
  if (!claim.sequenced)
    return (*profiles_)[claim.cumulative].add(at(claim.begin), at(claim.end), amount);
  UseSequence& sequence = (*sequences_)[claim.cumulative];
  return amount > 0 ? sequence.add(use_at(claim, at(claim.begin)))
                    : sequence.remove(use_at(claim, at(claim.begin)));
}

void Placement::add_reliefs() {
  for (const Relief& relief : outline_->reliefs)
    (*profiles_)[relief.cumulative].add(at(relief.from), forever, -relief.amount);
}

/// Books all claims or none. With `push_on`, one that the test itself is in the way of moves on.
bool Placement::book(bool push_on) {
  for (const Claim& claim : outline_->claims) {
    const Ticks time = claim.crowded ? first_fit(claim) : at(claim.begin);
    if (time == at(claim.begin)) {
      add(claim, claim.amount);
      continue;
    }
    for (const Claim* booked = outline_->claims.data(); booked != &claim; ++booked)
      add(*booked, -booked->amount);
    if (push_on) push(claim.begin, std::min(time, far_off));
    return false;
  }
  add_reliefs();
  return true;
}

bool Placement::place(const Entry& entry, Prefix& prefix) {
  const Tuning& tuning = *project_.tuning;
  profiles_ = &prefix.profiles;
  sequences_ = &prefix.sequences;
  if (!choose_variant(entry, std::max(prefix.begin + entry.pause, floor(prefix)))) return false;
  for (int tries = 0;; ++tries) {
    if (tries > tuning.order_retries * outline_->size() || (tries > 0 && !fit())) return false;
    for (int round = 0; round < tuning.order_spacing_rounds && space_out(entry.spacing); ++round)
      if (!fit()) return false;
    early_starts_ = starts_;
    const Ticks last = end();
    for (int block = outline_->size() - 1; block >= 0 && entry.late != Late::none; --block)
      if (entry.late == Late::all || outline_->blocks[block].fills) delay(block, last);
    if (starts_ != early_starts_ && book(false)) break;
    starts_ = early_starts_;
    if (book(true)) break;
  }

  Ticks lateness = 0;
  for (int block = 0; block < outline_->size(); ++block)
    lateness = std::max(lateness, starts_[block] - outline_->blocks[block].deadline);
  prefix.begin = std::ranges::min(starts_);
  prefix.front = std::max(prefix.front, prefix.begin);
  add_costs(repertoire_.kinds[entry.kind].weighting, prefix);
  prefix.begins += prefix.begin.real();
  prefix.lateness += lateness.real();
  return true;
}

}  // namespace samsp::order
