#include "tools/benchmarks/file_bounds.hpp"

#include <cmath>

namespace samsp {
namespace {

/// An incremental file takes so many steps before the bound that it is about.
constexpr Time descent_steps = 4;
/// The loosest satisfiable candidate lies this share above the best value.
constexpr double loosest_share = 0.15;
/// Each candidate keeps this share of the last one's distance.
constexpr double satisfiable_approach = 0.5;
constexpr double refutable_approach = 0.75;

std::vector<Time> descent_to(Time bound, Time step) {
  std::vector<Time> bounds;
  for (Time steps = descent_steps; steps >= 0; --steps) bounds.push_back(bound + steps * step);
  return bounds;
}

/// In whole steps, down to 0.
std::vector<Time> distances(double first, double approach, Time step) {
  std::vector<Time> all{static_cast<Time>(first) / step * step};
  while (all.back() > 0)
    all.push_back(static_cast<Time>(static_cast<double>(all.back()) * approach) / step * step);
  return all;
}

}  // namespace

std::vector<FileRequest> around_the_optimum(const ValueRange& range,
                                            const std::vector<Time>& offsets, bool incremental) {
  std::vector<FileRequest> requests;
  requests.reserve(offsets.size() + 1);
  for (const Time offset : offsets)
    requests.push_back({offset < 0 ? FileKind::refutable : FileKind::satisfiable,
                        {{range.best + offset * range.step}}});
  if (!incremental) return requests;
  std::vector<Time> bounds = descent_to(range.best, range.step);
  if (range.best >= range.step) bounds.push_back(range.best - range.step);
  requests.push_back({FileKind::incremental, {bounds}});
  return requests;
}

std::vector<FileRequest> towards_the_optimum(const ValueRange& range) {
  FileRequest refutable{FileKind::refutable};
  FileRequest satisfiable{FileKind::satisfiable};
  FileRequest incremental{FileKind::incremental};
  const Time highest = range.proven_bound - range.step;
  for (const Time distance :
       distances(static_cast<double>(std::max<Time>(highest - range.plain_bound, 0)),
                 refutable_approach, range.step))
    refutable.candidates.push_back({highest - distance});
  for (const Time distance : distances(static_cast<double>(range.best) * loosest_share,
                                       satisfiable_approach, range.step)) {
    satisfiable.candidates.push_back({range.best + distance});
  }
  const int stages = count_of(satisfiable.candidates);
  for (int stage = 0; stage < stages; ++stage) {
    const Time loosest = satisfiable.candidates[stage][0];
    std::vector<Time>& bounds = incremental.candidates.emplace_back(descent_to(
        loosest, std::max<Time>((loosest - range.best) / range.step / 2, 1) * range.step));
    bounds.push_back(
        refutable.candidates[(stage + 1) * (count_of(refutable.candidates) - 1) / stages][0]);
  }
  return {refutable, satisfiable, incremental};
}

}  // namespace samsp
