// Solvers that hang, crash, lie, flood and leave children.
#include "harness/fake_solver.hpp"

#include <doctest/doctest.h>

#include <thread>

#include "harness/interruption.hpp"
#include "support/errors.hpp"

namespace samsp::test {
namespace {

TEST_CASE("a solver's failure is reported with its last words, and is never a verdict") {
  const std::pair<std::string, std::string> failures[] = {
      {"", "It printed nothing."},
      {"echo 'no licence' >&2; exit 9", "failed with exit status 9"},
      {"echo 'no licence' >&2; exit 9", "standard error:\n  no licence"},
      {"kill -KILL $$", "was killed by signal 9"},
      {"echo unsat; kill -SEGV $$", "was killed by signal 11"},
      {"echo unsat; sh -c 'kill -ABRT $$'; exit $?", "was killed by signal 6"},
      {"echo 'Hello, world'", "standard output:\n  Hello, world"},
      {"echo '(error \"oops\")'; echo unsat", "an error precedes the verdict"},
      {"echo sat; echo '((x 4))'", "gave a wrong model: x is not 3"},
      {"echo sat", "said sat, but gave no values"},
      {"echo sat; echo '((x 3)'", "never closed"},
      {"yes unsat", "flooded its output"},
      {"cat /dev/zero >&2", "flooded its output"},
  };
  const Sandbox box;
  for (const auto& failure : failures) {
    const std::string message =
        message_of<SolverError>([&] { ask_for_three({{box.script("fake", failure.first)}}); });
    CAPTURE(message);
    CHECK(message.starts_with("solver 'fake' "));
    CHECK(contains(message, failure.second));
    CHECK(message.size() < 4000);
  }
}

TEST_CASE("last words cannot steer the terminal") {
  const Sandbox box;
  const std::string fake = box.script("fake", R"(printf '\033[2Jgone')");
  const std::string message = message_of<SolverError>([&] { ask_for_three({{fake}}); });
  CHECK(contains(message, "gone"));
  CHECK_FALSE(contains(message, "\033"));
}

TEST_CASE("a program that cannot be executed is a solver's failure") {
  const Sandbox box;
  const std::string fake = box.script("fake", "");
  box.write("fake", "#!/no/such/interpreter\n");
  CHECK(contains(message_of<SolverError>([&] { ask_for_three({{fake}}); }), "solver"));
}

TEST_CASE("chatter on standard error and an odd exit status do no harm") {
  const Sandbox box;
  const std::string fake =
      box.script("fake", "head -c 3000000 /dev/zero >&2; cat; " + says_three + "; exit 10");
  CHECK(ask_for_three({{fake}}).reply.verdict == Verdict::sat);
}

TEST_CASE("no child of a solver outlives its query") {
  const Sandbox box;
  const std::string list = box.path("processes");
  const std::string note = " >>" + shell_quoted(list) + "\n";
  const std::string leaves_children =
      "trap '' INT TERM HUP\necho $$" + note + "sleep 60 & echo $!" + note +
      "setsid sh -c 'echo $$; touch \"$0\"; exec sleep 60' " + shell_quoted(box.path("ready")) +
      " >>" + shell_quoted(list) + " &\n";
  SUBCASE("when it answers") {
    const std::string awaits = "until [ -e " + shell_quoted(box.path("ready")) + " ]; do :; done\n";
    const std::string fake = box.script("fake", leaves_children + awaits + says_three);
    CHECK(ask_for_three({{fake}}).reply.verdict == Verdict::sat);
  }
  SUBCASE("when it hangs") {
    const std::string fake = box.script("fake", leaves_children + "echo unsat; wait");
    const Budget budget =
        Budget().until([&] { return std::filesystem::exists(box.path("ready")); });
    CHECK(ask_for_three({{fake}}, budget).reply.verdict == Verdict::unknown);
  }
  CHECK(eventually([&] { return !any_alive(list); }));
}

TEST_CASE("a solver is reaped, and its query is a private file that goes with it") {
  const Sandbox box;
  const std::string fake = box.script(
      "fake", "cd " + shell_quoted(box.path()) +
                  "; printf %s $$ >id; printf %s \"$1\" >file; stat -c %a \"${1%/*}\" >mode; " +
                  says_three);
  ask_for_three({{fake}});
  const std::filesystem::path query = contents(box.path("file"));
  CHECK(query.extension() == ".smt2");
  CHECK(contents(box.path("mode")) == "700\n");
  CHECK_FALSE(std::filesystem::exists(query.parent_path()));
  CHECK_FALSE(std::filesystem::exists("/proc/" + contents(box.path("id"))));
}

TEST_CASE("a solver stands still during an interlude") {
  const Sandbox box;
  const std::string id = box.path("id");
  const std::string fake = box.script(
      "fake", "cd " + shell_quoted(box.path()) +
                  "; printf %s $$ >new; mv new id; until [ -e go ]; do :; done; echo unsat");
  bool stood_still = false;
  const std::function<void()> work = [&] {
    stood_still =
        eventually([&] { return contains(contents("/proc/" + contents(id) + "/stat"), ") T "); });
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
    box.write("go", "");
  };
  Interruption interruption([&] { return std::filesystem::exists(id) && !stood_still; }, work);
  const Question question{.name = "query", .turn = &interruption};
  const Stopwatch watch;
  const Answer answer = Portfolio({{fake}}).ask(question, Budget().within(30));
  CHECK(stood_still);
  CHECK(answer.reply.verdict == Verdict::unsat);
  CHECK(answer.seconds <= watch.seconds() - 0.05);
}

TEST_CASE("a dialogue survives a solver that dies, lies or never reads") {
  const Sandbox box;
  const std::string profile =
      box.write("fake.profile", "program = ./fake\nincremental-arguments =");
  const auto converse = [&](const std::string& body, const Budget& budget = {}) {
    box.script("fake", body);
    const auto find_fault = [](const Values& values) { return values.at("x") == 3 ? "" : "not 3"; };
    Portfolio portfolio({{profile}});
    return portfolio.open_session("d")->ask(std::string(300'000, ' '), "(get-value (x))",
                                            find_fault, budget);
  };
  CHECK(contains(message_of<SolverError>([&] { converse("exit 1"); }), "exit status 1"));
  CHECK(contains(message_of<SolverError>([&] { converse("echo sat; echo '((x 4))'; sleep 60"); }),
                 "not 3"));
  CHECK(converse("sleep 60", Budget().within(0.02)).reply.verdict == Verdict::unknown);
  const std::string stammers =
      "grep -q check-sat; printf s; sleep 0.02; echo at;"
      "grep -q get-value; echo '((x'; sleep 0.02; echo '3))'; sleep 60";
  CHECK(converse(stammers).reply.verdict == Verdict::sat);
  CHECK(Portfolio({{box.path("fake")}}).open_session("d") == nullptr);
}

}  // namespace
}  // namespace samsp::test
