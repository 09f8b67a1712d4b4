#include "search/lns/slices.hpp"

namespace samsp {
namespace {

/// All that starts before the slice stays, and all that starts after it moves one tick earlier.
Request around(const Starts& starts, Span slice, Ticks horizon) {
  Request request{horizon, {}, starts, starts};
  for (int activity = 0; activity < count_of(starts); ++activity) {
    const Ticks start = starts[activity];
    if (start < slice.begin) continue;
    request.earliest[activity] = start < slice.end ? slice.begin : start - 1;
    request.latest[activity] = start < slice.end ? std::min(slice.end, horizon + 1) : start - 1;
  }
  return request;
}

Request with_open_end(const Starts& draft, Ticks makespan, bool backward, Ticks width,
                      Ticks horizon) {
  const Ticks cut = backward ? width : horizon - width;
  Request request{horizon};
  for (Ticks start : draft) {
    if (backward) start += horizon - makespan;
    const bool kept = backward ? start > cut : start < cut;
    const Span open = backward ? Span{0, cut} : Span{cut, horizon};
    request.earliest.push_back(kept ? start : open.begin);
    request.latest.push_back(kept ? start : open.end);
  }
  return request;
}

class Slices final : public Worker {
 public:
  explicit Slices(const Oracle& oracle, Ticks width)
      : oracle_(oracle), width_(width), seconds_(oracle.tuning().neighbourhood_seconds) {}

  bool ready() const override { return oracle_.bounds.has_schedule() && !exhausted_; }

  /// At the end, at the start, then across the middle; wider after each fruitless pass.
  void round() override {
    const Tuning& tuning = oracle_.tuning();
    const Ticks makespan = oracle_.bounds.highest_open() + 1;
    const Ticks width = std::min(width_, makespan / 2);
    const Ticks room = makespan - width;
    const std::int64_t positions = std::max<std::int64_t>(2 * room / (width + 1) + 1, 2);
    const Ticks begin = position_ == 0 ? room : room * (position_ - 1) / (positions - 1);
    const Request request =
        around(oracle_.incumbent().starts, {begin, position_ == 0 ? makespan + 1 : begin + width},
               makespan - 1);
    exhausted_ = oracle_.encoder.estimated_bytes(request) > megabytes(tuning.neighbourhood_mb);
    if (exhausted_ || oracle_.ask(request, seconds_).verdict == Verdict::sat ||
        ++position_ < positions)
      return;
    position_ = 0;
    exhausted_ = width < width_;
    width_ = (width_ + 1).times(tuning.growth);
    seconds_ *= tuning.growth;
  }

 private:
  const Oracle& oracle_;
  Ticks width_;
  double seconds_;
  int position_ = 0;
  bool exhausted_ = false;
};

}  // namespace

std::unique_ptr<Worker> slices(const WorkerContext& context) {
  const Ticks test = longest_test(context.project(), context.analysis);
  if (!context.oracle.encoder.has_time_index() || test > context.tuning().long_test) return nullptr;
  return std::make_unique<Slices>(context.oracle, test);
}

void redo_end(const Oracle& oracle, const Starts& draft, Ticks makespan, bool is_backward,
              Ticks width, double seconds) {
  const Tuning& tuning = oracle.tuning();
  const Bounds& bounds = oracle.bounds;
  const auto fits = [&](Ticks horizon) {
    const Request request =
        with_open_end(draft, makespan, is_backward,
                      std::min(width, horizon.times(tuning.relaxed_cover)), horizon);
    return oracle.encoder.estimated_bytes(request) <= megabytes(tuning.neighbourhood_mb) &&
           oracle.ask(request, seconds).verdict == Verdict::sat;
  };
  // The lower bound is often the optimum, and a tight horizon makes the easiest query.
  Ticks failed = bounds.lower();
  if (bounds.settled() || fits(failed)) return;
  while (!bounds.settled() && bounds.highest_open() > failed) {
    failed = std::max(failed, bounds.lower() - 1);
    const Ticks highest = std::min(bounds.highest_open(), makespan);
    const Ticks horizon = highest - (highest - failed) / 2;
    if (horizon <= failed || !fits(horizon)) return;
  }
}

}  // namespace samsp
