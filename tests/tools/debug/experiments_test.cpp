// Groups that are left out, taken alone, or found to refute a query.
#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "harness/sandbox.hpp"
#include "solver/portfolio.hpp"

namespace samsp::test {
namespace {

Run encoded(std::vector<std::string> words, const std::string& encoding = "e",
            const std::string& horizon = "58") {
  words.insert(words.begin(), {"encode", source_path("instances/analyser.xml"), "--set=t1=5",
                               "--encoding", encoding, "--horizon", horizon});
  return run_samsp(words);
}

Verdict verdict_of(const std::string& script) {
  return Portfolio({}).ask({"test", script}, {}).reply.verdict;
}

TEST_CASE("a core refutes the horizon, and none of its groups can be spared") {
  const std::string storage = "(10) storage observation";
  CHECK(verdict_of(encoded({"--without", storage}).out) == Verdict::sat);
  const Sandbox box;
  const Run run = encoded({"--core", "--json", "-o", box.path("core.smt2")});
  const std::vector<std::string> core = nlohmann::json::parse(run.out)["core"];
  CHECK(std::ranges::count(core, storage) == 1);
  CHECK(verdict_of(contents(box.path("core.smt2"))) == Verdict::unsat);
  for (const std::string& spared : core) {
    std::vector<std::string> words{"--without", spared};
    for (const std::string& name : core) words.push_back("--group=" + name);
    CHECK(verdict_of(encoded(words).out) == Verdict::sat);
  }
  CHECK(encoded({"--core", "--without", storage}).status == 1);
  CHECK(contains(encoded({"--without=storage"}).err, "its groups are: starts, (1) origin"));
}

TEST_CASE("each group runs alone, under the name that its comment carries") {
  for (const char* encoding : {"e-b", "tuned", "horizon-free"}) {
    const std::string whole = encoded({}, encoding, "62").out;
    const auto groups =
        nlohmann::json::parse(encoded({"--stats", "--json"}, encoding, "62").out)["families"];
    for (const nlohmann::json& group : groups) {
      const std::string name = group["name"];
      CAPTURE(name);
      CHECK(contains(whole, "\n;; Group: " + name + "\n"));
      CHECK(verdict_of(encoded({"--group", name}, encoding, "62").out) == Verdict::sat);
    }
  }
}

TEST_CASE("a query that preprocessing refutes says why") {
  for (const char* encoding : {"e", "tuned", "horizon-free"})
    CHECK(contains(encoded({}, encoding, "20").out, "'.\n(assert false)"));
  CHECK(contains(encoded({}, "tuned", "20").out, "; The makespan is at least 59, by the bound '"));
  CHECK(contains(
      run_samsp({"encode", source_path("tests/cases/demand-above-capacity.xml"), "--horizon=9"})
          .out,
      "; No schedule exists: "));
}

TEST_CASE("a disjunction reads as one before the other, or the other before the one") {
  const Sandbox box;
  const std::string file =
      box.write("two.xml", R"(<instance><machine><resource id="r" capacity="1"/></machine>
    <test-type id="t"><activity id="a" duration="2"><use resource="r"/></activity>
    <activity id="b" duration="3"><use resource="r"/></activity></test-type>
    <workload><tests type="t" count="1"/></workload></instance>)");
  CHECK(contains(
      run_samsp({"encode", file, "--horizon=20", "--encoding=horizon-free"}).out,
      "(assert (or (>= (- start.t.1.b start.t.1.a) 2) (>= (- start.t.1.a start.t.1.b) 3)))"));
}

}  // namespace
}  // namespace samsp::test
