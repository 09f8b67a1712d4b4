// Makefile.bench on a folder of two tiny instances. It times nothing.
#include <doctest/doctest.h>

#include "harness/sandbox.hpp"

namespace samsp::test {
namespace {

bool has_make_and_python() {
  return run_shell("command -v make && command -v python3").status == 0;
}

TEST_CASE("a campaign resumes, and fails on a result that is wrong" *
          doctest::skip(!has_make_and_python())) {
  const Sandbox box;
  for (const std::string name : {"two-arms.xml", "missed-deadline.xml"}) {
    box.write(name, contents(source_path("tests/cases/" + name)));
  }
  const auto campaign = [&](const std::string& two_arms, const std::string& variables) {
    box.write("expected.csv", "file,lower,upper\ntwo-arms.xml," + two_arms +
                                  "\nmissed-deadline.xml,infeasible,infeasible\n");
    return run_shell("make -s -f Makefile.bench public SOLVER=z3 -C " +
                     shell_quoted(source_path("")) + " SAMSP=" + shell_quoted(SAMSP_PROGRAM) +
                     " PUBLIC=" + shell_quoted(box.path()) +
                     " RESULTS=" + shell_quoted(box.path("results")) + " " + variables);
  };
  const Run share = campaign("10,10", "SHARD=1/2");
  INFO(share.err);
  REQUIRE(share.status == 0);
  CHECK_FALSE(contains(share.out, "missed-deadline"));

  const Run rest = campaign("10,10", "");
  CHECK(rest.status == 0);
  CHECK_FALSE(contains(rest.out, "two-arms"));
  CHECK(contains(rest.out, "| All | 2 | 2 | 0 | 0 | 0 |"));

  const Run contradicted = campaign("9,9", "RUN=no");
  CHECK(contradicted.status != 0);
  CHECK(contains(contradicted.err, "claims a bound of 10, but 9 is feasible"));

  const std::string stored = share.out.substr(0, share.out.find(": optimal"));
  run_shell("sed -i 's/\"start\": [0-9]*/\"start\": 0/' " + shell_quoted(stored));
  CHECK(contains(campaign("10,10", "RUN=no").err, "fails the check"));
}

TEST_CASE("the peer reads stations, and refuses the rules that its model lacks" *
          doctest::skip(!has_make_and_python())) {
  const auto read_arm = [](const std::string& attributes) {
    const std::string xml = "<instance><resource id='arm' " + attributes + R"(>
      <station id="a" at="1"/><station id="b" at="4"/><changeover from="b" to="a" time="9"/>
      </resource></instance>)";
    const std::string script =
        "import instance, sys; arm = instance.read_instance(sys.argv[1]).resources['arm']; "
        "print(arm.change('a', 'b'), arm.change('b', 'a'))";
    return run_shell("PYTHONPATH=" + shell_quoted(source_path("runners/bench")) + " python3 -Bc " +
                     shell_quoted(script) + " " + shell_quoted(xml));
  };
  CHECK(read_arm("").out == "3 9\n");
  for (const char* rule : {"capacity='2'", "pack='2'", "initial='a'", "samples='together'"})
    CHECK(contains(read_arm(rule).err, "resource 'arm': the CP-SAT model has no"));
}

}  // namespace
}  // namespace samsp::test
