#include "support/budget.hpp"

#include <doctest/doctest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "harness/fake_solver.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"

namespace samsp::test {
namespace {

TEST_CASE("a derived budget is spent with its parent, and not the reverse") {
  bool done = false;
  const Budget parent = Budget().until([&] { return done; });
  const Budget child = parent.within(1000);
  CHECK(std::string(parent.within(0).reason()) == "time limit");
  CHECK_FALSE(parent.spent());
  CHECK_FALSE(child.spent());
  done = true;
  CHECK(message_of<Stopped>([&] { child.check(); }) == "no longer needed");
}

TEST_CASE("the memory limit covers a solver's own children") {
  const Sandbox box;
  const std::string hog = box.script("hog", "dd if=/dev/zero bs=200M count=1 | sleep 60");
  const Budget budget = Budget().within(30).under_memory(resident_bytes() + (60 << 20));
  CHECK(ask_for_three({{hog}}, budget).reply.verdict == Verdict::unknown);
  CHECK(std::string(budget.reason()) == "memory limit");
}

TEST_CASE("a solver that is being started does not double the memory in use") {
  const std::string ballast(std::size_t{64} << 20U, '.');
  const std::int64_t before = resident_bytes();
  const pid_t child = fork();
  if (child == 0) {
    pause();
    _exit(0);
  }
  const std::int64_t during = resident_bytes();
  REQUIRE(child > 0);
  kill(child, SIGKILL);
  waitpid(child, nullptr, 0);
  CHECK(during - before < std::ssize(ballast) / 2);
}

}  // namespace
}  // namespace samsp::test
