#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "formula/script.hpp"
#include "harness/sandbox.hpp"

namespace samsp::test {
namespace {

struct Contest {
  Contest() {
    const std::string head =
        "(set-info :source |two\nlines (check-sat)|)\n(set-logic QF_LIA)\n(declare-fun |x y| () "
        "Int) ; (exit)\n";
    box.write("files/sat.smt2",
              head + "(set-info :status sat)(assert (< 2 |x y| 4))\n(check-sat)(get-model)(exit)");
    box.write("files/deep/unsat.SMT2",
              head + "(set-info :status unsat)(assert (< 2 |x y| 3))(check-sat)");
    box.write("files/steps.smt2", head +
                                      "(assert (> |x y| 0))(push 1)(assert (< |x y| 0))(set-info "
                                      ":status unsat)(check-sat)(pop 1)(set-info :status "
                                      "sat)(check-sat)(assert (< |x y| 9))(check-sat)");
  }

  Run run(std::vector<std::string> words) const {
    words.insert(words.begin(), {"compare", box.path("files"), "--keep", box.path("kept")});
    return run_samsp(words);
  }

  nlohmann::json json(std::vector<std::string> words) const {
    words.emplace_back("--json");
    return nlohmann::json::parse(run(words).out);
  }

  /// Of unsat, sat and steps.
  std::string outcomes(const std::string& solver,
                       const std::string& option = "--time-limit=60") const {
    const nlohmann::json result = json({"--solver", solver, option});
    std::string text;
    for (const nlohmann::json& each : result["runs"])
      text += each["outcome"].get<std::string>() + " ";
    return text;
  }

  Sandbox box;
};

TEST_CASE_FIXTURE(Contest, "real solvers solve each kind of file, and their models are checked") {
  const nlohmann::json result = json({});
  CHECK(result["runs"].size() >= 9);
  for (const nlohmann::json& each : result["runs"]) {
    INFO(each.dump());
    CHECK(each["outcome"] == "solved");
    CHECK(each["checked_models"].size() == (contains(each["file"], "steps")   ? 2
                                            : contains(each["file"], "unsat") ? 0
                                                                              : 1));
  }
}

TEST_CASE_FIXTURE(Contest,
                  "a lying, a crashing and a hanging solver are each named for what they are") {
  CHECK(outcomes(box.script("liar", "echo unsat")) == "solved wrong failed ");
  CHECK(outcomes(box.script("forger", "echo sat; echo '((|x y| 7))'")) == "wrong wrong wrong ");
  CHECK(outcomes(box.script("crash", "kill -SEGV $$")) == "failed failed failed ");
  CHECK(outcomes(box.script("shy", "echo unknown; echo unknown; echo unknown")) ==
        "unknown unknown unknown ");
  CHECK(outcomes(box.script("hang", "sleep 100"), "--time-limit=0.1") ==
        "timeout timeout timeout ");
  CHECK(outcomes(box.script("hog", "x=$(head -c 30000000 /dev/zero | tr '\\0' a); sleep 100"),
                 "--memory-limit=10M") == "failed failed failed ");
  const Run all = run({"--solver", "z3," + box.path("forger") + "," + box.path("crash"),
                       "--time-limit=60", "--report", box.path("a.html")});
  CHECK(all.status == 0);
  for (const char* part : {"breaks the assertion on line 5", "was killed by signal 11", "360.0"})
    CHECK(contains(all.out, part));
  CHECK(contains(contents(box.path("a.html")), "forger against z3"));
}

TEST_CASE_FIXTURE(Contest,
                  "a model refutes another solver where the file gives no status, and a false "
                  "status is no crash") {
  std::filesystem::remove_all(box.path("files"));
  box.write("files/a.smt2", "(set-logic QF_LIA)(declare-const x Int)(assert (> x 0))(check-sat)");
  CHECK(outcomes("z3," + box.script("liar", "echo unsat")) == "solved wrong ");
  box.write("files/a.smt2",
            "(set-logic QF_LIA)(set-info :status unsat)(declare-const x Int)(check-sat)");
  CHECK(contains(run({"--solver", "cvc5"}).out, "so the file is at fault"));
  box.write("files/a.smt2", "(check-sat)\n(assert");
  CHECK(contains(run({}).err, "a.smt2:2: a '(' is never closed"));
}

TEST_CASE_FIXTURE(Contest, "a comparison resumes, and its shards merge") {
  const std::string counter =
      box.script("counter", "echo >> " + shell_quoted(box.path("count")) + "; echo unknown");
  const std::vector<std::string> common{"--solver", counter, "--output", box.path("runs")};
  const auto with = [&](const std::string& option) {
    std::vector<std::string> words = common;
    words.push_back(option);
    return run(words);
  };
  CHECK(with("--shard=1/2").status == 0);
  CHECK(with("--stored").status == 1);
  CHECK(with("--csv").out.starts_with("file,solver,seconds,outcome,reason,cpu_seconds,"));
  CHECK(with("--stored").status == 0);
  CHECK(contents(box.path("count")) == "\n\n\n");
  with("--time-limit=9");
  CHECK(contents(box.path("count")).size() == 6);
}

TEST_CASE_FIXTURE(Contest,
                  "the Slurm script runs a comparison with $SAMSP, and throttles only the shards") {
  // It runs each task at once, with none of the caller's environment.
  box.script("bin/sbatch", R"(tasks=0
while [ "${1#-}" != "$1" ]; do
  case $1 in --array=*) tasks='1 2'; echo "$1" >> "${0%/*}/arrays";; esac; shift
done
for task in $tasks; do env -i PATH="$PATH" SLURM_ARRAY_TASK_ID=$task "$@" >&2; done; echo 7)");
  box.script("mine", "echo >> " + shell_quoted(box.path("count")) + "; exec " +
                         shell_quoted(SAMSP_PROGRAM) + " \"$@\"");
  const Run run =
      run_shell("cd " + shell_quoted(box.path()) + " && PATH=$PWD/bin:$PATH SAMSP=./mine " +
                shell_quoted(source_path("runners/slurm-array.sh")) +
                " --array=1-2%1 2 compare runs files --solver cvc5");
  INFO(run.err);
  CHECK(run.status == 0);
  CHECK(contents(box.path("bin/arrays")) == "--array=1-2%1\n");
  CHECK(contents(box.path("count")).size() == 4);
  CHECK(contains(contents(box.path("runs/table.csv")), "files/steps.smt2,cvc5,"));
}

TEST_CASE("terms are evaluated as SMT-LIB defines them") {
  const auto judged = [](const std::string& term) {
    const Script script(
        "(declare-const x Int)(define-fun twice ((x Int)) Int (* 2 x))(define-fun y () Int (+ x "
        "1))(assert " +
            term + ")(check-sat)",
        "");
    const Script::ModelCheck check = script.check_model(0, {{"x", -7}});
    return check.is_checked ? std::optional(check.broken_line == 0) : std::nullopt;
  };
  for (const std::string term :
       {"(= (div x 2) (- 4))", "(= (mod x (- 2)) 1)", "(= (div x (- 2)) 4)",
        "(= (twice 3) (- y) (- (abs x) 1))", "(let ((x 1) (z x)) (< z 0 x))",
        "(=> true false false)", "(xor true true true)", "(distinct x y 0)",
        "(! (>= 3 3 (ite (> x 0) 9 2)) :named a)", "(= (- 9 2 3) 4)"}) {
    CAPTURE(term);
    CHECK(judged(term) == true);
    CHECK(judged("(not " + term + ")") == false);
  }
  for (const char* term :
       {"(= (div x 0) 1)", "(> 1.5 x)", "(bvult x x)", "(> (* 9223372036854775807 x) 0)", "z"})
    CHECK(!judged(term));
}

}  // namespace
}  // namespace samsp::test
