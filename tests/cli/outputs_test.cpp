// Where output goes, and in which form.
#include <doctest/doctest.h>

#include <algorithm>

#include "harness/sandbox.hpp"

namespace samsp::test {
namespace {

/// In the sandbox, where `first.xml` is the first example.
Run typed_in(const Sandbox& box, const std::string& line) {
  box.write("first.xml", contents(source_path("instances/first.xml")));
  return run_shell("cd " + shell_quoted(box.path()) + "\nsamsp() { " + shell_quoted(SAMSP_PROGRAM) +
                   " \"$@\"; }\n" + line);
}

TEST_CASE("an output has the form that its name says, in any letter case") {
  const Sandbox box;
  typed_in(box, "samsp solve first.xml -o r.json");
  const std::vector<std::pair<std::string, std::string>> openings{
      {"x.JSON", "{"}, {"x.Html", "<!"}, {"x.CSV", ""}, {"x.SVG", "<"}};
  for (const std::string command :
       {"solve first.xml -o", "solve first.xml --report",
        "cycle first.xml --set glucose=1 --set sodium=0 -o", "report first.xml r.json -o",
        "check first.xml r.json -o", "explain first.xml --set sodium=0 --horizon 9 -o",
        "sweep first.xml --vary move=1,2 -o", "bottleneck first.xml --set sodium=0 -o"}) {
    for (const auto& form : openings) {
      const std::string& name = form.first;
      std::filesystem::remove(box.path(name));
      const Run run = typed_in(box, std::string("samsp ").append(command).append(" ").append(name));
      INFO(command, " ", name, ": ", run.err);
      if (name == "x.SVG" && run.status == 2 && !command.starts_with("solve")) {
        CHECK(!std::filesystem::exists(box.path(name)));
        continue;
      }
      const std::string text = contents(box.path(name));
      CHECK(run.status == 0);
      CHECK(text.starts_with(form.second));
      CHECK(contains(text, "<html") == (name == "x.Html"));
      if (name == "x.CSV" && !command.starts_with("check")) CHECK(text.find(',') < text.find(' '));
    }
  }
  CHECK(
      typed_in(box, "samsp sweep first.xml --vary move=1 --csv -o t.csv && test -f t.csv").status ==
      0);
  CHECK(typed_in(box, "samsp convert first.xml -o x.csv").status == 2);
}

TEST_CASE("- is standard input, and a closed pipe is silent") {
  const Sandbox box;
  CHECK(typed_in(box, "samsp solve - -q --json < first.xml | samsp check first.xml -").out ==
        "valid: makespan 43 s\n");
  CHECK(
      contains(typed_in(box, "printf 'test\\nsodium\\n' | samsp convert first.xml --orders -").out,
               R"(type="sodium" count="1")"));
  const Run closed = typed_in(box, "samsp encode first.xml --encoding e --horizon 400 | head -c 1");
  CHECK(closed.out.size() == 1);
  CHECK(closed.err.empty());
}

TEST_CASE("check and report say when the settings or the time unit differ") {
  const Sandbox box;
  typed_in(box,
           "samsp solve first.xml --set move=3 -o r.json; sed "
           "'s/time-unit=\"s\"/time-unit=\"min\"/' first.xml > slow.xml");
  for (const std::string command : {"samsp check ", "samsp report "}) {
    CHECK(typed_in(box, command + "first.xml r.json --set move=3").err.empty());
    CHECK(contains(typed_in(box, command + "first.xml r.json").err,
                   "made with --set move=3, but is read with no --set"));
    CHECK(contains(typed_in(box, command + "slow.xml r.json --set move=3").err,
                   "no whole numbers of the instance's time unit 'min'"));
  }
}

TEST_CASE("the terminal chart fits the window and the locale") {
  const Sandbox box;
  const std::string text = typed_in(box, "export LC_ALL=C COLUMNS=50; samsp solve first.xml").out;
  CHECK(std::ranges::all_of(text, [](unsigned char byte) { return byte < 128; }));
  const auto row = text.find("\nshuttle");
  CHECK(text.find('\n', row + 1) - row - 1 <= 50);
  CHECK(contains(typed_in(box, "export LC_ALL=C.UTF-8; samsp solve first.xml").out, "·"));
}

TEST_CASE("a page names the design, and explains why there is no schedule") {
  const Sandbox box;
  CHECK(contains(typed_in(box, "samsp solve first.xml --set incubator=3 -o p.html; cat p.html").out,
                 "incubator=3"));
  run_samsp({"solve", source_path("tests/cases/missed-deadline.xml"), "-o", box.path("p.html")});
  CHECK(contains(contents(box.path("p.html")), "cannot hold together"));
}

}  // namespace
}  // namespace samsp::test
