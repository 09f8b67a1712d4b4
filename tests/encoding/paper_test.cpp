#include <doctest/doctest.h>

#include <set>

#include "encoding/encoder.hpp"
#include "formats/load.hpp"
#include "formula/symbols.hpp"
#include "harness/brute_force.hpp"
#include "harness/random_instance.hpp"
#include "harness/sandbox.hpp"
#include "harness/trial.hpp"
#include "solver/portfolio.hpp"

namespace samsp::test {
namespace {

Instance analyser_with(std::vector<Setting> settings) {
  return load_instance(source_path("instances/analyser.xml"), {std::move(settings)});
}

/// The paper's numbers of the groups in a query, in their order.
std::string paper_numbers(const Query& query) {
  std::string numbers;
  std::set<std::string> seen;
  for (const auto& group : query.formula.groups()) {
    const std::string number = group.name.substr(0, group.name.find(')') + 1);
    if (seen.insert(number).second) numbers += number;
  }
  return numbers;
}

std::string paper_notes(const std::string& file, const std::string& encoding) {
  const Instance instance = load_instance(source_path("tests/cases/" + file));
  const Encoder encoder(instance, {encoding});
  std::string notes;
  for (const std::string& note : encoder.findings().notes) notes += note + '\n';
  return notes;
}

Verdict paper_verdict(Portfolio& portfolio, const Encoder& encoder, Time horizon) {
  return verdict_on(portfolio, encoder.encode_within(horizon));
}

TEST_CASE("each of the paper's encodings has the groups that the paper gives it") {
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
    const Encoder encoder(instance, {each.first});
    const Query query = encoder.encode({70});
    CHECK(paper_numbers(query) == each.second);
    const double ratio = static_cast<double>(encoder.estimated_bytes({70})) /
                         static_cast<double>(script_text(query).size());
    CHECK(ratio > 0.33);
    CHECK(ratio < 3);
  }
}

TEST_CASE("the paper's preprocessing follows minimum lags and symmetry arcs, and no more") {
  const Instance instance = analyser_with({{"t1", 5}});
  // One test takes 27. Four more samples of 7 precede the last one's.
  CHECK(Encoder(instance, {"e"}).findings().lower_bound == 27);
  CHECK(Encoder(instance, {"e-sb1"}).findings().lower_bound == 55);
  // Two positions of observation, each held for 3 + 4 + 6 + 3: the fifth copy waits two rounds.
  const Encoder spaced(instance, {"e-sb2"});
  CHECK(spaced.findings().lower_bound == 27 + 2 * 16);
  CHECK(contains(script_text(spaced.encode({59})),
                 "(assert (>= (- start.t1.3.to-observation start.t1.1.to-observation) 16))"));
  CHECK(spaced.encode({58}).formula.refuted());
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
  Portfolio portfolio({});
  const Encoder encoder(instance, {"e-sb2"});
  CHECK(paper_verdict(portfolio, encoder, 11) == Verdict::sat);
  CHECK(paper_verdict(portfolio, encoder, 10) == Verdict::unsat);
}

TEST_CASE("every combination of the paper's switches agrees with brute force") {
  Portfolio portfolio({});
  std::uint64_t seed = 7000;
  for (const char* symmetry : {"none", "resource", "storage", "both"}) {
    for (const char* resources : {"sum", "ladder", "pairwise", "disjunction"}) {
      for (int rest = 0; rest < 4; ++rest) {
        const Instance instance = random_instance(++seed, {.packs = false});
        CAPTURE(seed);
        const Encoder encoder(instance, {"e",
                                         {{"symmetry", symmetry},
                                          {"resources", resources},
                                          {"storage", rest / 2 == 0 ? "sum" : "cardinality"},
                                          {"channelling", rest % 2 == 0 ? "off" : "on"}}});
        const std::optional<Time> optimum = brute_force_optimum(instance);
        if (optimum) CHECK(paper_verdict(portfolio, encoder, *optimum) == Verdict::sat);
        if (optimum == 0) continue;
        const Time too_short =
            optimum ? *optimum - 1 : trivial_upper_bound(encoder.project()).count();
        CHECK(paper_verdict(portfolio, encoder, too_short) == Verdict::unsat);
      }
    }
  }
}

TEST_CASE("the paper's encodings refuse what is too large before writing it") {
  const Instance milliseconds = load_instance(source_path("tests/cases/milliseconds.xml"));
  CHECK_THROWS_AS(Encoder(milliseconds, {"e-b"}).encode({1839048}), QueryTooLarge);
  const Instance day = analyser_with({{"t2", 250}});
  CHECK_THROWS_WITH_AS(Encoder(day, {"e"}), doctest::Contains("this workload has 3000"),
                       InputError);
}

}  // namespace
}  // namespace samsp::test
