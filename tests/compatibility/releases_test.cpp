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
  Release() {
    std::filesystem::copy(source_path("tests/compatibility/1d1eb13"), box.path(),
                          std::filesystem::copy_options::recursive);
  }
  Run run(const std::string& words) const {
    return run_shell("cd " + shell_quoted(box.path()) + " && " + shell_quoted(SAMSP_PROGRAM) + " " +
                     words);
  }
  Sandbox box;
};

void collect_keys(const nlohmann::json& json, const std::string& path,
                  std::set<std::string>& keys) {
  keys.insert(path);
  if (!json.is_structured()) return;
  for (const auto& item : json.items())
    collect_keys(item.value(), json.is_object() ? path + "/" + item.key() : path, keys);
}

TEST_CASE("every released flag is still taken") {
  const Release release;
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
  const Release release;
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
  CHECK(contains(after, row.substr(0, row.size() - 1) + ",QF_LIA,\n"));
  CHECK(after.size() > before.size());
}

TEST_CASE("the scripts that the manual named are where they were") {
  for (const char* name : {"check-package", "fuzz", "lint", "parallel", "quickstart", "sanitize",
                           "slurm-array", "slurm-local", "soak", "test"}) {
    CHECK(run_shell("test -x " + shell_quoted(source_path("runners") / name) + ".sh").status == 0);
  }
}

}  // namespace
}  // namespace samsp::test
