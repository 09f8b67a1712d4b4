// Ever wider beams, forward and backward. A beam knows only the paper's rules and packs, so it
// drafts a schedule for the machine without the others, and the network of its order adds them. The
// solver redoes the end of a good one.
#include "schedule/beam/beam.hpp"

#include <cmath>

#include "model/subproblem.hpp"
#include "schedule/catalogue.hpp"
#include "search/lns/open_end.hpp"
#include "search/worker.hpp"

namespace samsp {
namespace {

/// Factor by which each beam is wider than the last.
constexpr double beam_widening = 1.5;
/// Drafts that the other rules may spoil before the beam gives up.
constexpr int spoilt_drafts = 5;
/// A beam's score is a norm whose power is 2 to this, or to one more.
constexpr int beam_sharpness = 4;
/// Ticks by which a beam may end past the best schedule.
constexpr int beam_excess = 30;
/// Ticks within the best beam that a beam must end, to have its end redone.
constexpr int finish_excess = 4;
/// Beams over which the end that is redone grows by a test's length.
constexpr int finish_runs_per_test = 7;
/// Times a beam's own time that the solver gets to redo its end.
constexpr double finish_patience = 4;

class BeamWorker final : public Worker {
 public:
  explicit BeamWorker(const WorkerContext& context)
      : context_(context),
        tuning_(context.tuning()),
        plain_(Subproblem(*context.project().instance).without(real_machines)) {
    reduction_ = reduce(expand(plain_.instance(), tuning_), {}, context.oracle.budget);
    const Analysis& analysis = reduction_.analysis.value();
    if (analysis.contradiction || !beam::Phases::suits(reduction_.project, analysis)) return;
    forward_.emplace(reduction_.project, analysis);
    mirror_ = mirrored(reduction_.project, analysis);
    if (beam::Phases::suits(reduction_.project, mirror_))
      backward_.emplace(reduction_.project, mirror_);
  }

  bool ready() const override {
    return forward_ && width() * context_.oracle.bounds.lower().real() <= tuning_.beam_states;
  }

  void round() override {
    const Oracle& oracle = context_.oracle;
    const Project& project = context_.project();
    const Project& plain = reduction_.project;
    const Stopwatch watch;
    // The settings cycle with different periods, so that successive runs differ in kind.
    const bool is_backward = runs_ % 3 == 1 && backward_;
    const Ticks highest = plain.scale.ticks(project.scale.time(oracle.bounds.highest_open()));
    const beam::Settings settings{.width = static_cast<int>(width()),
                                  .target = highest + beam_excess,
                                  .sharpness = beam_sharpness + runs_ / 4 % 2,
                                  .even_mix = runs_ % 2 == 0,
                                  .varied = runs_ / 2 % 2 == 0};
    ++runs_;
    const double patience = tuning_.neighbourhood_seconds + oracle.bounds.seconds();
    std::optional<Starts> starts;
    try {
      starts = (is_backward ? backward_ : forward_)->run(settings, oracle.budget.within(patience));
    } catch (const Stopped&) {
      oracle.budget.check();
    }
    if (!starts) return;
    Schedule draft;
    plain_.embed(schedule_of(plain, {is_backward ? mirrored(plain, mirror_, *starts) : *starts}),
                 draft);
    const Solution drafted = solution_of(project, draft);
    const std::optional<Solution> found = context_.offer_draft(drafted);
    const Ticks makespan = makespan_of(project, context_.analysis.arcs, drafted.starts);
    if (!found ||
        makespan_of(project, context_.analysis.arcs, found->starts) > makespan + beam_excess) {
      if (++misses_ > spoilt_drafts) forward_.reset();
      return;
    }
    shortest_ = std::min(shortest_, makespan);
    // A query costs as much as a beam of some hundreds, so only a good draft gets one.
    if (oracle.budget.is_counted() || !oracle.encoder.has_time_index() ||
        makespan > shortest_ + finish_excess)
      return;
    const Ticks test = longest_test(project, context_.analysis);
    redo_end(oracle, drafted.starts, makespan, is_backward,
             test + test * (runs_ - 1) / finish_runs_per_test,
             tuning_.neighbourhood_seconds + finish_patience * watch.seconds());
  }

 private:
  double width() const { return tuning_.beam_width * std::pow(beam_widening, runs_); }

  const WorkerContext& context_;
  const Tuning& tuning_;
  Subproblem plain_;
  Reduction reduction_;
  Analysis mirror_;
  std::optional<beam::Beam> forward_;
  std::optional<beam::Beam> backward_;
  int runs_ = 0;
  /// Drafts that the other rules have spoilt.
  int misses_ = 0;
  Ticks shortest_ = far_off;
};

}  // namespace

std::unique_ptr<Worker> beam_search(const WorkerContext& context) {
  const Project& project = context.project();
  const auto kinds = std::ranges::count(project.groups, false, &Group::follows);
  if (project.tests() < 2 || kinds > beam::beam_groups || !has_small_tests(project)) return nullptr;
  return std::make_unique<BeamWorker>(context);
}

}  // namespace samsp
