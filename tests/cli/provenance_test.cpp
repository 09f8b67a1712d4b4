// A result says how it came about, and a solver's fault leaves its evidence.
#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "harness/sandbox.hpp"

namespace samsp::test {
namespace {

Run solve_two_tests(std::vector<std::string> words) {
  words.insert(words.begin(),
               {"solve", source_path("instances/analyser.xml"), "--set=t1=1", "--set=t3=1"});
  return run_samsp(words);
}

TEST_CASE("a result names its program, seed and solvers, and what has moved each bound") {
  const Sandbox box;
  const std::string text = solve_two_tests({"--search=paper", "--encoding=e", "--solver=z3",
                                            "--seed=7", "--json", "--keep", box.path("kept")})
                               .out;
  const auto result = nlohmann::json::parse(text);
  CHECK(contains(run_samsp({"--version"}).out, result["samsp"]));
  CHECK(result["seed"] == 7);
  CHECK(result["solvers"][0]["name"] == "z3");
  CHECK(contains(result["solvers"][0]["version"], "Z3 version"));
  CHECK(result["bounds"][0]["by"] == "heads-and-tails");
  const nlohmann::json& last = result["bounds"].back();
  CHECK(result["queries"][last["query"].get<int>()]["file"] == last["file"]);
  CHECK(contains(contents(box.path("kept/" + last["file"].get<std::string>())), "(check-sat)"));

  const auto again = nlohmann::json::parse(
      run_samsp({"report", source_path("instances/analyser.xml"), box.write("r.json", text),
                 "--set=t1=1", "--set=t3=1", "--as=json"})
          .out);
  for (const char* key : {"samsp", "seed", "solvers", "bounds"}) CHECK(again[key] == result[key]);
  for (const nlohmann::json& row :
       nlohmann::json::parse(solve_two_tests({"--json"}).out).value("bounds", nlohmann::json()))
    CHECK(row["by"].is_string());
}

TEST_CASE("a cross-check says when it had nothing to check") {
  const std::string note = "no refutation to check";
  CHECK(contains(
      run_samsp({"solve", source_path("instances/analyser.xml"), "--set=t1=1", "--cross-check"})
          .err,
      note));
  CHECK_FALSE(contains(
      solve_two_tests({"--cross-check", "--search=paper", "--encoding=e", "--set=observation=1"})
          .err,
      note));
}

TEST_CASE("a wrong answer is kept with its query, and the kept command repeats it") {
  const Sandbox box;
  const std::string forged = "echo sat; echo '((makespan 1))'";
  const std::string session = box.write(
      "session.profile", "program = " + box.script("session", "grep -q check-sat; " + forged) +
                             "\nincremental-arguments =\n");
  for (const auto& [solver, search, reply] : std::vector<std::array<std::string, 3>>{
           {box.script("forger", forged), "paper", "sat\n"},
           {session, "paper", "sat\n"},
           {box.script("naysayer", "echo unsat"), "auto", "unsat\n"}}) {
    const Run run =
        run_shell("TMPDIR=" + shell_quoted(box.path()) + " " + shell_quoted(SAMSP_PROGRAM) +
                  " solve " + shell_quoted(source_path("instances/analyser.xml")) +
                  " --set t1=2 --set t3=2 --encoding e -q --search " + search + " --solver " +
                  shell_quoted(solver));
    INFO(run.err);
    CHECK(run.status == 3);
    REQUIRE(contains(run.err, "kept as "));
    const std::size_t begin = run.err.find("kept as ") + 8;
    const std::filesystem::path kept = run.err.substr(begin, run.err.find('\n', begin) - begin);
    const std::string name = std::filesystem::path(solver).stem();
    const auto beside = [&](const char* ending) {
      return contents(std::filesystem::path(kept).replace_extension(name + ending));
    };
    CHECK(contains(contents(kept), "(check-sat)"));
    CHECK(beside(".reply").starts_with(reply));
    CHECK(contains(beside(".command"), kept));
    CHECK(run_shell(beside(".command")).out.starts_with(reply));
  }
}

}  // namespace
}  // namespace samsp::test
