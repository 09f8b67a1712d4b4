// Each folder here holds what one release wrote and accepted. Nothing in it may ever change.
#include <doctest/doctest.h>

#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "harness/sandbox.hpp"

namespace samsp::test {
namespace {

/// A copy of the release's files, to run commands in.
struct Release {
  explicit Release(const std::string& commit = "1d1eb13") {
    std::filesystem::copy(source_path("tests/compatibility/" + commit), box.path(),
                          std::filesystem::copy_options::recursive);
  }
  Run run(const std::string& words) const {
    return run_shell("cd " + shell_quoted(box.path()) + " && " + shell_quoted(SAMSP_PROGRAM) + " " +
                     words);
  }
  Sandbox box;
};

/// The test that calls this runs once for each release.
Release each_release() {
  std::string commit;
  SUBCASE("1d1eb13") { commit = "1d1eb13"; }
  SUBCASE("7478ca8") { commit = "7478ca8"; }
  return Release(commit);
}

void collect_keys(const nlohmann::json& node, const std::string& path,
                  std::set<std::string>& keys) {
  keys.insert(path);
  if (!node.is_structured()) return;
  for (const auto& item : node.items())
    collect_keys(item.value(), node.is_object() ? path + "/" + item.key() : path, keys);
}

TEST_CASE("every released flag is still taken") {
  // It has all those of the releases before it.
  const Release release("d592a13");
  std::istringstream lines(contents(release.box.path("flags.txt")));
  int flags = 0;
  for (std::string line, command; std::getline(lines, line);) {
    std::istringstream words(line);
    words >> command;
    const std::string help = release.run(command + " --help").out;
    for (std::string flag; words >> flag; ++flags) {
      INFO(command, " ", flag);
      CHECK((contains(help, "\n  " + flag + " ") || contains(help, "\n  " + flag + ",")));
    }
  }
  CHECK(flags > 200);
}

TEST_CASE("released commands keep their exit statuses and their JSON keys") {
  const Release release = each_release();
  for (const auto& each : nlohmann::json::parse(contents(release.box.path("commands.json")))) {
    const std::string command = each["command"];
    const Run run = release.run(command);
    INFO(command, "\n", run.err);
    CHECK(run.status == each["status"].get<int>());
    std::set<std::string> keys;
    if (!run.out.empty()) collect_keys(nlohmann::json::parse(run.out), "", keys);
    for (const std::string key : each["keys"]) CHECK_MESSAGE(keys.contains(key), key);
  }
}

TEST_CASE("a stored instance and result open whole, with the proof") {
  const Release release;
  CHECK(release.run("convert instance.xml").out == contents(release.box.path("instance.xml")));
  CHECK(release.run("report instance.xml result.json").out.starts_with("optimal: makespan 43"));
}

TEST_CASE("a stored sweep resumes without solving again") {
  const Run run = Release().run("sweep instance.xml --vary incubator=2,3 -o sweep");
  CHECK(run.status == 0);
  CHECK(contains(run.err, "incubator=2: optimal: makespan 43 s (stored)"));
  CHECK(run.err.find("(stored)") != run.err.rfind("(stored)"));
}

TEST_CASE("a stored manifest keeps its rows when a later run adds to it") {
  const Release release;
  const std::string before = contents(release.box.path("manifest.csv"));
  const std::string row = before.substr(before.find('\n') + 1);
  release.box.write(row.substr(0, row.find(',')), "");
  REQUIRE(
      release.run("benchmarks instance.xml --encoding e --offset 0 --no-incremental -o .").status ==
      0);
  const std::string after = contents(release.box.path("manifest.csv"));
  CHECK(contains(after, row.substr(0, row.size() - 1) + ",QF_LIA,,\n"));
  CHECK(after.size() > before.size());
}

TEST_CASE("stored results with modes, orders, a past and a period open with their proofs") {
  const Release release("7478ca8");
  for (const auto& [words, verdict] : std::vector<std::pair<std::string, std::string>>{
           {"modes.json", "optimal: makespan 46 s\n"},
           {"cycle.json", "optimal: period 44 s\n"},
           {"orders.json --orders orders.csv", "optimal: tardiness 5 s; makespan 58 s\n"},
           {"replanned.json --orders orders.csv", "optimal: makespan 58 s; what started before"}}) {
    const std::string command = "report instance.xml " + words;
    CHECK_MESSAGE(release.run(command).out.starts_with(verdict), command);
  }
}

TEST_CASE("a stored result without an origin is a past") {
  const Release release("7478ca8");
  const auto starts_before_now = [](const std::string& result) {
    std::set<std::string> starts;
    const nlohmann::json parsed = nlohmann::json::parse(result);
    for (const auto& entry : parsed["schedule"]) {
      if (entry["start"] < 15)
        starts.insert(nlohmann::json{entry["sample"], entry["activity"], entry["start"]}.dump());
    }
    return starts;
  };
  const std::set<std::string> kept = starts_before_now(
      release.run("solve instance.xml --orders orders.csv --from orders.json --now 15 --json").out);
  CHECK(!kept.empty());
  CHECK(kept == starts_before_now(contents(release.box.path("orders.json"))));
}

TEST_CASE("a stored sweep with costs merges and resumes") {
  const Release release("7478ca8");
  CHECK(contains(release.run("merge sweep").out, "reaches 200 tests/h is large (far=3, move=2"));
  const Run merged = release.run("merge sweep --csv");
  CHECK(contains(merged.out, ",small,3.3,yes"));
  const Run resumed = release.run(
      "sweep instance.xml --rows rows.csv --vary move=2,1 --cost move=2.20 --target 200 -o sweep "
      "--csv");
  CHECK(resumed.out == merged.out);
  CHECK(!contains(resumed.err, " s)\n"));
}

TEST_CASE("a stored comparison shows its runs") {
  const Run run = Release("7478ca8").run(
      "compare queries --solver naysayer.profile --time-limit 10 -o comparison --stored --json");
  const nlohmann::json runs = nlohmann::json::parse(run.out)["runs"];
  REQUIRE(runs.size() == 2);
  CHECK(runs[1]["outcome"] == "solved");
}

TEST_CASE("stored results with arms, actual ends and history open with their proofs") {
  const Release release("d592a13");
  CHECK(release.run("report instance.xml arms.json --orders orders.csv")
            .out.starts_with("optimal: turnaround"));
  const std::string again =
      release.run("report instance.xml replanned.json --orders later.csv --as json").out;
  const nlohmann::json stored = nlohmann::json::parse(contents(release.box.path("replanned.json")));
  for (const char* key : {"status", "value", "second_value", "now", "origin", "schedule"})
    CHECK(nlohmann::json::parse(again)[key] == stored[key]);
  for (const char* key : {"\"units\"", "\"actual_end\"", "\"history\""})
    CHECK(contains(again, key));
}

TEST_CASE("stored certificates are confirmed") {
  const Release release("d592a13");
  for (const std::string words :
       {"orders.csv certificate", "later.csv replan-certificate", "later.csv order-certificate"}) {
    const Run run = release.run("check instance.xml --orders " + words);
    CHECK_MESSAGE(contains(run.out, "\noptimal\n"), run.out, run.err);
  }
}

TEST_CASE("runs that were stored under a solver's plain name are those of its tuned arguments") {
  const Release release("d592a13");
  const std::string words = "compare queries -o comparison --solver mock.profile";
  CHECK(contains(release.run(words + ":tuned").err, "solved (stored)"));
  CHECK(contains(release.run(words).err, "unknown (0"));
}

TEST_CASE("a script against the released Python module runs") {
  const Release release("7478ca8");
  std::filesystem::copy(source_path("src/python/samsp"), release.box.path("samsp"));
  std::filesystem::create_directory(release.box.path("samsp/bin"));
  std::filesystem::create_symlink(SAMSP_PROGRAM, release.box.path("samsp/bin/samsp"));
  const Run run = run_shell("cd " + shell_quoted(release.box.path()) + " && python3 script.py");
  CHECK_MESSAGE(run.out == "as released\n", run.err);
}

}  // namespace
}  // namespace samsp::test
