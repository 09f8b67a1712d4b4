#include "solver/profile.hpp"

#include <doctest/doctest.h>

#include "harness/fake_solver.hpp"
#include "solver/discovery.hpp"
#include "support/errors.hpp"

namespace samsp::test {
namespace {

TEST_CASE("a profile gives arguments as separate words") {
  const Profile profile = parse_profile(
      "# It's a comment.\nversion = 1\nprogram = \"bin/my solver\"  # Here too.\n"
      "file-arguments = run 'a \"b' --in={{file}} -q\nincremental-arguments =\n"
      "seed-arguments = -s {{seed}}\n",
      "/profiles/mine.profile");
  CHECK(profile.name == "mine");
  CHECK(profile.program == "/profiles/bin/my solver");
  CHECK(solver_arguments(profile, "a {{b}}; c", 7, {"$x y"}) ==
        Words{"run", "a \"b", "-s", "7", "$x y", "--in=a {{b}}; c", "-q"});
  CHECK(solver_arguments(profile, {}, {}, {"-v"}) == Words{"-v"});
}

TEST_CASE("a profile reads the same however it was saved") {
  std::string wide = "\xFF\xFE";
  for (const char c : std::string("rank = 3\r\nprogram = caf\xE9\r\n")) wide += {c, '\0'};
  for (const std::string& bytes :
       {std::string("\xEF\xBB\xBFrank=3\nprogram=caf\xC3\xA9"), wide,
        std::string("\r\n\r\n\trank =  +3 \r\nprogram = caf\xE9\r\n"),
        std::string("version = 1.0\nrank = 3.0\nprogram = caf\xC3\xA9\n")}) {
    const Profile profile = parse_profile(bytes, "p.profile");
    CHECK(profile.rank == 3);
    CHECK(profile.program == "caf\xC3\xA9");
  }
}

TEST_CASE("a faulty profile is refused with its line and cause") {
  const std::pair<std::string, std::string> faults[] = {
      {"rank = 1", "p: the profile names no program"},
      {"\nprogramm = x", "p:2: unknown key 'programm'; did you mean 'program'?"},
      {"program x", "p:1: expected 'key = value'"},
      {"program = my solver", "p:1: program takes one value"},
      {"program = a\nprogram = b", "p:2: program is given twice"},
      {"program = \"a", "p:1: a quote is never closed"},
      {"version = 2", "p:1: this samsp reads profiles of version 1 only"},
      {"rank = 3.5", "p:1: rank"},
      {"rank = 1,000", "p:1: rank"},
      {"rank = 99999999999", "p:1: rank"},
      {"file-arguments = -q", "p:1: file-arguments must hold {{file}}"},
      {"\n\nfile-arguments = {{fiel}}", "p:3: "},
      {"incremental-arguments = {{file}}", "p:1: "},
  };
  for (const auto& fault : faults) {
    CAPTURE(fault.first);
    CHECK(contains(message_of<InputError>([&] { parse_profile(fault.first, "p"); }), fault.second));
  }
}

TEST_CASE("a solver is found by name, program, path or profile") {
  const Sandbox box;
  const Solver best = installed_solvers().front();
  for (const std::string& name : {best.profile.name, best.profile.program, best.program.string()})
    CHECK(find_solver(name).profile.name == best.profile.name);
  CHECK(find_solver(box.script("yices-smt2", "")).profile.name == "yices");

  const std::string program = box.script("a folder/any", "echo 'Any 1.0'; echo more");
  CHECK(find_solver(program).profile.name == "any");
  CHECK(find_solver(std::filesystem::relative(program)).installed());
  const Solver mine =
      find_solver(box.write("mine.profile", "program = 'a folder/any'\nversion-arguments = -V"));
  CHECK(mine.program == program);
  CHECK(find_solver(box.write("LOUD.PROFILE", "program = 'a folder/any'")).program == program);
  CHECK(solver_version(mine) == "Any 1.0");
}

TEST_CASE("a missing solver is named") {
  const Sandbox box;
  const auto refusal = [](const std::string& name) {
    return message_of<SolverError>([&] { find_solver(name); });
  };
  CHECK(contains(refusal("yikes"), "did you mean 'yices'?"));
  CHECK(contains(refusal(box.path("z3")), "was not found"));
  CHECK(contains(refusal(box.write("text", "")), "is not executable"));
  CHECK(contains(refusal(box.write("p.profile", "program = absent")), "no program 'absent'"));
}

}  // namespace
}  // namespace samsp::test
