#include "support/allowance.hpp"

#include <doctest/doctest.h>

#include "harness/sandbox.hpp"

using namespace samsp;
using namespace samsp::test;

TEST_CASE("the tightest quota of a control group and its parents counts, in either version") {
  const Sandbox box;
  std::filesystem::create_directories(box.path("batch/job"));
  std::filesystem::create_directories(box.path("cpu,cpuacct/old"));
  box.write("cpu.max", "max 100000\n");
  box.write("batch/cpu.max", "150000 100000\n");
  box.write("batch/job/cpu.max", "400000 100000\n");
  box.write("batch/job/memory.max", "1048576\n");
  box.write("cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  box.write("cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  box.write("cpu,cpuacct/old/cpu.cfs_quota_us", "300000\n");
  box.write("cpu,cpuacct/old/cpu.cfs_period_us", "100000\n");
  const auto limits = [&](const std::string& lines) {
    return group_limits(box.write("cgroup", lines), box.path());
  };
  CHECK(limits("0::/batch/job\n").cores == 1.5);
  CHECK(limits("0::/batch/job\n").bytes == 1048576);
  CHECK(limits("5:pids:/\n4:cpu,cpuacct:/old\n").cores == 3);
  CHECK_FALSE(limits("4:cpu,cpuacct:/\n0::/\n").cores);
}
