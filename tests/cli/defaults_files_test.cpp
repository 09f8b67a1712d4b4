// With no option set, nothing is lost or leaked, and other people's files and solvers are treated
// fairly.
#include "harness/defaults.hpp"

namespace samsp::test {
namespace {

TEST_CASE_FIXTURE(Desk, "no file for publication holds a private path") {
  box.write("my secret/x.xml", contents(box.path("first.xml")));
  box.write("my secret/o.csv", "test\nglucose\nglucose\nglucose\nsodium\n");
  const std::string folder = shell_quoted(box.path("my secret"));
  const std::string solver = box.script("my secret/mine", "exec z3 \"$@\"");
  const std::string instance = folder + "/x.xml --orders " + folder + "/o.csv";
  const Run made =
      shell("export PATH=" + shell_quoted(source_path(".venv/bin")) +
            ":$PATH && mkdir out && samsp benchmarks " + instance + " --solver z3," +
            shell_quoted(solver) + " -o out/family && samsp solve " + instance +
            " --certificate out/proof -o out/page.html && samsp solve " + instance +
            " --set incubator=0 --certificate out/none -o out/none.html && samsp sweep " +
            instance + " --vary incubator=0,2 -o out/sweep.html && samsp encode " + instance +
            " --horizon 40 -o out/q.smt2 && samsp convert " + instance +
            " -o out/x.xml && cp -r out/family " + folder + " && echo '(' >" + folder +
            "/family/bad.smt2 && samsp compare " + folder + "/family --solver " +
            shell_quoted(solver) + " -o out/compare.html");
  REQUIRE_MESSAGE(made.status == 0, made.err);
  CHECK(shell("grep -rl secret out").out == "");
  CHECK(contains(shell("cat out/family/non*/*/*/*/*").out, "samsp benchmarks x.xml"));
}

TEST_CASE_FIXTURE(Desk, "a certificate replaces only a certificate") {
  for (const std::string name : {"certificate.json", "result.json", "plan.json"}) {
    box.write(name + ".d/" + name, R"({"issuer": "someone"})");
    CHECK(contains(refusal("solve first.xml --certificate " + name + ".d"), "would be lost"));
  }
  REQUIRE(run("solve first.xml --certificate proof").status == 0);
  CHECK(run("solve first.xml --certificate proof -o proof/result.json").status == 0);
  CHECK(contains(refusal("solve first.xml -o proof/result.json"), "would overwrite"));
  CHECK(contains(refusal("solve first.xml --certificate proof --from proof/result.json --now 9"),
                 "would overwrite the input"));
}

TEST_CASE_FIXTURE(Desk, "no output replaces an input, or part of a stored folder") {
  run("sweep first.xml --vary move=1,2 -o runs");
  for (const char* words :
       {"merge runs -o runs/sweep.json", "merge runs -o $(ls runs/runs/*.json | head -n 1)",
        "solve first.xml -o runs/sweep.json", "bottleneck first.xml --orders stat.csv -o stat.csv",
        "compare foreign --report foreign/lia.smt2", "convert - -o first.xml <first.xml"})
    CHECK_MESSAGE(contains(refusal(words), "would overwrite"), words);
  CHECK(contains(refusal("merge runs -o a.html --report a.html"), "the same file"));
  CHECK(run("merge runs -o runs/table.csv").status == 0);
  CHECK(run("merge runs -o runs/table.csv").status == 0);
  box.write("other/sweep.json", "{ // another program's\n}");
  CHECK(run("sweep first.xml --vary move=1 -o other").status == 2);
}

TEST_CASE_FIXTURE(Desk, "a benchmark does not replace another of the same name") {
  const std::string words = "benchmarks x.xml --at 60 --query-limit 0 -o family";
  shell("cp first.xml x.xml && samsp " + words + " && samsp " + words);
  CHECK(shell("find family -name '*.smt2' | wc -l").out == "1\n");
  shell("sed -i 's/max=\"10\"/max=\"9\"/' x.xml && samsp " + words);
  CHECK(shell("find family -name '*.smt2' | wc -l").out == "2\n");
}

TEST_CASE_FIXTURE(Desk, "a result survives a full disk") {
  // Without that bound, only a query can prove the optimum.
  const std::string limited =
      "(ulimit -f 2; samsp solve first.xml --skip lagrangian --tune last-seconds=0 -q ";
  const nlohmann::json best = nlohmann::json::parse(shell(limited + "--json) | cat").out);
  CHECK(best["status"] == "feasible");
  CHECK(contains(best["reason"], "no room"));
  const Run unsaved = shell(limited + "-o result.json) | cat");
  CHECK(nlohmann::json::parse(unsaved.out)["status"] == "feasible");
  CHECK(contains(unsaved.err, "the result is on standard output instead"));
}

TEST_CASE_FIXTURE(Desk, "a result of over 32 MB is read") {
  std::string activities;
  for (int each = 0; each < 20; ++each)
    activities +=
        "<activity duration='1' id='" + std::to_string(each) + std::string(900, 'a') + "'/>";
  box.write("long.xml", "<instance><test-type id='t'>" + activities +
                            "</test-type><workload><tests type='t' count='1000' sample='" +
                            std::string(900, 's') + "'/></workload></instance>");
  run("solve long.xml --search first-come -o long.json");
  REQUIRE(std::filesystem::file_size(box.path("long.json")) > 32 << 20);
  CHECK(run("check long.xml long.json").status == 0);
}

TEST_CASE_FIXTURE(Desk, "other people's scripts get a solver's own defaults") {
  shell(
      "cd foreign && gzip -k lia.smt2 && echo x >notes.txt && head -c 60 packed.smt2.bz2 "
      ">cut.smt2.bz2");
  const Run done = run("compare foreign --solver z3 --time-limit 20 --json");
  const nlohmann::json all = nlohmann::json::parse(done.out);
  CHECK(all["solvers"][0]["solved"] == 6);
  CHECK(all["solvers"][0]["tuned_arguments"].empty());
  CHECK(contains(done.err, "foreign/notes.txt is left out"));
  CHECK(contains(done.err, "foreign/cut.smt2.bz2: the compressed file is damaged"));
  CHECK(json("compare foreign/no-logic.smt2 --solver z3:tuned")["solvers"][0]["tuned_arguments"]
            .size() == 3);
}

TEST_CASE_FIXTURE(Desk, "a solver is all that it loads and runs") {
  box.write("files/a.smt2", "(check-sat)");
  box.write("main.c",
            "int puts(const char*); const char* said(void); int main() { puts(said()); }");
  box.script("wrapper", R"(exec "$(dirname "$0")/inner" "$@")");
  const auto answer_after = [&](const std::string& change) {
    REQUIRE(shell(change).status == 0);
    const Run done = run("compare files --solver ./wrapper -o store --json");
    return nlohmann::json::parse(done.out)["runs"][0]["answers"][0].get<std::string>() +
           (contains(done.err, "stored") ? ", stored" : "");
  };
  const auto library = [](const std::string& word) {
    return "echo 'const char* said(void) { return \"" + word +
           "\"; }' | cc -shared -fPIC -xc - -o libsaid.so";
  };
  box.script("inner", "echo unknown");
  CHECK(answer_after("true") == "unknown");
  box.script("inner", "LD_LIBRARY_PATH=. ./real");
  CHECK(answer_after(library("sat") + " && cc main.c -L. -lsaid -o real") == "sat");
  CHECK(answer_after("touch real") == "sat, stored");
  CHECK(answer_after(library("unsat")) == "unsat");
  box.script("inner",
             ". ./settings.sh; python3 -c 'import core, sys; print(core.said + sys.argv[1])' $end");
  CHECK(answer_after("echo end=sat >settings.sh; echo 'said = \"\"' >core.py") == "sat");
  CHECK(answer_after("echo 'said = \"un\"' >core.py") == "unsat");
  CHECK(answer_after("true") == "unsat, stored");
  CHECK(answer_after("echo end=known >settings.sh") == "unknown");
}

TEST_CASE_FIXTURE(Desk, "a run during which compare was stopped is made again") {
  box.write("files/a.smt2", "(check-sat)");
  box.script("slow",
             "[ -e began ] || { touch began; kill -STOP $PPID; sleep 0.5; kill -CONT $PPID; echo "
             "unknown; exit; }\necho unsat");
  CHECK(json("compare files --solver ./slow")["runs"][0]["outcome"] == "solved");
}

TEST_CASE_FIXTURE(Desk, "a refusal by Slurm fails the submission") {
  box.script("bin/sbatch", "echo called >>log; exit 1");
  CHECK(shell("PATH=$PWD/bin:$PATH " + shell_quoted(source_path("runners/slurm-array.sh")) +
              " 2 sweep runs first.xml --vary move=1,2")
            .status == 1);
  CHECK(contents(box.path("log")) == "called\n");
}

TEST_CASE_FIXTURE(Desk, "Taillard's job shops are read") {
  CHECK(json("solve taillard.txt")["makespan"] == 6);
  shell("sed 's/  3  2/ 30  2/' taillard.txt | cat taillard.txt - >two.txt");
  CHECK(contains(refusal("solve two.txt"), "--format jsp:2"));
  CHECK(json("solve two.txt --format jsp:2")["makespan"] == 32);
}

TEST_CASE_FIXTURE(Desk, "Python passes on every note") {
  shell("mkdir package && cp -r " + shell_quoted(source_path("src/python/samsp")) + " package");
  box.script("package/samsp/bin/samsp", "exec " + shell_quoted(SAMSP_PROGRAM) + " \"$@\"");
  const Run done = shell(R"x(PYTHONPATH=package python3 -c '
import samsp
plan = samsp.solve("first.xml", orders="unknown-priority.csv", priority={"P1": 3})
for found in plan, samsp.check("first.xml", plan, orders="stat.csv"), samsp.sweep("first.xml", {"move": [1]}, orders="stat.csv"):
    print(sum("as priority" in note for note in found.notes))')x");
  CHECK_MESSAGE(done.out == "1\n1\n1\n", done.err);
  CHECK(contains(done.err, "taking 'priority' as priority"));
}

}  // namespace
}  // namespace samsp::test
