// While there is no schedule, asks whether any exists. The prover would come to that question last.
#include "search/heuristic.hpp"

namespace samsp {
namespace {

class Feasibility final : public Heuristic {
 public:
  explicit Feasibility(const Workbench& bench)
      : bench_(bench), oracle_(bench.oracle), seconds_(oracle_.tuning().feasibility_seconds) {}

  bool ready() const override {
    return !oracle_.bounds.has_schedule() && bench_.seconds >= not_before_;
  }
  bool urgent() const override { return ready() && !asked_; }

  void round() override {
    const Tuning& tuning = oracle_.tuning();
    asked_ = true;
    Request request{oracle_.bounds.highest_open()};
    const Work usual = oracle_.encoder.estimated_bytes(request);
    request.without_index = true;
    request.without_index =
        oracle_.encoder.estimated_bytes(request) * tuning.feasibility_ratio < usual;
    const double size = in_megabytes(oracle_.encoder.estimated_bytes(request));

    // A large question waits until the others have had as long as it takes to read.
    const double reading = size * tuning.reading_seconds_per_mb;
    not_before_ = reading - tuning.feasibility_seconds;
    if (!ready()) return;
    oracle_.ask(request, seconds_ + reading);
    seconds_ *= tuning.feasibility_growth;
  }

 private:
  const Workbench& bench_;
  const Oracle& oracle_;
  double seconds_;
  bool asked_ = false;
  double not_before_ = 0;
};

}  // namespace

std::unique_ptr<Heuristic> feasibility(const Workbench& bench) {
  return std::make_unique<Feasibility>(bench);
}

}  // namespace samsp
