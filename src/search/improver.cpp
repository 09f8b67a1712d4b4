#include "search/improver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace samsp {
namespace {

/// Bounds the beam's memory, at 8 bytes a state.
constexpr Time most_beam_states = 40'000'000;
constexpr std::int64_t most_sampled_activities = 200'000'000;

/// Adds its lifetime to a total.
class Meter {
 public:
  explicit Meter(double& seconds) : seconds_(seconds) {}
  Meter(const Meter&) = delete;
  Meter& operator=(const Meter&) = delete;
  ~Meter() { seconds_ += watch_.seconds(); }

 private:
  double& seconds_;
  Stopwatch watch_;
};

}  // namespace

Improver::Improver(const Asker& asker, const Analysis& analysis)
    : asker_(asker),
      project_(asker.problem.project()),
      forward_(analysis),
      backward_(mirrored(project_, analysis)),
      sampler_(project_, forward_, backward_),
      corridors_(asker),
      windows_(asker) {
  for (const Analysis* direction : {&forward_, &std::as_const(backward_)}) {
    if (beam::Phases::suits(project_, *direction) && (direction == &forward_ || strong())) {
      beams_.push_back(std::make_unique<beam::Beam>(project_, *direction));
    }
  }
}

Found Improver::offer(Starts starts, const std::string& technique) {
  sort_copies(project_, starts);
  const Time makespan = makespan_of(project_, forward_.arcs, starts);
  if (makespan * project_.scale <= asker_.standing.highest_open())
    asker_.standing.offer(schedule_of(project_, starts), technique);
  return {std::move(starts), makespan};
}

void Improver::sample(int tries) {
  const Meter meter(sampling_seconds_);
  for (int i = 0; i < tries; ++i, ++samples_) {
    asker_.budget.check();
    if (std::optional<Found> found = sampler_.next(asker_.budget))
      offer(std::move(found->starts), "priority rule");
  }
}

void Improver::first_schedule() {
  const int size = std::max(project_.activity_count, 1);
  sample(strong() ? 1 : std::clamp(400'000 / size / size, 1, 300));
}

int Improver::beam_width() const {
  return static_cast<int>(20 * std::pow(1.5, std::min(beam_runs_, 30)));
}

bool Improver::beam_left() const {
  const Time steps = asker_.standing.lower() / project_.scale + 100;
  return strong() && beam_width() * steps <= most_beam_states;
}

bool Improver::can_query() const {
  return asker_.problem.recipe().frame == Frame::tuned && asker_.standing.has_schedule();
}

std::int64_t Improver::most_samples() const {
  return most_sampled_activities / (project_.activity_count + 200) / (strong() ? 100 : 1);
}

void Improver::run_beam() {
  // The settings cycle with different periods, so that successive runs differ in kind.
  const Meter meter(beam_seconds_);
  const Stopwatch watch;
  const bool backward = beam_runs_ % 3 == 1 && beams_.size() > 1;
  const Time slack = std::min<Time>(asker_.standing.lower() / project_.scale / 8, 40);
  const beam::Settings settings{
      beam_width(),           asker_.standing.highest_open() / project_.scale + slack,
      4 + beam_runs_ / 4 % 2, beam_runs_ % 2 == 0,
      beam_runs_ % 4 < 2,     static_cast<std::uint64_t>(beam_runs_)};
  ++beam_runs_;
  std::optional<Starts> starts = beams_[backward ? 1 : 0]->run(settings, asker_.budget);
  if (!starts) return;
  const Found draft =
      offer(backward ? mirrored(project_, backward_, *starts) : std::move(*starts),
            fmt::format("beam of {}{}", settings.width, backward ? ", backward" : ""));
  // A query costs as much as a beam of some hundreds, so a cheap draft must be good to get one.
  const bool good = draft.makespan <= shortest_draft_ + (watch.seconds() < 0.15 ? 3 : 15);
  shortest_draft_ = std::min(shortest_draft_, draft.makespan);
  if (asker_.problem.recipe().frame != Frame::tuned || !good || beam_runs_ < 4) return;
  windows_.finish(draft, backward, longest_test(project_, forward_) * (6 + beam_runs_) / 7,
                  0.3 + 4 * watch.seconds());
}

void Improver::round() {
  constexpr double head_start = 0.3;
  const double leader = strong() ? beam_seconds_ : sampling_seconds_;
  const bool leader_left = strong() ? beam_left() : samples_ < most_samples();
  if (corridors_left() && (!leader_left || corridor_seconds_ + head_start < 2 * leader)) {
    const double patience = 0.5 + seconds() / 2;
    const Meter meter(corridor_seconds_);
    corridors_.try_next(patience);
  } else if (windows_left() && (!leader_left || 3 * window_seconds_ + head_start < leader)) {
    const Meter meter(window_seconds_);
    windows_.try_next();
  } else if (beam_left() && 20 * sampling_seconds_ + head_start > beam_seconds_) {
    run_beam();
  } else {
    sample(std::max(1, 1000 / (project_.activity_count + 1)));
  }
}

bool Improver::exhausted() const {
  return !beam_left() && !corridors_left() && !windows_left() && samples_ >= most_samples();
}

}  // namespace samsp
