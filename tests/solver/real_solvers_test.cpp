// How Yices, Z3 and cvc5 really behave, and that none of it becomes a wrong verdict.
#include <doctest/doctest.h>

#include <future>

#include "harness/fake_solver.hpp"
#include "solver/discovery.hpp"
#include "support/errors.hpp"

namespace samsp::test {
namespace {

void with_each_installed_solver(const std::function<void(const std::string&)>& test) {
  for (const Solver& solver : installed_solvers()) {
    CAPTURE(solver.profile.name);
    test(solver.profile.name);
  }
}

Reply reply_of(const std::string& solver, const std::string& script) {
  return Portfolio({{solver}}).ask({"query", script}, {}).reply;
}

/// More pigeons than holes: no solver refutes it in a test's time.
std::string pigeonhole_commands() {
  std::string text = "(set-option :produce-models true)(set-logic QF_LIA)";
  std::string names;
  for (int pigeon = 0; pigeon < 30; ++pigeon) {
    const std::string name = " p" + std::to_string(pigeon);
    text += "(declare-const" + name + " Int)(assert (<= 1" + name + " 29))";
    names += name;
  }
  return text + "(assert (distinct" + names + "))";
}

const std::string declares_x =
    "(set-option :produce-models true)(set-logic QF_LIA)(declare-const x Int)";

TEST_CASE("each solver's sat, unsat, model and core are read") {
  with_each_installed_solver([](const std::string& solver) {
    const Answer answer = ask_for_three({.solvers = {solver}, .seed = 7});
    CHECK(answer.reply.verdict == Verdict::sat);
    CHECK(answer.solver == solver);
    CHECK(reply_of(solver, range_query(4, 3)).verdict == Verdict::unsat);
    CHECK(reply_of(solver, declares_x + "(assert (= x (- 4)))(check-sat)(get-model)").values ==
          Values{{"x", -4}});
    CHECK(reply_of(solver, "(set-option :produce-unsat-cores true)" + declares_x +
                               "(assert (! (< x x) :named never))(check-sat)(get-unsat-core)")
              .core == Words{"never"});
  });
}

TEST_CASE("solvers that take a seed in different ways share one") {
  SolverOptions options{.seed = 3, .cross_check = true};
  // A second entry, so that there are two however few are installed.
  options.solvers = Portfolio({}).names();
  for (const Solver& solver : installed_solvers()) options.solvers.push_back(solver.profile.name);
  CHECK(ask_for_three(options, {}, 2).reply.verdict == Verdict::sat);
}

TEST_CASE("a command that a solver refuses is a failure, whatever it says next") {
  with_each_installed_solver([](const std::string& solver) {
    for (const char* fault : {"(assert (< x y))", "(assert (< x (+)))", "(assert (< x 3)))"}) {
      const std::string message =
          message_of<SolverError>([&] { reply_of(solver, declares_x + fault + "(check-sat)"); });
      CHECK(contains(message, "Its last words"));
    }
  });
}

TEST_CASE("a wrong :status never becomes the verdict") {
  with_each_installed_solver([](const std::string& solver) {
    Verdict verdict = Verdict::unknown;
    const std::string failure = message_of<SolverError>([&] {
      verdict = reply_of(solver, "(set-info :status unsat)" + range_query(3, 3)).verdict;
    });
    CHECK(verdict == (failure.empty() ? Verdict::sat : Verdict::unknown));
  });
}

TEST_CASE("a solver's own time-out and ours both give unknown, without values") {
  const std::string script = pigeonhole_commands() + "(check-sat)(get-value (p0))";
  with_each_installed_solver([&](const std::string& solver) {
    const Budget brief = Budget().within(0.05);
    CHECK(Portfolio({{solver}}).ask({"hard", script}, brief).reply.verdict == Verdict::unknown);
    // Yices counts its own time-out in whole seconds.
    if (solver != "z3" && solver != "cvc5") return;
    const Reply reply = Portfolio({{solver}, {solver == "z3" ? "-t:30" : "--tlimit-per=30"}})
                            .ask({"hard", script}, {})
                            .reply;
    CHECK(reply.verdict == Verdict::unknown);
    CHECK(reply.values.empty());
  });
}

TEST_CASE("a dialogue tightens one live solver, and what is kept replays") {
  with_each_installed_solver([](const std::string& solver) {
    const Sandbox box;
    Portfolio portfolio({.solvers = {solver}, .seed = 1, .keep = box.path()});
    const std::unique_ptr<Session> session = portfolio.open_session("descent");
    const auto ask = [&](const std::string& commands) {
      return session->ask(commands, "(get-value (x))", nullptr, {}).reply;
    };
    // More than a pipe holds.
    const std::string comment = ";" + std::string(200'000, '.') + "\n";
    CHECK(ask(comment + declares_x + "(assert (<= 3 x 9))").verdict == Verdict::sat);
    CHECK(ask("(assert (<= x 3))").values == Values{{"x", 3}});
    CHECK(ask("(assert (<= x 2))").verdict == Verdict::unsat);

    const std::string stem = box.path("0001-descent." + solver);
    CHECK(run_shell(contents(stem + ".command")).out == contents(stem + ".reply"));
    CHECK(contents(stem + ".reply").ends_with("\nunsat\n"));
  });
}

TEST_CASE("a dialogue is over after an error or at the end of the budget") {
  with_each_installed_solver([](const std::string& solver) {
    Portfolio portfolio({{solver}});
    CHECK_THROWS_AS(portfolio.open_session("a")->ask(declares_x + "(assert y)", "", nullptr, {}),
                    SolverError);
    const std::unique_ptr<Session> session = portfolio.open_session("b");
    CHECK(session->ask(pigeonhole_commands(), "", nullptr, Budget().within(0.05)).reply.verdict ==
          Verdict::unknown);
    CHECK(session->ask("(assert false)", "", nullptr, {}).reply.verdict == Verdict::unknown);
  });
}

TEST_CASE("threads share a panel, and each gets its own answers") {
  Portfolio portfolio({});
  const auto count_right = [&](int first) {
    int right = 0;
    for (int x = first; x < first + 10; ++x)
      if (portfolio.ask({"same", range_query(x, x)}, {}).reply.values == Values{{"x", x}}) ++right;
    return right;
  };
  std::future<int> other = std::async(std::launch::async, count_right, 100);
  CHECK(count_right(0) == 10);
  CHECK(other.get() == 10);
}

TEST_CASE("a dialogue outlives the thread that began it") {
  Portfolio portfolio({});
  const std::unique_ptr<Session> session = portfolio.open_session("moved");
  std::async(std::launch::async, [&] { session->ask(declares_x, "", nullptr, {}); }).get();
  CHECK(session->ask("(assert false)", "", nullptr, {}).reply.verdict == Verdict::unsat);
}

}  // namespace
}  // namespace samsp::test
