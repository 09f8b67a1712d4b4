#include "schedule/beam/beam.hpp"

#include <bit>
#include <numeric>
#include <utility>

#include "schedule/beam/score.hpp"
#include "schedule/beam/successors.hpp"
#include "support/random.hpp"

namespace samsp::beam {
namespace {

/// Phases of tests past which they are too loose for a beam.
constexpr int beam_phases = 300'000;
/// Tests that a type may run ahead of an even mix in a beam.
constexpr double beam_skew = 1.5;
/// States with one mix of tests fill at most a beam's width over this.
constexpr int beam_kinds = 4;
/// States that differ only in timing fill at most a varied beam's width over this.
constexpr int beam_varied_kinds = 200;

constexpr unsigned rank_shift = 32;
constexpr std::size_t hash_slots_per_state = 16;
constexpr std::size_t kind_slots = 2048;

/// How a state came about: as the n-th successor of a state one step earlier.
struct Descent {
  std::uint32_t parent = 0;
  std::uint32_t ordinal = 0;
};

struct State {
  std::uint64_t key = 0;
  Descent descent;
  std::uint32_t first_open = 0;
  std::uint32_t open_count = 0;
  std::uint32_t first_unopened = 0;
};

/// The states of one time.
struct Layer {
  std::vector<State> states;
  std::vector<const Phase*> phases;
  std::vector<int> counts;

  std::span<const Phase*> open(const State& state) {
    return {phases.data() + state.first_open, state.open_count};
  }
};

class BeamRun {
 public:
  BeamRun(const Project& project, Phases& phases, Lookahead& lookahead, const Settings& settings)
      : project_(project),
        groups_(count_of(project.groups)),
        phases_(phases),
        lookahead_(lookahead),
        settings_(settings),
        scorer_(phases, groups_, settings.target, settings.sharpness),
        seen_(std::bit_ceil(static_cast<std::size_t>(settings.width) * hash_slots_per_state)) {
    for (int g = 0; g < groups_; ++g) {
      all_tests_.push_back(project.groups[g].copies());
      test_count_ += all_tests_.back();
      for (const Arc& arc : project.groups[g].arcs) {
        const bool binds =
            arc.from == project.groups[g].start() || arc.to == project.groups[g].end();
        if (binds) last_release_ = std::max(last_release_, arc.lag);
      }
    }
    layer_ = {{State{}}, {}, all_tests_};
  }

  std::optional<Starts> run(const Budget& budget) {
    for (; !layer_.states.empty() && count_of(phases_) < beam_phases; ++now_) {
      next_.states.clear();
      next_.phases.clear();
      next_.counts.clear();
      ranking_.clear();
      for (std::uint32_t parent = 0; parent < layer_.states.size(); ++parent) {
        budget.check();
        if (expand(parent)) return replay();
      }
      constexpr std::int64_t nanoseconds_per_state = 250;
      budget.charge(nanoseconds_per_state * (count_of(next_.states) + 2 * count_of(layer_.states)));
      select(budget);
    }
    return std::nullopt;
  }

 private:
  /// True if a successor has finished every test.
  bool expand(std::uint32_t parent) {
    const State& state = layer_.states[parent];
    const std::span<const int> unopened(&layer_.counts[state.first_unopened], groups_);
    std::uint32_t ordinal = 0;
    Successors(phases_, layer_.open(state), unopened, now_, [&](auto transitions) {
      consider(state, {parent, ordinal++}, transitions);
      return finish_.has_value();
    }).run();
    return finish_.has_value();
  }

  void consider(const State& parent, Descent descent,
                std::span<const Transition* const> transitions) {
    const auto first_unopened = static_cast<std::uint32_t>(next_.counts.size());
    const auto counts = layer_.counts.begin() + parent.first_unopened;
    next_.counts.insert(next_.counts.end(), counts, counts + groups_);
    const std::span<int> unopened(&next_.counts[first_unopened], groups_);
    for (const Transition* each : transitions.subspan(parent.open_count))
      --unopened[each->next->group];
    std::uint64_t key = 0;
    for (int g = 0; g < groups_; ++g) key += unopened[g] * scramble(phases_.unopened(g)->key);
    for (const Transition* each : transitions) key += each->next->over ? 0 : each->next->key;
    if (key == 0) finish_ = descent;

    // Waiting in a state that waiting does not change is useless, unless for a release.
    const bool stalled = key == parent.key && now_ > last_release_;
    std::uint64_t& seen = seen_[key & (seen_.size() - 1)];
    const bool repeated = std::exchange(seen, key + now_.count()) == key + now_.count();
    const bool skewed = transitions.size() > parent.open_count && is_skewed(unopened);
    const std::optional<float> rank =
        stalled || repeated || skewed ? std::nullopt : scorer_.score(transitions, unopened, now_);
    if (!rank) {
      next_.counts.resize(first_unopened);
      return;
    }
    const auto first_open = static_cast<std::uint32_t>(next_.phases.size());
    for (const Transition* each : transitions) {
      if (!each->next->over) next_.phases.push_back(each->next);
    }
    ranking_.push_back(std::uint64_t{std::bit_cast<std::uint32_t>(*rank)} << rank_shift |
                       next_.states.size());
    next_.states.push_back({key, descent, first_open,
                            static_cast<std::uint32_t>(next_.phases.size()) - first_open,
                            first_unopened});
  }

  /// Some group has run ahead of its share of the tests.
  bool is_skewed(std::span<const int> unopened) const {
    const double share = std::accumulate(unopened.begin(), unopened.end(), 0.0) / test_count_;
    for (int g = 0; g < groups_ && settings_.even_mix; ++g) {
      if (unopened[g] < share * all_tests_[g] - beam_skew) return true;
    }
    return false;
  }

  /// States of one kind have opened the same tests; if `varied`, they differ in timing alone.
  std::uint64_t kind_of(const State& state) {
    std::uint64_t kind = 0;
    for (int g = 0; g < groups_; ++g)
      kind = scramble(kind + next_.counts[state.first_unopened + g]);
    for (const Phase* phase : next_.open(state)) kind += settings_.varied ? phase->progress : 0;
    return kind;
  }

  /// Looking ahead is dear, so it is done in order of merit, and only until the beam is full.
  /// States of a kind that has had its share come last.
  void select(const Budget& budget) {
    std::ranges::sort(ranking_);
    layer_.states.clear();
    std::vector<Descent>& descents = history_.emplace_back();
    descents.reserve(std::min<std::size_t>(settings_.width, ranking_.size()));
    const auto admit = [&](const State& state) {
      budget.check();
      if (!layer_.states.empty() && layer_.states.back().key == state.key) return false;
      std::ranges::sort(next_.open(state), {}, &Phase::key);
      if (!lookahead_.promising(next_.open(state))) return false;
      layer_.states.push_back(state);
      descents.push_back(state.descent);
      return true;
    };
    const int share = 1 + settings_.width / (settings_.varied ? beam_varied_kinds : beam_kinds);
    std::array<int, kind_slots> taken{};
    std::vector<const State*> spares;
    for (std::size_t i = 0; i < ranking_.size() && count_of(descents) < settings_.width; ++i) {
      const State& state = next_.states[static_cast<std::uint32_t>(ranking_[i])];
      int& of_kind = taken[kind_of(state) % taken.size()];
      if (of_kind >= share) {
        spares.push_back(&state);
      } else if (admit(state)) {
        ++of_kind;
      }
    }
    for (std::size_t i = 0; i < spares.size() && count_of(descents) < settings_.width; ++i)
      admit(*spares[i]);
    layer_.phases.swap(next_.phases);
    layer_.counts.swap(next_.counts);
  }

  /// Takes the winning path again, this time noting the starts of each chain.
  Starts replay() {
    std::vector<Descent> path{*finish_};
    for (Ticks time = now_ - 1; time >= 0; --time)
      path.push_back(history_[time.count()][path.back().parent]);
    Starts starts(project_.activity_count);
    std::vector<int> started(project_.activity_count);
    std::vector<int> unopened = all_tests_;
    std::vector<const Phase*> open;
    for (Ticks time = 0; time <= now_; ++time) {
      std::vector<const Transition*> taken;
      std::uint32_t skip = path[(now_ - time).count()].ordinal;
      Successors(phases_, open, unopened, time, [&](auto transitions) {
        taken.assign(transitions.begin(), transitions.end());
        return skip-- == 0;
      }).run();
      for (int i = 0; i < count_of(taken); ++i) {
        const Group& group = project_.groups[taken[i]->next->group];
        if (i >= count_of(open)) --unopened[taken[i]->next->group];
        for (std::uint64_t steps = taken[i]->started; steps != 0; steps &= steps - 1) {
          const int step = std::countr_zero(steps);
          starts[group.activity(started[group.activity(0, step)]++, step)] = time;
        }
      }
      open.resize(taken.size());
      open.resize(next_phases(taken, open.data()));
    }
    return starts;
  }

  const Project& project_;
  int groups_;
  Phases& phases_;
  Lookahead& lookahead_;
  const Settings& settings_;
  Scorer scorer_;
  std::vector<int> all_tests_;
  Ticks last_release_ = 0;
  int test_count_ = 0;
  Ticks now_ = 0;
  Layer layer_;
  Layer next_;
  /// Each is a score in the high half and a state of `next_` in the low half.
  std::vector<std::uint64_t> ranking_;
  std::vector<std::uint64_t> seen_;
  std::vector<std::vector<Descent>> history_;
  std::optional<Descent> finish_;
};

}  // namespace

std::optional<Starts> Beam::run(const Settings& settings, const Budget& budget) {
  return BeamRun(project_, phases_, lookahead_, settings).run(budget);
}

}  // namespace samsp::beam
