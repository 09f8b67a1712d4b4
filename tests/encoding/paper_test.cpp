#include <doctest/doctest.h>

#include <set>

#include "encoding/problem.hpp"
#include "formats/load.hpp"
#include "harness/brute_force.hpp"
#include "harness/random_instance.hpp"
#include "harness/sandbox.hpp"
#include "smtlib/terms.hpp"
#include "solver/panel.hpp"

namespace samsp::test {
namespace {

Instance analyser_with(std::vector<Setting> settings) {
  return load_instance(source_path("instances/analyser.xml"), {std::move(settings)});
}

/// The paper's numbers of the families in a query, in their order.
std::string paper_numbers(const Query& query) {
  std::string numbers;
  std::set<std::string> seen;
  for (const Family& family : query.families) {
    const std::string number = family.name.substr(0, family.name.find(')') + 1);
    if (seen.insert(number).second) numbers += number;
  }
  return numbers;
}

std::string paper_notes(const std::string& file, const std::string& encoding) {
  const Instance instance = load_instance(source_path("tests/cases/" + file));
  const Problem problem(instance, {encoding});
  std::string notes;
  for (const std::string& note : problem.notes()) notes += note + '\n';
  return notes;
}

Verdict paper_verdict(Panel& panel, const Problem& problem, Time horizon) {
  const Query query = problem.encode(horizon);
  const auto find_fault = [&](const Values& v) { return problem.find_fault(query, v, horizon); };
  return panel.ask({"query", problem.script(query), find_fault}, {}).reply.verdict;
}

TEST_CASE("each of the paper's encodings has the families that the paper gives it") {
  const Instance instance = analyser_with({{"t1", 5}});
  const std::map<std::string, std::string> expected = {
      {"e", "(1)(2)(3)(4)(5)(6)(7)(8)(9)(10)"},
      {"e-sb1", "(1)(2)(3)(11)(4)(5)(6)(7)(8)(9)(10)"},
      {"e-sb2", "(1)(2)(3)(13)(4)(5)(6)(7)(8)(9)(10)"},
      {"e-sb", "(1)(2)(3)(11)(13)(4)(5)(6)(7)(8)(9)(10)"},
      {"e-amo", "(1)(2)(3)(11)(13)(15)(6)(7)(8)(16)(10)"},
      {"e-b", "(1)(2)(3)(11)(13)(15)(6)(7)(8)(17)(10)"},
      {"e-mu", "(1)(2)(3)(11)(13)(6)(7)(8)(14)(10)"},
      {"e-b-card", "(1)(2)(3)(11)(13)(15)(18)(19)(17)(20)"},
      {"e-b-red", "(1)(2)(3)(11)(13)(15)(6)(7)(8)(17)(10)(21)"}};
  for (const auto& each : expected) {
    CAPTURE(each.first);
    const Problem problem(instance, {each.first});
    const Query query = problem.encode(70);
    CHECK(paper_numbers(query) == each.second);
    const double ratio =
        static_cast<double>(problem.estimated_bytes(70)) / static_cast<double>(query.body.size());
    CHECK(ratio > 0.33);
    CHECK(ratio < 3);
  }
}

TEST_CASE("the paper's preprocessing follows minimum lags and symmetry arcs, and no more") {
  const Instance instance = analyser_with({{"t1", 5}});
  // One test takes 27. Four more samples of 7 precede the last one's.
  CHECK(Problem(instance, {"e"}).lower_bound() == 27);
  CHECK(Problem(instance, {"e-sb1"}).lower_bound() == 55);
  // Two positions of observation, each held for 3 + 4 + 6 + 3: the fifth copy waits two rounds.
  const Problem spaced(instance, {"e-sb2"});
  CHECK(spaced.lower_bound() == 27 + 2 * 16);
  CHECK(contains(spaced.encode(59).body,
                 "(assert (>= (- start.t1.3.to-observation start.t1.1.to-observation) 16))"));
  CHECK(spaced.encode(58).settled);
}

TEST_CASE("a refinement whose condition fails falls back, and says so") {
  CHECK(contains(paper_notes("two-arms.xml", "e-b"), "keeps the sum (9)"));
  CHECK(contains(paper_notes("two-arms.xml", "e-sb1"), "(11) orders with a lag of 0"));
  CHECK(contains(paper_notes("borrowed-position.xml", "e-sb2"), "(13) is left out"));
  CHECK(contains(paper_notes("weighted-storage.xml", "e-b-card"), "keeps the sum (10)"));
  CHECK_FALSE(contains(paper_notes("handover.xml", "e-b-card"), "keeps the sum"));
}

TEST_CASE("storage symmetry counts a vacation at a lag of 0, which the paper's (12) would miss") {
  const Sandbox box;
  const Instance instance = load_instance(box.write("stays.xml", R"(<instance>
    <machine><storage id="s" capacity="3"/></machine>
    <test-type id="t">
      <activity id="in" duration="1">
        <occupy storage="s" amount="2"/><vacate storage="s"/>
      </activity>
      <activity id="out" duration="1"><vacate storage="s"/></activity>
      <precedence from="in" to="out" min="8"/>
    </test-type>
    <workload><tests type="t" count="2"/></workload>
  </instance>)"));
  Panel panel({});
  const Problem problem(instance, {"e-sb2"});
  CHECK(paper_verdict(panel, problem, 11) == Verdict::sat);
  CHECK(paper_verdict(panel, problem, 10) == Verdict::unsat);
}

TEST_CASE("every combination of the paper's switches agrees with brute force") {
  Panel panel({});
  std::uint64_t seed = 7000;
  for (const char* symmetry : {"none", "resource", "storage", "both"}) {
    for (const char* resources : {"sum", "ladder", "pairwise", "disjunction"}) {
      for (int rest = 0; rest < 4; ++rest) {
        const Instance instance = random_instance(++seed, {.packs = false});
        CAPTURE(seed);
        const Problem problem(instance, {"e",
                                         {{"symmetry", symmetry},
                                          {"resources", resources},
                                          {"storage", rest / 2 == 0 ? "sum" : "cardinality"},
                                          {"channelling", rest % 2 == 0 ? "off" : "on"}}});
        const std::optional<Time> optimum = brute_force_optimum(instance);
        if (optimum) CHECK(paper_verdict(panel, problem, *optimum) == Verdict::sat);
        if (optimum == 0) continue;
        const Time too_short = optimum ? *optimum - 1 : problem.upper_bound();
        CHECK(paper_verdict(panel, problem, too_short) == Verdict::unsat);
      }
    }
  }
}

TEST_CASE("the paper's encodings refuse what is too large before writing it") {
  const Instance milliseconds = load_instance(source_path("tests/cases/milliseconds.xml"));
  CHECK_THROWS_AS(Problem(milliseconds, {"e-b"}).encode(1839048), QueryTooLarge);
  const Instance day = analyser_with({{"t2", 250}});
  CHECK_THROWS_WITH_AS(Problem(day, {"e"}), doctest::Contains("this workload has 3000"),
                       InputError);
}

}  // namespace
}  // namespace samsp::test
