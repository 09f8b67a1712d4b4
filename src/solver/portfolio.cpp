#include "solver/portfolio.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <atomic>
#include <map>

#include "solver/race.hpp"
#include "solver/session.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

Answer* first_that_says(Verdict verdict, std::vector<Answer>& answers) {
  for (Answer& answer : answers)
    if (answer.reply.verdict == verdict) return &answer;
  return nullptr;
}

[[noreturn]] void report_disagreement(const std::vector<Answer>& answers, bool model_is_checked,
                                      const Answer& sat, const Answer& unsat) {
  const auto those_that_say = [&](Verdict verdict) {
    Words names;
    for (const Answer& answer : answers)
      if (answer.reply.verdict == verdict) names.push_back(in_quotes(answer.solver));
    return fmt::to_string(fmt::join(names, " and "));
  };
  const std::string refuters = those_that_say(Verdict::unsat);
  throw SolverError(fmt::format(
      "the solvers disagree: {} said sat, and {} said unsat.\n{}{}", those_that_say(Verdict::sat),
      refuters,
      model_is_checked ? "The model passed the checker, which proves " + refuters + " wrong.\n"
                       : "",
      sat.file->preserve() + (unsat.file == sat.file ? "" : '\n' + unsat.file->preserve())));
}

}  // namespace

std::vector<Solver> chosen_solvers(const SolverOptions& options) {
  std::vector<Solver> solvers;
  if (options.solvers.empty()) {
    solvers = installed_solvers();
    if (!options.cross_check) solvers.resize(1);
  }
  for (const std::string& name : options.solvers) {
    Solver solver = find_solver(name);
    // Two builds of one solver must be told apart in messages and in kept files.
    const std::string stem = solver.profile.name;
    const auto has_the_name = [&](const Solver& other) {
      return other.profile.name == solver.profile.name;
    };
    for (int number = 2; std::any_of(solvers.begin(), solvers.end(), has_the_name); ++number)
      solver.profile.name = fmt::format("{}-{}", stem, number);
    solvers.push_back(solver);
  }
  if (options.cross_check && solvers.size() < 2)
    throw InputError("--cross-check needs at least two solvers, such as --solver yices,z3");
  return solvers;
}

struct Portfolio::State {
  explicit State(const SolverOptions& chosen)
      : options(chosen), solvers(chosen_solvers(options)), workspace(options.keep) {}

  /// The winner of the last race first: it is the likeliest to win the next.
  std::vector<const Solver*> starting_order() const {
    const Solver* first = favourite;
    std::vector<const Solver*> order{first};
    for (const Solver& solver : solvers)
      if (&solver != first) order.push_back(&solver);
    return order;
  }

  const SolverOptions options;
  const std::vector<Solver> solvers;
  Workspace workspace;
  std::atomic<const Solver*> favourite{solvers.data()};
};

Portfolio::Portfolio(const SolverOptions& options) : state_(std::make_unique<State>(options)) {}

Portfolio::~Portfolio() = default;

std::vector<std::string> Portfolio::names() const {
  Words names;
  for (const Solver& solver : state_->solvers) names.push_back(solver.profile.name);
  return names;
}

bool Portfolio::wants_narrowest(bool in_session) const {
  const SolverOptions& options = state_->options;
  if (options.label != Label::by_profile) return options.label == Label::narrowest;
  return !options.keep && std::ranges::all_of(state_->solvers, [&](const Solver& solver) {
    return in_session ? solver.profile.narrowest_in_sessions : solver.profile.narrowest_in_files;
  });
}

Answer Portfolio::ask(const Question& question, const Budget& budget) {
  Answer undecided{.solver = fmt::to_string(fmt::join(names(), ","))};
  if (budget.spent()) return undecided;
  std::map<std::string, std::shared_ptr<QueryFile>> files_by_preamble;
  std::vector<RaceEntry> entries;
  for (const Solver* solver : state_->starting_order()) {
    const std::string preamble = seed_preamble(solver->profile, state_->options.seed);
    std::shared_ptr<QueryFile>& file = files_by_preamble[preamble];
    if (!file) {
      file = std::make_shared<QueryFile>(state_->workspace, question.name);
      file->append(preamble);
      file->append(question.script);
    }
    entries.push_back({solver, file});
  }
  RaceOutcome race = run_race(entries, state_->options, question, budget);
  undecided.seconds = race.seconds;
  undecided.file = entries.front().file;

  Answer* sat = first_that_says(Verdict::sat, race.answers);
  Answer* unsat = first_that_says(Verdict::unsat, race.answers);
  if (sat != nullptr && unsat != nullptr)
    report_disagreement(race.answers, question.find_fault != nullptr, *sat, *unsat);
  // A model stands by itself. A refutation that the others had no time to contest does not.
  if (state_->options.cross_check && race.answers.size() < state_->solvers.size()) unsat = nullptr;
  Answer* winner = sat != nullptr ? sat : unsat;
  if (winner == nullptr) return undecided;
  for (const Solver& solver : state_->solvers)
    if (solver.profile.name == winner->solver) state_->favourite = &solver;
  return {std::move(winner->reply), winner->solver, race.seconds, winner->file};
}

void Portfolio::discard_files() { state_->workspace.discard(); }

std::unique_ptr<Session> Portfolio::open_session(const std::string& name) {
  const Solver& solver = state_->solvers.front();
  if (state_->solvers.size() != 1 || !solver.profile.incremental_arguments) return nullptr;
  return make_session(solver, state_->options, state_->workspace, name,
                      seed_preamble(solver.profile, state_->options.seed));
}

}  // namespace samsp
