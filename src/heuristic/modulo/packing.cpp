#include "heuristic/modulo/packing.hpp"

#include "support/tuning.hpp"

namespace samsp::modulo {

bool suits(const Project& project, const Analysis& analysis) {
  return project.features.has(Feature::repetition) && project.activity_count > 0 &&
         std::ranges::all_of(
             project.groups,
             [&](const Group& group) { return group.size() <= project.tuning->order_steps; }) &&
         std::ranges::all_of(analysis.limits(), &Cumulative::is_bounded);
}

Packing::Packing(const Project& project, const Analysis& analysis, std::uint64_t seed,
                 const Budget& budget)
    : project_(project), repertoire_(project, analysis, seed, budget), random_(seed) {
  for (const order::Kind& kind : repertoire_.kinds) {
    for (const std::pair<int, int>& test : kind.tests) tests_.push_back({&kind, test});
  }
}

void Packing::open(Ticks period) {
  rings_.emplace(repertoire_.profiles, repertoire_.sequences, period);
  placed_ = failures_ = 0;
}

Ticks Packing::shaken(const order::Outline& outline, int block, Span window) {
  const Tuning& tuning = *project_.tuning;
  if (failures_ == 0 || (block > 0 && !random_.chance(tuning.modulo_shake_percent)))
    return window.begin;
  const Ticks start(random_.between(window.begin.count(), window.end.count() - 1));
  const auto claim = std::ranges::find_if(outline.claims, [&](const order::Claim& each) {
    return each.rigid() && each.begin.block == block;
  });
  if (claim == outline.claims.end() || !random_.chance(tuning.modulo_align_percent)) return start;
  return std::max(window.begin, start - rings_->level_for(*claim, start + claim->begin.offset));
}

/// A stay that begins here counts with its shortest length.
Ticks Packing::first_fit(const order::Outline& outline, int block, Span window) const {
  Ticks start = window.begin;
  for (Ticks tried = -1; tried != start && start < window.end;) {
    tried = start;
    for (const order::Claim& claim : outline.claims) {
      if (claim.begin.block != block || start >= window.end) continue;
      const Ticks begin = start + claim.begin.offset;
      start = rings_->first_fit(claim, {begin, begin + claim.length}) - claim.begin.offset;
    }
    for (const auto& [mark, clock] : outline.clocks) {
      if (mark.block == block && start < window.end)
        start = clock.next(start + mark.offset) - mark.offset;
    }
  }
  return start;
}

bool Packing::place(Placing& placing) {
  const std::vector<order::Variant>& variants = placing.kind->variants;
  placing.booked.clear();
  if (variants.empty()) return false;
  placing.variant = &variants[random_.below(count_of(variants))];
  const order::Outline& outline = placing.variant->outline;
  placing.starts.resize(outline.size());
  for (int block = 0; block < outline.size(); ++block) {
    Span window{outline.blocks[block].release, forever};
    for (int other = 0; other < block; ++other) {
      window.begin = std::max(window.begin, placing.starts[other] + outline.lag(other, block));
      window.end = std::min(window.end, placing.starts[other] - outline.lag(block, other) + 1);
    }
    window.end = std::min(window.end, window.begin + rings_->period());
    if (window.empty()) return false;
    const Ticks from = shaken(outline, block, window);
    Ticks& start = placing.starts[block] = first_fit(outline, block, {from, window.end});
    if (start >= window.end && from > window.begin) start = first_fit(outline, block, window);
    if (start >= window.end) return false;
    for (const order::Claim& claim : outline.claims) {
      if (std::max(claim.begin.block, claim.end.block) != block) continue;
      const Span span = placing.span(claim);
      if (rings_->first_fit(claim, span) != span.begin) return false;
      rings_->book(claim, span, 1);
      placing.booked.push_back(&claim);
    }
  }
  return true;
}

void Packing::take_out(Placing& placing) {
  for (const order::Claim* claim : placing.booked) rings_->book(*claim, placing.span(*claim), -1);
}

std::optional<Solution> Packing::step() {
  if (failures_ == 0)
    std::swap(tests_[placed_], tests_[placed_ + random_.below(count_of(tests_) - placed_)]);
  if (!place(tests_[placed_])) {
    take_out(tests_[placed_]);
    if (++failures_ % project_.tuning->modulo_tries != 0 || placed_ == 0) return std::nullopt;
    // The test that failed goes first.
    std::swap(tests_[random_.below(placed_)], tests_[placed_ - 1]);
    take_out(tests_[--placed_]);
    std::swap(tests_[placed_], tests_[placed_ + 1]);
    return std::nullopt;
  }
  failures_ = 0;
  if (++placed_ < count_of(tests_)) return std::nullopt;
  Solution solution = blank_solution(project_);
  solution.period = rings_->period();
  for (const Placing& each : tests_) {
    const auto start_of = [&](int step) {
      const order::Mark mark = each.variant->outline.steps[step];
      return each.starts[mark.block] + mark.offset;
    };
    order::enter_test(project_.groups[each.test.first], each.test.second, start_of,
                      each.variant->options, solution);
  }
  return solution;
}

}  // namespace samsp::modulo
