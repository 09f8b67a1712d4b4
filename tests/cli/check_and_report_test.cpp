#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "formats/fingerprint.hpp"
#include "formats/load.hpp"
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

TEST_CASE("check gives the value of the result's own objective") {
  const Sandbox box;
  const std::string file = source_path("instances/analyser.xml");
  for (std::vector<std::string> words :
       {std::vector<std::string>{"solve", "--objective=turnaround"}, {"cycle"}}) {
    words.insert(words.end(), {file, "--set=t1=2", "--json", "-q"});
    const std::string result = run_samsp(words).out;
    const auto checked = nlohmann::json::parse(
        run_samsp({"check", file, box.write("r.json", result), "--set=t1=2", "--json"}).out);
    CHECK(checked["value"] == nlohmann::json::parse(result)["value"]);
    CHECK(checked["value"] != checked["makespan"]);
  }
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
  const Run as_json = run_samsp({"check", released_instance, result, "--json"});
  CHECK(as_json.status == 1);
  CHECK(contains(as_json.out, R"("valid": false)"));
  CHECK(contains(as_json.out, R"({"rule": "resource", "message": )"));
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
  const auto verdict = [&](int start, const std::string& claims) {
    const std::string keys = R"("status": "optimal", "fingerprint": ")" +
                             problem_fingerprint(load_instance(released_instance)) + "\"," + claims;
    const Run run =
        run_samsp({"report", released_instance, result_with_second_start(box, start, keys)});
    return run.out.substr(0, run.out.find('\n'));
  };
  CHECK(verdict(103, R"("makespan": 106, "lower_bound": 106,)") == "optimal: makespan 106");
  for (const char* claims :
       {R"("makespan": 106, "lower_bound": 106,)", R"("makespan": 107, "lower_bound": 106,)"}) {
    CHECK(verdict(104, claims) == "feasible: makespan 107, lower bound 106 (gap 0.9%)");
  }
  CHECK(verdict(103, R"("makespan": 107, "lower_bound": 107,)") == "feasible: makespan 106");
}

TEST_CASE("report shows a proof only for the instance that was solved") {
  const Sandbox box;
  const std::string result = box.path("result.json");
  const auto report = [&](const std::string& setting, const std::string& form = "txt") {
    return run_samsp({"report", released_instance, result, "--set", setting, "--as", form}).out;
  };
  REQUIRE(run_samsp({"solve", released_instance, "-o", result}).status == 0);
  CHECK(report("arm=1").starts_with("optimal: makespan 106\n\n"));
  CHECK(report("arm=2").starts_with(
      "feasible: makespan 106\nThe result file says \"optimal, lower bound 106\", but of another"));
  CHECK_FALSE(contains(report("arm=2", "svg"), "optimal"));
  const std::string page = report("arm=2", "html");
  CHECK(contains(page, "<dd>feasible</dd>"));
  for (const char* part : {"No schedule has a smaller", "Bounds over time"}) {
    CHECK(contains(report("arm=1", "html"), part));
    CHECK_FALSE(contains(page, part));
  }

  REQUIRE(run_samsp({"solve", released_instance, "--set", "arm=0", "-o", result}).status == 0);
  CHECK(report("arm=0").starts_with("infeasible"));
  CHECK(report("arm=1").starts_with("unknown"));
}

TEST_CASE("report draws a result without a fingerprint whole, and gives its claims as its own") {
  const std::string samples = source_path("tests/formats/samples/");
  const Run run = run_samsp({"report", samples + "small.sm", samples + "result.json", "--as=html"});
  CHECK(run.status == 0);
  for (const char* part : {"<dd>feasible</dd>", "By resource", "Bounds over time",
                           "says &quot;optimal, lower bound 9&quot;, but not of which instance"}) {
    CHECK(contains(run.out, part));
  }
}

}  // namespace
}  // namespace samsp::test
