#include "formats/result_file.hpp"

#include <nlohmann/json.hpp>

#include "formats/reading.hpp"

namespace samsp::test {
namespace {

ResultFile read_result_text(const std::string& text) {
  return read_result(Sandbox().write("r.json", text));
}

/// A result of `small.sm`, read and written again.
std::string rewritten_result(const std::string& text) {
  ResultFile read = read_result_text(text);
  std::vector<Time> starts;
  for (const ScheduleEntry& entry : read.entries) {
    CHECK(entry.type == "project");
    CHECK(entry.copy == 1);
    CHECK(entry.activity == std::to_string(starts.size() + 2));
    starts.push_back(entry.start);
  }
  read.result.schedule = Schedule{{{starts}}};
  auto written = result_json(load_instance(sample_path("small.sm")), read.result);
  for (const char* derived : {"set", "time_unit", "objective", "value", "bound", "figures",
                              "figures_by_type", "laboratory"})
    CHECK(written.erase(derived) == 1);
  return json_text(written);
}

TEST_CASE("a result survives reading and writing, however it was saved") {
  const std::string clean = sample_text("result.json");
  const std::string with_fingerprint =
      edited(clean, "  \"schedule\"", "  \"fingerprint\": \"f81095848e634fda\",\n  \"schedule\"");
  for (const std::string& text : {
           clean,
           with_fingerprint,
           "\xEF\xBB\xBF\n// by hand\n" + edited(clean, "\n", "\r\n"),
           edited(edited(clean, "\"start\": 3", "\"start\": 3.000"), ": 5,", ": \" +5 \","),
           edited(clean, "\"activity\": \"2\"", "\"activity\": 2"),
           edited(clean, "\"end\": 3", R"("notes": [{"start": 8}], "more": {"copy": [2]})"),
           edited(clean, "\"version\": 1", R"("set": {"schedule": [1], "status": 2})"),
       }) {
    CHECK(rewritten_result(text) == with_fingerprint);
  }
}

TEST_CASE("a result without a schedule has a null makespan and its reason") {
  const Result result{.status = Status::infeasible, .reason = "a \"cycle\" in \xFF"};
  const std::string text = json_text(result_json({}, result));
  CHECK(contains(text, "\"makespan\": null,\n  \"lower_bound\": 0,"));
  CHECK(contains(text, "\"schedule\": [],"));
  CHECK(read_result_text(text).result.reason == "a \"cycle\" in \uFFFD");
  CHECK(read_result_text(R"({"schedule": []})").result.status == Status::unknown);
}

TEST_CASE("a fault in a result is named, with its line") {
  for (const Fault& fault : std::initializer_list<Fault>{
           {"\"start\": 3", "\"start\": 3.5", ":11: start: '3.5' is not an integer"},
           {"\"start\": 3", "\"start\": 1e30", ":11: start: '1e+30' is not an integer"},
           {"\"start\": 3", "\"start\": 9223372036854775807", ":11: start is 9223372036854775807,"},
           {"\"start\": 3", "\"start\": true", ":11: 'start' must be a string or a number"},
           {"\"start\": 3", "\"start\": 3,5", ":11: not valid JSON"},
           {"\"start\": 3", "\"Start\": 3", ":11: unknown key 'Start'; did you mean 'start'?"},
           {"\"start\": 3, ", "", ":11: 'start' is missing"},
           {"\"start\": 3", "\"start\": 3, \"start\": 4", ":11: duplicate key 'start'"},
           {"\"schedule\": [", "\"schedule\": [3\n,", ":9: expected a JSON object"},
           {"\"schedule\": [", "\"schedule\": {}, \"x\": [", ":9: 'schedule' must be a list"},
           {"\"schedule\"", "\"runs\"", "this is a sweep"},
           {"\"version\": 1", "\"version\": 2", ":2: the result has version 2"},
           {"optimal", "best", ":3: unknown status 'best'"},
           {"\n}\n", "\n}\n{}", ":22: not valid JSON"},
       }) {
    const std::string text = edited(sample_text("result.json"), fault.old, fault.fresh);
    check_refusal([&] { read_result_text(text); }, fault.message);
  }
  check_refusal([] { read_result_text("\n"); }, "the file is empty");
  check_refusal([] { read_result_text("optimal: makespan 9\n"); }, "write it with --json");
  check_refusal([] { read_result_text("[]"); }, "expected a JSON object");
  check_refusal([] { read_result_text("{\"a\":" + std::string(100'000, '[')); },
                "levels of nesting are above the limit of 64");
  check_refusal([] { read_result_text("{" + std::string(2'000'000, '\n')); },
                "unexpected end of input");
  const std::string entry = R"({"type": "t", "copy": 1, "activity": "a", "start": 0},)"
                            "\n";
  const std::string long_list = "{\"schedule\": [\n" + repeated_text(entry, 25'000) + "{}]}";
  check_refusal([&] { read_result_text(long_list); }, ":25002: 'type' is missing");
}

}  // namespace
}  // namespace samsp::test
