// The frame round every command: help, bad usage, and where output goes.
#include <doctest/doctest.h>

#include <sstream>

#include "harness/sandbox.hpp"

namespace samsp::test {
namespace {

/// As the program's own help lists them.
std::vector<std::string> listed_commands() {
  std::istringstream help(run_samsp({"--help"}).out);
  std::string line;
  while (std::getline(help, line) && line != "Commands:") continue;
  std::vector<std::string> names;
  while (std::getline(help, line) && !line.empty())
    if (line[2] != ' ') names.push_back(line.substr(2, line.find(' ', 2) - 2));
  return names;
}

const std::string program_in_shell = shell_quoted(SAMSP_PROGRAM);

TEST_CASE("every command has help with examples, a section of the man page, and completion") {
  const Sandbox box;
  const std::string man_page = run_samsp({"--man-page"}).out;
  const std::string completion = box.write("samsp.bash", run_samsp({"--bash-completion"}).out);
  const auto complete = [&](const std::string& words) {
    const std::string script =
        "source \"$0\"; COMP_WORDS=(samsp \"$@\"); COMP_CWORD=$#; _samsp; echo ${COMPREPLY[@]}";
    return run_shell("bash -c " + shell_quoted(script) + " " + shell_quoted(completion) + " " +
                     words)
        .out;
  };
  const std::vector<std::string> names = listed_commands();
  REQUIRE(names.size() >= 2);
  for (const std::string& name : names) {
    CAPTURE(name);
    const Run help = run_samsp({name, "--help"});
    CHECK(help.status == 0);
    CHECK(contains(help.out, "Examples:\n  samsp "));
    CHECK(contains(man_page, ".SS \\&samsp " + name));
    CHECK(complete(name + " --hel") == "--help\n");
  }
  CHECK(complete("che") == "check\n");
  CHECK(run_samsp({"--version"}).out.starts_with("samsp 1."));
}

TEST_CASE("bad usage gives status 2 and the cause") {
  const std::string file = source_path("tests/cases/two-arms.xml");
  const std::pair<std::vector<std::string>, std::string> mistakes[] = {
      {{}, "a command is missing"},
      {{"chekc"}, "did you mean 'check'?"},
      {{"solvers", "--jsno"}, "unknown option '--jsno'; did you mean '--json'?"},
      {{"solvers", "--out", "x"}, "unknown option '--out'"},
      {{"solvers", "-x"}, "unknown option '-x'"},
      {{"solvers", "--json=1"}, "--json"},
      {{"solvers", "--output"}, "--output"},
      {{"solvers", "--output", "--json"}, "--output needs its PATH"},
      {{"solvers", "--output", ""}, "--output needs its PATH"},
      {{"solvers", "-o", "a", "-o", "b"}, "--output is given twice"},
      {{"solvers", "--solver", "z3,"}, "empty name"},
      {{"solvers", "extra"}, "unexpected argument 'extra'"},
      {{"check", file}, "RESULT.json is missing"},
      {{"solve", file, "--time-limit", "-1"}, "--time-limit takes a number of seconds"},
      {{"solve", file, "--time-limit", "nan"}, "--time-limit takes a number of seconds"},
      {{"solve", file, "--time-limit", "1,5"}, "--time-limit takes a number of seconds"},
      {{"solve", file, "--jobs", "0"}, "--jobs takes an integer from 1"},
      {{"solve", file, "--memory-limit", "2X"}, "--memory-limit takes a size"},
      {{"solve", file, "--memory-limit", "1e30G"}, "--memory-limit takes a size"},
  };
  for (const auto& mistake : mistakes) {
    const Run run = run_samsp(mistake.first);
    CAPTURE(mistake.second);
    CAPTURE(run.err);
    CHECK(run.status == 2);
    CHECK(run.out.empty());
    CHECK(contains(run.err, mistake.second));
  }
}

TEST_CASE("no command passes an instance's control characters on to the terminal") {
  const Sandbox box;
  const std::string file = box.write("a.xml", R"(<instance name="&#27;n" time-unit="&#27;u">
    <machine><resource id="&#27;r"/></machine>
    <test-type id="&#27;t" label="&#27;l">
      <activity id="&#27;a" duration="2"><use resource="&#27;r"/></activity>
    </test-type>
    <workload><tests type="&#27;t" count="2"/></workload></instance>)");
  const std::vector<std::string> commands[] = {
      {"info", file},       {"solve", file},
      {"explain", file},    {"explain", file, "--horizon=3"},
      {"bottleneck", file}, {"sweep", file, "--vary=\033r=1,2"}};
  for (const std::vector<std::string>& command : commands) {
    const Run run = run_samsp(command);
    CAPTURE(command[0]);
    CHECK(contains(run.out, "\\x1b"));
    CHECK_FALSE(contains(run.out + run.err, "\033"));
  }
}

TEST_CASE("no output overwrites an input, under any name") {
  const Sandbox box;
  const std::string text = contents(source_path("tests/cases/two-arms.xml"));
  const std::string included = box.write("included.xml", text);
  const std::string main =
      box.write("main.xml", "<instance><include href='included.xml'/></instance>");
  const std::string profile = box.write("my.profile", "program = true");
  std::filesystem::create_symlink(main, box.path("link"));
  for (const std::string& output :
       {main, included, profile, box.path("link"), box.path("./main.xml")}) {
    const Run run = run_samsp({"solve", main, "--solver", profile, "-o", output});
    CHECK(run.status == 2);
    CHECK(contains(run.err, "would overwrite the input"));
  }
  CHECK(contents(included) == text);
}

TEST_CASE("an output that fails gives status 2, and leaves the old file whole") {
  const Sandbox box;
  const std::string old = box.write("old", "old");
  const std::string command = program_in_shell + " solvers --solver true";
  // TSan writes a file in TMPDIR before main, and would die of the limit. A pipe has no such limit.
  const std::string limited = "ulimit -f 0; TMPDIR=" + shell_quoted(box.path("none")) + " " +
                              command + " -o " + shell_quoted(old);
  CHECK(contains(
      run_shell("(" + limited + "; echo status $?) 2>&1 | cat").out,
      "old: cannot write: File too large; the result is on standard output instead\nstatus 2\n"));
  CHECK(contents(old) == "old");
  CHECK(contains(run_shell(command + " >/dev/full").err, "standard output: cannot write"));
  const std::string closed_pipe =
      "cd " + shell_quoted(box.path()) + "; mkfifo p; exec 3<>p 4>p 3<&-; ";
  const Run closed = run_shell(closed_pipe + command + " >&4");
  CHECK(closed.status == 0);
  CHECK(closed.err.empty());
}

TEST_CASE("a pipe named as the output is written to, and not replaced") {
  const Sandbox box;
  const Run run = run_shell("cd " + shell_quoted(box.path()) + "; mkfifo p; timeout 20 cat p & " +
                            program_in_shell + " solvers --solver true -o p; wait; test -p p");
  CHECK(run.status == 0);
  CHECK(run.out.starts_with("Solver"));
}

TEST_CASE("solvers lists the built-in profiles and the user's, and needs no checkout") {
  const Sandbox box;
  std::filesystem::copy_file(SAMSP_PROGRAM, box.path("samsp"));
  box.script("bin/mine", "echo 'Mine 2.0'");
  box.write("config/samsp/mine.profile", "program = mine\nrank = 1\nversion-arguments = -V");
  const std::string away =
      "cd " + shell_quoted(box.path()) + "; XDG_CONFIG_HOME=config PATH=bin ./samsp ";
  const std::string table = run_shell(away + "solvers").out;
  CHECK(contains(table, "Mine 2.0"));
  CHECK(table.find("mine") < table.find("yices"));
  CHECK(contains(table, "not installed"));
  CHECK(contains(run_shell(away + "solvers --json").out, R"("name": "cvc5", "installed": false)"));
  CHECK(run_shell(away + "solvers --solver z3").status == 3);
}

}  // namespace
}  // namespace samsp::test
