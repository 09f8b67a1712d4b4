#include <doctest/doctest.h>

#include "harness/sandbox.hpp"

namespace samsp::test {
namespace {

const std::string released_instance = source_path("tests/cases/release-time.xml").string();

/// A result in which the second copy starts at this time.
std::string result_with_second_start(const Sandbox& box, int start, const std::string& keys = "") {
  return box.write("result.json", "{" + keys + R"("schedule": [
      {"type": "a", "copy": 1, "activity": "x", "start": 100, "end": 0},
      {"type": "a", "copy": 2, "activity": "x", "start": )" +
                                      std::to_string(start) + "}]}");
}

TEST_CASE("check trusts only the starts") {
  const Sandbox box;
  const Run run = run_samsp(
      {"check", released_instance, result_with_second_start(box, 103, R"("makespan": 9,)")});
  CHECK(run.status == 0);
  CHECK(run.out == "valid: makespan 106\n");
  CHECK(contains(run.err, "says makespan 9"));
}

TEST_CASE("check lists every violation with its line") {
  const Sandbox box;
  const std::string result = result_with_second_start(box, 99);
  const Run text = run_samsp({"check", released_instance, result});
  CHECK(text.status == 1);
  CHECK(contains(text.out, "release-time.xml:9: from @start at 0 to the start of 'x' of 'a' #2"));
  CHECK(contains(text.out, "release-time.xml:5: resource 'arm' has 2 in use from time 100 to 102"));
  CHECK(text.out.ends_with("invalid: 2 violations\n"));
  const Run json = run_samsp({"check", released_instance, result, "--json"});
  CHECK(json.status == 1);
  CHECK(contains(json.out, R"("valid": false)"));
  CHECK(contains(json.out, R"({"rule": "resource", "message": )"));
}

TEST_CASE("report chooses its form by extension or by --as") {
  const Sandbox box;
  const std::string result = result_with_second_start(box, 103);
  const auto written = [&](const std::string& name) {
    CHECK(run_samsp({"report", released_instance, result, "-o", box.path(name)}).status == 0);
    return contents(box.path(name));
  };
  CHECK(written("a.html").starts_with("<!DOCTYPE html>"));
  CHECK(written("a.SVG").starts_with("<?xml"));
  CHECK(written("a.csv") == run_samsp({"report", released_instance, result, "--as", "csv"}).out);
  CHECK(written("a.txt") == run_samsp({"report", released_instance, result}).out);
  CHECK(run_samsp({"report", released_instance, result, "-o", box.path("a.pdf")}).status == 2);
  CHECK(run_samsp({"report", released_instance, result, "--as", "csv", "-o", result}).status == 2);
}

TEST_CASE("report draws no invalid schedule, and repeats no claim that the starts refute") {
  const Sandbox box;
  const Run invalid = run_samsp({"report", released_instance, result_with_second_start(box, 101)});
  CHECK(invalid.status == 2);
  CHECK(contains(invalid.err, "resource 'arm'"));
  const std::string claim = R"("status": "optimal", "makespan": 106, "lower_bound": 106,)";
  CHECK(run_samsp({"report", released_instance, result_with_second_start(box, 104, claim)})
            .out.starts_with("feasible: makespan 107, lower bound 106"));
  const std::string none = box.write("none.json", R"({"status": "infeasible", "schedule": []})");
  CHECK(run_samsp({"report", released_instance, none}).out.starts_with("infeasible"));
}

}  // namespace
}  // namespace samsp::test
