// encode, decode, --stats and --fix, as a user runs them.
#include <doctest/doctest.h>

#include <sstream>

#include "harness/sandbox.hpp"
#include "solver/discovery.hpp"

namespace samsp::test {
namespace {

/// Runs a command on two tests that share one arm, whose shortest schedule takes 7.
Run run_on_pair(const Sandbox& box, const std::string& command, std::vector<std::string> rest) {
  rest.insert(rest.begin(), {command, box.write("pair.xml", R"(<instance>
    <machine><resource id="arm"/></machine>
    <test-type id="t">
      <activity id="a" duration="3"><use resource="arm"/></activity>
      <activity id="b" duration="1"/>
      <precedence from="a" to="b"/>
    </test-type>
    <workload><tests type="t" count="2"/></workload>
  </instance>)")});
  return run_samsp(rest);
}

/// The starts of a and b in the first copy, then in the second.
std::string pair_result(const Sandbox& box, const std::vector<int>& starts) {
  std::string entries;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    entries += std::string(i == 0 ? "" : ",") + R"({"type": "t", "copy": )" + (i < 2 ? "1" : "2") +
               R"(, "activity": ")" + (i % 2 == 0 ? "a" : "b") + R"(", "start": )" +
               std::to_string(starts[i]) + "}";
  }
  return box.write("result.json", R"({"schedule": [)" + entries + "]}");
}

TEST_CASE("decode reads each solver's reply to get-value and to get-model") {
  const Sandbox box;
  for (const std::string encoding : {"auto", "horizon-free", "e-b-red"}) {
    const std::string query =
        run_on_pair(box, "encode", {"--horizon=7", "--encoding", encoding}).out;
    REQUIRE(contains(query, "(get-value"));
    const std::string whole_model = query.substr(0, query.rfind("(get-value")) + "(get-model)\n";
    for (const Solver& solver : installed_solvers()) {
      for (const std::string& script : {query, whole_model}) {
        const Run reply = run_shell(shell_quoted(solver.program) + " " +
                                    shell_quoted(box.write("query.smt2", script)));
        INFO(encoding, " ", solver.profile.name, " ", reply.out.substr(0, 200));
        const Run run = run_on_pair(
            box, "decode",
            {box.write("reply", reply.out), "--horizon=7", "--encoding", encoding, "--json"});
        CHECK(run.status == 0);
        CHECK(contains(run.out, R"("makespan": 7)"));
      }
    }
  }
}

TEST_CASE("decode makes no schedule of a reply that holds none") {
  const Sandbox box;
  const auto decode = [&](const std::string& reply) {
    return run_on_pair(box, "decode",
                       {box.write("reply", reply), "--horizon=6", "--encoding=e", "--json"});
  };
  const Run unsat = decode("unsat\n(error \"no model\")\n");
  CHECK(unsat.status == 1);
  CHECK(contains(unsat.out, R"("lower_bound": 7)"));
  CHECK(decode("\xEF\xBB\xBFunsat\r\n").out == unsat.out);
  CHECK(decode("unknown\n((start.t.1.a 0))").status == 1);
  const Run wrong = decode("sat ((start.t.1.a 0) (start.t.1.b 3) (start.t.2.a 1) (start.t.2.b 4))");
  CHECK(wrong.status == 3);
  CHECK(contains(wrong.err, "arm"));
  CHECK(contains(decode("sat\n").err, "holds no values"));
  const Run error = decode("\n(error \"syntax\")\nsat\n");
  CHECK(error.status == 2);
  CHECK(contains(error.err, "reply:2"));
}

TEST_CASE("encode --stats counts what the query holds") {
  const Sandbox box;
  const Run run = run_on_pair(
      box, "encode",
      {"--horizon=7", "--encoding=e-b", "--stats", "--no-values", "-o", box.path("query.smt2")});
  REQUIRE(run.status == 0);
  CHECK(contains(run.out, "(15) running x"));
  const std::string query = contents(box.path("query.smt2"));
  CHECK_FALSE(contains(query, "(get-value"));
  int variables = 0;
  int assertions = 0;
  std::istringstream(run.out.substr(run.out.find("Total") + 5)) >> variables >> assertions;
  std::istringstream lines(query);
  for (std::string line; std::getline(lines, line);) {
    variables -= line.starts_with("(declare-const") ? 1 : 0;
    assertions -= line.starts_with("(assert") ? 1 : 0;
  }
  CHECK(variables == 0);
  CHECK(assertions == 0);
}

TEST_CASE("encode --fix accepts a valid schedule whose copies are out of order") {
  const Sandbox box;
  for (const std::string encoding : {"auto", "horizon-free", "e-b-red"}) {
    const Run run = run_on_pair(box, "encode",
                                {"--fix", pair_result(box, {3, 6, 0, 9}), "--encoding", encoding});
    INFO(encoding, " ", run.err);
    CHECK(run.status == 0);
    CHECK(contains(run.out, "(assert (= start.t.1.a 0))\n(assert (= start.t.1.b 6))"));
  }
}

TEST_CASE("encode --fix names the families that refute a schedule, and no others") {
  const Sandbox box;
  const auto fix = [&](const std::vector<int>& starts, const std::string& encoding) {
    return run_on_pair(box, "encode",
                       {"--fix", pair_result(box, starts), "--encoding", encoding, "--horizon=9"});
  };
  const Run overlap = fix({0, 5, 2, 5}, "e");
  CHECK(overlap.status == 1);
  CHECK(overlap.err.ends_with(":\n  (5) running X\n  (9) resource arm\n"));
  CHECK(fix({0, 5, 2, 5}, "e-sb").err.ends_with(":\n  (2) windows\n"));
  CHECK(fix({1, 5, 3, 7}, "e-sb").err.ends_with(":\n  (11) resource symmetry\n"));
  CHECK(contains(fix({0, 3, 3, 9}, "e").err, "ends at 10, after the horizon"));
  CHECK(fix({0, 3}, "e").status == 2);
}

TEST_CASE("encode reports fallbacks on standard error, and needs a horizon") {
  const std::string file = source_path("tests/cases/two-arms.xml");
  const Run run = run_samsp({"encode", file, "--horizon=10", "--encoding=e-b"});
  CHECK(run.status == 0);
  CHECK(contains(run.err, "keeps the sum (9)"));
  CHECK(run_samsp({"encode", file}).status == 2);
}

}  // namespace
}  // namespace samsp::test
