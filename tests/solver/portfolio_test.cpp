// Races, cross-checks, and what is kept.
#include <doctest/doctest.h>

#include "harness/fake_solver.hpp"
#include "support/errors.hpp"

namespace samsp::test {
namespace {

TEST_CASE("the first verdict wins a race, and unknown is none") {
  const Sandbox box;
  const SolverOptions options{{box.script("stuck", "sleep 60"),
                               box.script("unsure", "echo unknown"),
                               box.script("right", says_three)}};
  int jobs = 0;
  SUBCASE("all at once") { jobs = 3; }
  SUBCASE("the third waits for the second") { jobs = 2; }
  SUBCASE("the stuck one must give up its turn") { jobs = 1; }
  const Answer answer = ask_for_three(options, Budget().within(30), jobs);
  CHECK(answer.solver == "right");
  CHECK(answer.reply.verdict == Verdict::sat);
}

TEST_CASE("the winner of a race starts the next") {
  const Sandbox box;
  const std::string log = box.path("log");
  Portfolio portfolio({{box.script("unsure", "echo ran >>" + shell_quoted(log) + "; echo unknown"),
                        box.script("sure", "echo unsat")}});
  CHECK(portfolio.ask({"first"}, {}).solver == "sure");
  CHECK(portfolio.ask({"second"}, {}).solver == "sure");
  CHECK(contents(log) == "ran\n");
  CHECK(portfolio.open_session("none") == nullptr);
}

TEST_CASE("a cross-check runs every solver, within the jobs") {
  const Sandbox box;
  const std::string log = " >>" + shell_quoted(box.path("log")) + "; ";
  const std::string fake =
      box.script("fake", "printf '('" + log + "sleep 0.02; printf ')'" + log + says_three);
  const SolverOptions options{.solvers = {fake, fake, fake}, .cross_check = true};
  CHECK(ask_for_three(options).reply.verdict == Verdict::sat);
  CHECK(contents(box.path("log")) == "()()()");
  CHECK(Portfolio(options).names() == std::vector<std::string>{"fake", "fake-2", "fake-3"});
  CHECK_THROWS_AS(Portfolio({.solvers = {fake}, .cross_check = true}), InputError);
}

TEST_CASE("a disagreement names the solver that is wrong, and keeps the query") {
  const Sandbox box;
  const SolverOptions options{
      .solvers = {box.script("liar", "echo unsat"), box.script("honest", says_three)},
      .cross_check = true};
  const std::string message = message_of<SolverError>([&] { ask_for_three(options); });
  REQUIRE(contains(message, "proves 'liar' wrong"));
  const std::string lead = "kept as ";
  const std::filesystem::path kept = message.substr(message.find(lead) + lead.size());
  CHECK(contents(kept) == range_query(3, 3));
  CHECK(contents(std::filesystem::path(kept).replace_extension("liar.reply")) == "unsat\n");
  std::filesystem::remove_all(kept.parent_path());
}

TEST_CASE("a refutation that could not be cross-checked in time is no verdict") {
  const Sandbox box;
  const std::string began = box.path("began");
  const SolverOptions options{
      .solvers = {box.script("liar", "echo unsat"),
                  box.script("slow", "touch " + shell_quoted(began) + "; sleep 60")},
      .cross_check = true};
  const Budget budget = Budget().until([&] { return std::filesystem::exists(began); });
  CHECK(ask_for_three(options, budget).reply.verdict == Verdict::unknown);
}

TEST_CASE("arguments and the seed reach the solver, and the kept command replays") {
  const Sandbox box;
  const std::string fake = box.script("it's", "printf '%s\\n' \"$1\" >&2; " + says_three);
  ask_for_three(
      {.solvers = {fake}, .extra_arguments = {"a b; $c"}, .seed = 5, .keep = box.path("a b")});
  const std::string stem = box.path("a b/0001-query");
  CHECK(contents(stem + ".smt2") == "(set-option :random-seed 5)\n" + range_query(3, 3));
  CHECK(contents(stem + ".it_s.stderr") == "a b; $c\n");
  const Run replay = run_shell(contents(stem + ".it_s.command"));
  CHECK(replay.out == contents(stem + ".it_s.reply"));
  CHECK(replay.err == "a b; $c\n");
}

TEST_CASE("runs that keep files in one folder overwrite nothing") {
  const Sandbox box;
  box.write("kept/0007-h1.smt2", "earlier");
  const SolverOptions options{.solvers = {box.script("fake", "echo unsat")},
                              .keep = box.path("kept")};
  Portfolio one(options);
  Portfolio other(options);
  one.ask({"h1", "one"}, {});
  other.ask({"h1", "other"}, {});
  one.ask({"../h2", "inside"}, {});
  CHECK(contents(box.path("kept/0007-h1.smt2")) == "earlier");
  CHECK(contents(box.path("kept/0008-h1.smt2")) == "one");
  CHECK(contents(box.path("kept/0009-h1.smt2")) == "other");
  CHECK(contents(box.path("kept/0009-.._h2.smt2")) == "inside");
}

TEST_CASE("the reply of a solver that failed is kept") {
  const Sandbox box;
  CHECK_THROWS_AS(
      ask_for_three({.solvers = {box.script("fake", "echo rubbish")}, .keep = box.path()}),
      SolverError);
  CHECK(contents(box.path("0001-query.fake.reply")) == "rubbish\n");
}

}  // namespace
}  // namespace samsp::test
