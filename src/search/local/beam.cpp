// Ever wider beams, forward and backward. The solver redoes the end of a good one.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "schedule/beam/beam.hpp"
#include "search/heuristic.hpp"

namespace samsp {
namespace {

class BeamSearch final : public Heuristic {
 public:
  explicit BeamSearch(const Workbench& bench)
      : bench_(bench),
        project_(bench.oracle.project()),
        tuning_(bench.oracle.tuning()),
        backward_(mirrored(project_, bench.analysis)),
        forward_beam_(project_, bench.analysis),
        redoes_ends_(bench.oracle.encoder.has_time_index()) {
    if (beam::Phases::suits(project_, backward_)) backward_beam_.emplace(project_, backward_);
  }

  bool ready() const override {
    return width() * (bench_.oracle.bounds.lower() + tuning_.beam_least_ticks).real() <=
           tuning_.beam_states;
  }

  void round() override {
    const Oracle& oracle = bench_.oracle;
    const Stopwatch watch;
    const bool backward = runs_ % tuning_.beam_backward_period == 1 && backward_beam_;
    const Ticks excess =
        std::min<Ticks>(oracle.bounds.lower().times(tuning_.beam_excess), tuning_.beam_most_excess);
    // The settings cycle with different periods, so that successive runs differ in kind.
    const beam::Settings settings{.width = static_cast<int>(width()),
                                  .target = oracle.bounds.highest_open() + excess,
                                  .sharpness = tuning_.beam_sharpness + runs_ / 2 / 2 % 2,
                                  .even_mix = runs_ % 2 == 0,
                                  .varied = runs_ / 2 % 2 == 0,
                                  .seed = static_cast<std::uint64_t>(runs_)};
    ++runs_;
    std::optional<Starts> starts;
    try {
      starts = (backward ? *backward_beam_ : forward_beam_)
                   .run(settings, oracle.budget.within(patience()));
    } catch (const Stopped&) {
      oracle.budget.check();
    }
    if (!starts) return;
    const Found draft =
        bench_.offer(backward ? mirrored(project_, backward_, *starts) : std::move(*starts),
                     fmt::format("beam of {}{}", settings.width, backward ? ", backward" : ""));
    // A query costs as much as a beam of some hundreds, so a cheap draft must be good to get one.
    const bool cheap = watch.seconds() < tuning_.finish_cheap_seconds;
    const bool good =
        draft.makespan <= shortest_ + (cheap ? tuning_.finish_cheap_excess : tuning_.finish_excess);
    shortest_ = std::min(shortest_, draft.makespan);
    if (!redoes_ends_ || !good || runs_ < tuning_.finish_from_run) return;
    const Ticks test = longest_test(project_, bench_.analysis);
    redo_end(oracle, draft, backward, test + test * (runs_ - 1) / tuning_.finish_runs_per_test,
             tuning_.finish_seconds + tuning_.finish_patience * watch.seconds());
  }

 private:
  /// A beam that took longer would keep the prover from its turn.
  double patience() const {
    return tuning_.beam_seconds + tuning_.beam_seconds_per_activity * project_.activity_count +
           bench_.seconds;
  }
  double width() const { return tuning_.beam_width * std::pow(tuning_.beam_growth, runs_); }

  const Workbench& bench_;
  const Project& project_;
  const Tuning& tuning_;
  Analysis backward_;
  beam::Beam forward_beam_;
  std::optional<beam::Beam> backward_beam_;
  bool redoes_ends_;
  int runs_ = 0;
  Ticks shortest_ = far_off;
};

}  // namespace

std::unique_ptr<Heuristic> beam_search(const Workbench& bench) {
  if (!beam::Phases::suits(bench.oracle.project(), bench.analysis)) return nullptr;
  return std::make_unique<BeamSearch>(bench);
}

}  // namespace samsp
