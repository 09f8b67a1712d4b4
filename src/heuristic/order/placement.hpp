// Places one whole test after another, each where it first fits.
//
// A claim that does not fit moves its block past the obstacle, and the lags carry that to the other
// blocks, earlier ones too. Every move is forward and forced, so the first fit is found, at a cost
// that depends on the number of obstacles and not on the unit of time.
#pragma once

#include <vector>

#include "heuristic/order/repertoire.hpp"
#include "model/costs.hpp"
#include "schedule/load_profile.hpp"

namespace samsp::order {

/// Which blocks start as late as they can, once the test's end is known.
enum class Late { fillers, none, all, count };

/// A short gap that a test leaves before its use of a cumulative is rounded up to a multiple of
/// `length`, so that later uses of that length can fill it.
struct Spacing {
  int cumulative = -1;
  Ticks length = 0;

  bool operator==(const Spacing&) const = default;
};

/// One test of an order.
struct Entry {
  int kind = 0;
  /// It begins at least this long after the test before it. Below 0, it may fill an earlier gap.
  Ticks pause = 0;
  Late late = Late::fillers;
  Spacing spacing;
  /// The first variant to try. If `greedy`, the next few too, and the one that ends first is taken.
  int variant = 0;
  bool greedy = true;
};

/// What the tests so far leave for the next.
struct Prefix {
  std::vector<LoadProfile> profiles;
  std::vector<UseSequence> sequences;
  /// When the last test began, and the latest that any did.
  Ticks begin = 0;
  Ticks front = 0;
  Costs costs;
  /// Sums over the tests.
  double begins = 0;
  double lateness = 0;
};

class Placement {
 public:
  Placement(const Project& project, const Analysis& analysis, std::uint64_t seed,
            const Budget& budget);

  const Repertoire& repertoire() const { return repertoire_; }
  /// It holds the tests that have begun.
  const Prefix& empty() const { return empty_; }
  /// False if the test fits nowhere. The prefix is then of no more use.
  bool place(const Entry& entry, Prefix& prefix);
  /// Drops from the profiles what lies too far behind the front to be filled.
  void trim(Prefix& prefix) const;
  /// Of the test that was placed last.
  Ticks start(int step) const { return at(outline_->steps[step]); }
  const std::vector<int>& options() const { return variant_->options; }

  /// Those that could help. The first is none.
  const std::vector<Spacing>& spacings() const { return spacings_; }

 private:
  Ticks at(const Mark& mark) const { return starts_[mark.block] + mark.offset; }
  Ticks floor(const Prefix& prefix) const { return std::max<Ticks>(prefix.front - reach_back_, 0); }
  void push(const Mark& mark, Ticks time);
  Ticks first_fit(const Claim& claim) const;
  UseSequence::Entry use_at(const Claim& claim, Ticks time) const {
    return {{time, time + claim.length}, claim.from, claim.to};
  }
  bool fit_claims();
  bool fit();
  bool fit_variant(const Variant& variant, Ticks earliest);
  bool choose_variant(const Entry& entry, Ticks earliest);
  bool space_out(const Spacing& spacing);
  Ticks end() const;
  void delay(int block, Ticks end);
  void add(const Claim& claim, Amount amount);
  bool book(bool push_on);
  void add_reliefs();
  void add_costs(const WeightAndDue& weighting, Prefix& prefix) const;
  void book_plans();

  const Project& project_;
  Repertoire repertoire_;
  std::vector<Spacing> spacings_{1};
  Ticks reach_back_;
  Prefix empty_;

  // The test that is being placed.
  const Variant* variant_ = nullptr;
  const Outline* outline_ = nullptr;
  std::vector<UseSequence>* sequences_ = nullptr;
  std::vector<LoadProfile>* profiles_ = nullptr;
  std::vector<Ticks> starts_;
  std::vector<Ticks> early_starts_;
};

}  // namespace samsp::order
