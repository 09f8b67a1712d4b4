// What a solver's author relies on: whose runs they are, what was timed, and who is right.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "formula/script.hpp"
#include "harness/sandbox.hpp"
#include "solver/discovery.hpp"
#include "support/numbers.hpp"

namespace samsp::test {
namespace {

struct Bench {
  nlohmann::json compared(std::vector<std::string> words) const {
    words.insert(words.begin(), {"compare", box.path("files"), "--json"});
    const Run run = run_samsp(words);
    INFO(run.err);
    REQUIRE(run.status == 0);
    return nlohmann::json::parse(run.out);
  }

  Sandbox box;
  const std::string integer = "(set-logic QF_LIA)\n(declare-const x Int)\n";
};

TEST_CASE_FIXTURE(Bench, "a stored run belongs to a build and its arguments, wherever it lies") {
  box.write("files/a.smt2", "(check-sat)");
  const auto answer = [&](const std::string& solver, const std::string& more = "-q") {
    return compared({"--solver", solver, "-o", box.path("store"), more})["runs"][0]["answers"][0];
  };
  const std::string reads_answer = "cat " + shell_quoted(box.write("answer", "unsat\n"));
  CHECK(answer(box.script("mine", reads_answer)) == "unsat");
  box.write("answer", "unknown\n");
  CHECK(answer(box.script("moved/mine", reads_answer)) == "unsat");
  CHECK(answer(box.path("mine"), "--solver-arg=-x") == "unknown");
  CHECK(answer(box.script("mine", reads_answer + " # rebuilt")) == "unknown");

  const std::string profile = box.write(
      "script.profile", "program = /bin/sh\nfile-arguments = " + box.path("s.sh") + " {{file}}");
  for (const char* said : {"unsat", "unknown"}) {
    box.write("s.sh", std::string("echo ") + said);
    CHECK(answer(profile) == said);
  }
}

TEST_CASE_FIXTURE(Bench, "where nothing says who is right, a file counts for nobody") {
  const std::string solvers = box.script("yes", "echo sat") + "," + box.script("no", "echo unsat") +
                              "," + box.script("shy", "echo unknown");
  box.write("files/a.smt2", "(declare-const x Real)(check-sat)");
  const nlohmann::json open = compared({"--solver", solvers, "--time-limit=5"});
  for (const int solver : {0, 1, 2}) {
    CHECK(open["runs"][solver]["disputed"] == (solver < 2));
    CHECK(open["solvers"][solver]["solved"] == 0);
    CHECK(open["solvers"][solver]["par2"] == 10);
  }
  box.write("files/a.smt2", "(check-sat)(check-sat)");
  CHECK(compared(
            {"--solver",
             box.script("a", "echo sat; echo sat") + "," + box.script("b", "echo sat; echo unsat") +
                 "," +
                 box.script("c", "echo sat; echo unknown")})["solvers"][2]["checks_answered"] == 0);
  box.write("files/a.smt2", "(set-info :status sat)(declare-const x Real)(check-sat)");
  const nlohmann::json known = compared({"--solver", solvers});
  CHECK(known["runs"][0]["disputed"] == false);
  CHECK(known["solvers"][0]["solved"] == 1);
  CHECK(known["solvers"][1]["wrong"] == 1);
}

TEST_CASE_FIXTURE(Bench, "the timed run asks for no model, and a second run asks for few") {
  std::string text = "(set-logic QF_LIA)\n";
  for (int n = 0; n < 1000; ++n) text += fmt::format("(declare-const x{} Int)\n", n);
  for (int n = 0; n < 1000; ++n)
    text += fmt::format("(assert (> x{} 0))(set-info :status sat)(check-sat)\n", n);
  box.write("files/a.smt2", text);
  const std::string solver =
      box.script("counter", "grep -c get-value \"$1\" >> " + shell_quoted(box.path("log")) +
                                "; yes sat | head -n 1000");
  CHECK(compared({"--solver", solver})["runs"][0]["outcome"] == "solved");
  CHECK(contents(box.path("log")) == "0\n250\n");
}

TEST_CASE_FIXTURE(Bench,
                  "an incremental file scores its answers, and waiting takes no processor time") {
  box.write("files/a.smt2", "(check-sat)(check-sat)(set-info :status unsat)(check-sat)");
  const nlohmann::json result =
      compared({"--time-limit=1", "--jobs=1", "--solver",
                box.script("sleepy", "echo sat; echo sat; sleep 60") + "," +
                    box.script("busy", "echo sat; sh -c 'while :; do :; done'; echo sat") + "," +
                    box.script("wrong", "echo sat; echo sat; echo sat")});
  for (const int solver : {0, 1, 2})
    CHECK(result["solvers"][solver]["checks_answered"] == 2 - solver);
  CHECK(result["runs"][0]["outcome"] == "timeout");
  CHECK(result["runs"][0]["cpu_seconds"] < result["runs"][1]["cpu_seconds"]);
}

TEST_CASE_FIXTURE(Bench, "a comparison says what ran, and offers a solver's own defaults") {
  box.write("files/a.smt2", integer + "(check-sat)");
  const std::string z3 = box.script("z3", "[ $1 = --version ] && echo 'Z 9' || echo sat");
  const std::vector<std::string> both{"--solver", z3 + ":tuned," + z3 + ":defaults", "--report",
                                      box.path("a.html")};
  const nlohmann::json solvers = compared(both)["solvers"];
  CHECK(solvers[0]["version"] == "Z 9");
  CHECK(solvers[0]["tuned_arguments"].size() == 3);
  CHECK(solvers[1]["solver"] == "z3:defaults");
  CHECK(solvers[1]["arguments"] == nlohmann::json{"-smt2", "FILE"});
  const std::string table = run_samsp({"compare", box.path("files"), both[0], both[1]}).out;
  for (const char* part : {"Z 9", "tuned by samsp", "its defaults", "smt.relevancy=0"}) {
    CHECK(contains(table, part));
    CHECK(contains(contents(box.path("a.html")), part));
  }
}

TEST_CASE_FIXTURE(Bench, "an odd file is skipped, and a solver's error has the user's line") {
  box.write("files/a.smt2",
            "(set-info :source |\n\n\n|)\n; A remark.\n" + integer + "(assert y)\n(check-sat)");
  box.write("files/b.smt2", integer);
  box.write("files/c.smt2", "\n)");
  const nlohmann::json result =
      compared({"--solver=z3,yices,cvc5", "--seed=3", "--keep", box.path("files/kept")});
  CHECK(contains(result["skipped"][0]["reason"], "b.smt2: the script has no check-sat"));
  CHECK(contains(result["skipped"][1]["reason"], "c.smt2:2: "));
  REQUIRE(result["runs"].size() == 3);
  for (const nlohmann::json& run : result["runs"]) {
    INFO(run.dump());
    CHECK(contains(run["reason"], run["solver"] == "cvc5" ? " a.smt2:8." : "line 8"));
    std::filesystem::path kept = box.path("files/kept/" + run["kept"].get<std::string>());
    CHECK(contains(contents(kept), "(assert y)"));
    CHECK(contains(contents(kept.replace_extension(run["solver"].get<std::string>() + ".reply")),
                   "error"));
  }
  CHECK(compared({"--solver=z3", "--keep", box.path("files/kept")})["runs"].size() == 1);
}

TEST_CASE_FIXTURE(Bench, "what goes wrong in the run for the models is told") {
  box.write("files/a.smt2", integer + "(assert (> x 0))(check-sat)");
  const auto run_of = [&](const std::string& model) {
    return compared(
        {"--keep", box.path("kept"), "--solver",
         box.script("mine", "echo sat; grep -q get-value \"$1\" || exit; " + model)})["runs"][0];
  };
  CHECK(run_of("kill -SEGV $$")["outcome"] == "failed");
  CHECK(contains(run_of("echo junk")["reason"], "not checked"));
  CHECK(contains(run_of("echo '((x 0))'")["kept"], "a-models.smt2"));
  CHECK(run_of("echo '((x 1))'")["reason"].is_null());
}

TEST_CASE("a model is held to the scope of its check, and a quoted name is no numeral") {
  const Script script(
      "(declare-const |5| Int)(assert (< |5| 5))(push 50)(assert false)(pop 20)\n(assert (> |5| 0))"
      "(check-sat)(pop 10)(check-sat)",
      "");
  CHECK(script.check_model(0, {{"5", 0}}).broken_line == 2);
  CHECK(script.check_model(1, {{"5", 0}}).broken_line == 0);
  CHECK_FALSE(Script("(declare-const () Int)(check-sat)", "").has_plain_model(0));
}

TEST_CASE("a model is checked at any depth of terms, bindings and calls") {
  constexpr int depth = 100'000;
  std::string text = "(declare-const x Int)(define-fun f0 ((a Int)) Int a)";
  for (int n = 1; n <= 60; ++n)
    text += fmt::format("(define-fun f{0} ((a Int)) Int (- (+ (f{1} a) (f{1} a)) a))", n, n - 1);
  text += "\n(assert ";
  for (int n = 0; n < depth; ++n) text += "(let ((x (+ x 1))) (and true ";
  text +=
      fmt::format("(= (f60 x) {}){})(check-sat)", depth, std::string(2 * std::size_t{depth}, ')'));
  const Script script(text, "");
  CHECK(script.check_model(0, {{"x", 0}}).is_checked);
  CHECK(script.check_model(0, {{"x", 0}}).broken_line == 0);
  CHECK(script.check_model(0, {{"x", 1}}).broken_line == 2);
  const Script endless(
      "(declare-const x Int)(define-fun f ((a Int)) Bool (f (+ a 1)))(assert (f x))(check-sat)",
      "");
  CHECK_FALSE(endless.check_model(0, {{"x", 0}}).is_checked);
}

TEST_CASE_FIXTURE(Bench,
                  "OpenSMT's version is read from standard error, and it never gets the seed 0") {
  const std::string solver = box.script("opensmt", R"(
[ "$1" = --version ] && { echo 'OpenSMT 2.9' >&2; exit 0; }
grep -q 'random-seed 0' "$1" && echo '(error "seed cannot be 0")'
grep -q random-seed "$1" && echo unsat)");
  box.write("files/a.smt2", "(check-sat)");
  const nlohmann::json result = compared({"--solver", solver, "--seed=0"});
  CHECK(result["solvers"][0]["version"] == "OpenSMT 2.9");
  CHECK(result["runs"][0]["outcome"] == "solved");
  CHECK(solver_version(find_solver(box.script(
            "smtinterpol",
            "echo 'Picked up _JAVA_OPTIONS: -Xmx1g' >&2; echo 'SMTInterpol 2.5' >&2"))) ==
        "SMTInterpol 2.5");
  CHECK(solver_version(find_solver(box.script("mathsat", "echo 'no such option' >&2; exit 1")))
            .empty());
}

}  // namespace
}  // namespace samsp::test
