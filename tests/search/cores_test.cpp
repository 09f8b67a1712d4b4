// Workers that run at the same time, which is what ThreadSanitizer is to see.
#include <doctest/doctest.h>

#include "harness/small_instances.hpp"
#include "search/worker.hpp"

using namespace samsp;
using namespace samsp::test;

TEST_CASE("probes, and the prover on one to three cores, agree with brute force") {
  const Numbers eager{
      {"long-test", 0}, {"rival-ratio", 0}, {"small-mb", 0}, {"narrow-gap", 0}, {"huge-mb", 0}};
  int probed = 0;
  for_small_instances(60, [&](const Instance& instance, Time optimum) {
    SolveOptions options = tuned_with("auto", eager);
    for (options.jobs = 1; options.jobs <= 3; ++options.jobs)
      CHECK(disagreement(instance, options, optimum) == "");
    Begun run(instance, "auto", eager);
    const WorkerContext context{run.oracle, run.analysis()};
    const std::unique_ptr<Worker> worker = probes(context);
    if (!worker) return;
    while (!run.bounds.settled()) worker->round();
    CHECK(run.bounds.result("").makespan == optimum);
    ++probed;
  });
  CHECK(probed >= 20);
}
