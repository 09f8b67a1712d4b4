#include <doctest/doctest.h>

#include <sstream>

#include "encoding/configuration.hpp"
#include "formats/load.hpp"
#include "harness/sandbox.hpp"
#include "harness/trial.hpp"

using namespace samsp;
using namespace samsp::test;

namespace {

std::map<std::string, std::optional<Time>> case_optima() {
  std::map<std::string, std::optional<Time>> optima;
  std::istringstream lines(contents(source_path("tests/cases/expected.csv")));
  std::string line;
  for (std::getline(lines, line); std::getline(lines, line);) {
    const std::string upper = line.substr(line.rfind(',') + 1);
    optima[line.substr(0, line.find(','))] =
        upper.starts_with("infeasible") ? std::nullopt : std::optional<Time>(std::stoll(upper));
  }
  return optima;
}

}  // namespace

TEST_CASE("every case gets its answer from each solver, with and without heuristics") {
  REQUIRE(case_optima().size() == 18);
  for (const auto& entry : case_optima()) {
    const Instance instance = load_instance(source_path("tests/cases/" + entry.first));
    for (const std::string solver : {"yices", "z3", "cvc5"}) {
      for (const std::string search : {"auto", "paper"}) {
        INFO(entry.first, " --solver ", solver, " --search ", search);
        CHECK(disagreement(instance, options_for("auto", search, solver), entry.second) == "");
      }
    }
  }
}

TEST_CASE(
    "every case gets its answer from each encoding, or a refusal if a time index is too long") {
  for (const auto& entry : case_optima()) {
    const Instance instance = load_instance(source_path("tests/cases/" + entry.first));
    for (const std::string& encoding : encoding_names()) {
      INFO(entry.first, " --encoding ", encoding);
      const SolveOptions options = options_for(encoding, "paper");
      if (entry.first == "milliseconds.xml" && encoding != "auto" && encoding != "horizon-free" &&
          encoding != "linear") {
        CHECK_THROWS_AS(solve(instance, options), QueryTooLarge);
      } else {
        CHECK(disagreement(instance, options, entry.second) == "");
      }
    }
  }
}

TEST_CASE("five direct readings take 59 with each solver") {
  const Instance instance = load_instance(source_path("instances/analyser.xml"), {{{"t1", 5}}});
  for (const std::string solver : {"yices", "z3", "cvc5"}) {
    CHECK(disagreement(instance, options_for("auto", "upward", solver), 59) == "");
  }
}
