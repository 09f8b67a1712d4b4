#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "formats/result_file.hpp"
#include "harness/sandbox.hpp"

TEST_CASE("a query's result speaks of its horizon, and the solver's answer is kept beside it") {
  using samsp::Verdict;
  samsp::Result result;
  using enum samsp::QueryKind;
  for (const auto kind : {full, relaxed, restricted, relaxed_and_restricted}) {
    for (const Verdict answer : {Verdict::sat, Verdict::unsat})
      result.queries.push_back({9, "z3", answer, 0, kind});
  }
  const nlohmann::ordered_json json = samsp::result_json({}, result);
  std::string shown;
  for (const auto& query : json["queries"]) shown += query["result"].get<std::string>() + " ";
  CHECK(shown == "sat unsat unknown unsat sat unknown unknown unknown ");
  const samsp::test::Sandbox box;
  const samsp::Result again =
      samsp::read_result(box.write("r.json", samsp::json_text(json))).result;
  CHECK(again.queries.at(2).result == Verdict::sat);
}
