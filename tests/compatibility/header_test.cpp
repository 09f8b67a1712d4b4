// Programs that follow the released manual. They must never be edited to make them compile.
#include <doctest/doctest.h>

#include "harness/sandbox.hpp"
#include "samsp/samsp.hpp"

TEST_CASE("a program against the released header compiles and runs") {
  namespace api = samsp::api;
  const std::filesystem::path folder = samsp::test::source_path("tests/compatibility/1d1eb13");
  const api::Instance instance = api::Instance::load(folder / "instance.xml", {{"incubator", 2}});
  const api::Options options{{"yices"},           "auto", "auto", 60.0, std::int64_t{1} << 40U, 1,
                             [] { return false; }};
  const api::Result result = instance.solve(options);
  CHECK(result.status == api::Status::optimal);
  CHECK(result.makespan == 43);
  CHECK(result.lower_bound == 43);
  CHECK(result.seconds > 0);
  CHECK(result.reason.empty());
  CHECK(instance.check(result.schedule).empty());

  const api::Entry& first = result.schedule.at(0);
  const api::Entry alone{first.type, first.copy, first.activity, first.start, first.end};
  const api::Violation found = instance.check({alone}).at(0);
  CHECK(api::Violation{found.rule, found.message, found.file, found.line}.rule == "entry");

  static_assert(static_cast<int>(api::Status::feasible) == 1 &&
                static_cast<int>(api::Status::infeasible) == 2 &&
                static_cast<int>(api::Status::unknown) == 3);
  CHECK_THROWS_AS(api::Instance::load(folder / "missing.xml"), api::InputError);
  CHECK_THROWS_AS(instance.solve({{"no-such-solver"}}), api::SolverError);
  CHECK(api::version().starts_with("1."));
}
