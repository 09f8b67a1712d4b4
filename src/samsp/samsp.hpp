// The public interface of the samsp library: load an instance, solve it, check a schedule, and ask
// why there is none. It needs C++17. Nothing here prints, exits or handles signals, and any thread
// may call it.
//
// A member that has the name of an option of the command line means what that option means, and is
// left out if it is empty.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace samsp::api {

/// A file or an option is wrong. The message gives the file, the line and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A solver is missing, failed, or gave a wrong model.
class SolverError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// What the command line would write on standard error.
struct Message {
  enum class Kind {
    progress,  ///< A query has ended, or a bound has moved.
    aside,     ///< How the search goes, which says nothing about the input.
    note,      ///< What was read or assumed.
    warning    ///< A likely slip.
  };
  Kind kind = Kind::note;
  std::string text{};
  /// Of progress: the bounds on the first objective, so many seconds into the run.
  double seconds = 0;
  std::int64_t bound = 0;
  std::optional<std::int64_t> value{};
};

/// It may be called from any thread.
using Log = std::function<void(const Message&)>;

/// What an instance is made from, beside its file.
struct Input {
  /// The file's contents. The file then only names them, and need not exist.
  std::optional<std::string> text{};
  std::string format{};
  std::vector<std::string> set{};  ///< Such as "t1=5".
  std::string orders{};
  std::vector<std::string> column{};
  std::vector<std::string> priority{};
  std::vector<std::string> where{};
  std::string dates{};
  std::string date_format{};
  std::string time_zone{};
  bool skip_unknown = false;
  std::string objective{};
  bool cycle = false;
  std::string from{};
  std::string now{};
  bool keep_order = false;
  Log log{};
};

struct Result;

/// How to search, or to encode.
struct Options {
  /// Names, profile files or programs; several race. Empty: the best one installed.
  std::vector<std::string> solvers{};
  std::string encoding = "auto";
  std::string search = "auto";
  std::optional<double> time_limit{};  ///< Seconds.
  /// Bytes, for this whole process and its solvers.
  std::optional<std::int64_t> memory_limit{};
  int jobs = 1;
  /// Polled often, from any thread. Once it is true, `solve` returns the best that it has.
  std::function<bool()> stop{};
  std::optional<std::int64_t> seed{};
  std::optional<double> effort{};
  bool baselines = false;
  std::string certificate{};
  std::string keep{};
  std::string logic{};
  bool cross_check = false;
  std::vector<std::string> solver_arg{};
  /// Those of the encoding, such as {"symmetry", "none"}.
  std::map<std::string, std::string> switches{};
  std::string header{};
  std::vector<std::string> tune{};
  std::vector<std::string> skip{};
  Log log{};
  /// Gets the result as the search ends, before any certificate is made.
  std::function<void(const Result&)> searched{};
  /// For a program that must keep its time limit even if the search fails to stop. This is then
  /// called from another thread, and is to end the process. `finish` does all that is left to do.
  std::function<void(const std::function<Result()>& finish)> overdue{};
};

/// When one activity of one test runs.
struct Entry {
  std::string type;
  std::int64_t copy = 1;  ///< From 1.
  std::string activity;
  std::int64_t start = 0;
  std::int64_t end = 0;  ///< `check` ignores it.
  std::string mode{};    ///< Empty if the activity has no modes.
  std::string sample{};
  /// By resource with several arms: the one that it takes, from 1.
  std::map<std::string, std::int64_t> units{};
  /// When it has really ended, or will, if that is not as planned.
  std::optional<std::int64_t> actual_end{};
  /// Its test has ended, and the workload no longer lists it.
  bool is_history = false;
};

enum class Status {
  optimal,     ///< No schedule is better.
  feasible,    ///< A schedule, not proven best.
  infeasible,  ///< No schedule exists.
  unknown      ///< Neither a schedule nor a proof, within the limits.
};

/// Tests per hour and turnaround, of all tests or of one type.
struct Figures {
  std::string type;  ///< Empty for all tests.
  int tests = 0;
  /// Nothing unless the instance's `time-unit` is a unit of time.
  std::optional<double> tests_per_hour;
  std::int64_t first_result = 0;
  double turnaround_mean = 0;
  std::int64_t turnaround_p90 = 0;
  std::int64_t turnaround_max = 0;
};

struct Result {
  /// It speaks of the objectives.
  Status status = Status::unknown;
  std::optional<std::int64_t> makespan{};
  /// On the makespan, or on the period of a cycle.
  std::int64_t lower_bound = 0;
  double seconds = 0;
  /// It has passed the checker. That of a cycle has one period's tests.
  std::vector<Entry> schedule{};
  /// Why the instance is infeasible, or why the search stopped short.
  std::string reason{};
  std::string objective{};
  /// Of the first objective.
  std::optional<std::int64_t> value{};
  std::int64_t bound = 0;
  /// First those of all tests, then by type.
  std::vector<Figures> figures{};
  /// What could not be used of `Task::from`.
  std::vector<std::string> notes{};
  std::optional<std::int64_t> period{};
  /// The resource or storage that sets a cycle's pace, and the period that it alone allows.
  std::string bottleneck{};
  double bottleneck_period = 0;

  /// All that was found, as "txt", "json", "csv", "html" or "svg". Throws `InputError`.
  std::string as(const std::string& form) const;

  struct Data;
  std::shared_ptr<const Data> data{};
};

using Plan = Result;
using Cycle = Result;

struct Violation {
  std::string rule;  ///< Such as "lag", "resource" or "storage".
  std::string message;
  /// Where the rule stands, if known.
  std::string file;
  int line = 0;
};

/// A replan from a schedule that the program holds.
struct Task {
  std::string objective{};
  std::vector<Entry> from{};
  std::optional<std::int64_t> now{};
  bool keep_order = false;
};

/// What `explain` and `encode` ask. A bound is written as on the command line: "59" or "2 min".
struct Question {
  std::string horizon{};
  std::string period{};
  std::string bound{};
  /// The rest is for `encode`.
  bool minimize = false;
  std::vector<std::string> group{};
  std::vector<std::string> without{};
  std::string fix{};
  bool no_values = false;
  bool dimacs = false;
};

/// What a command finds that is no schedule.
struct Findings {
  /// The command would end with exit status 0.
  bool is_answer = true;
  std::string text{};
  std::string json{};
  /// The instance's name, and all files that were read.
  std::string name{};
  std::vector<std::string> files{};
  /// Of `core`: the script of those groups alone.
  std::string script{};
};

/// A machine and its workload. It never changes, and copies are cheap. Each function throws
/// `InputError`, and those that take options `SolverError`. Those that have no result to fall back
/// on throw `std::runtime_error` at a limit.
class Instance {
 public:
  /// Reads any format, by its extension. `settings` are those of `--set`.
  static Instance load(const std::filesystem::path& file,
                       const std::map<std::string, std::int64_t>& settings = {});
  static Instance read(const std::filesystem::path& file, const Input& input);

  /// For the objective of the input, or else the one that the workload calls for.
  Result solve(const Options& options = {}) const;
  Plan plan(const Task& task, const Options& options = {}) const;
  /// The shortest period in which the workload can repeat.
  Cycle cycle(const Options& options = {}) const;

  /// Empty if the schedule is valid. `now` is the time that it was planned at.
  std::vector<Violation> check(const std::vector<Entry>& schedule,
                               std::optional<std::int64_t> now = {}) const;
  /// Empty if the schedule is valid when repeated every `period`.
  std::vector<Violation> check_cycle(const std::vector<Entry>& schedule, std::int64_t period) const;

  /// Why there is no schedule, or none within the question's bound.
  Findings explain(const Question& question = {}, const Options& options = {}) const;
  /// The query, in SMT-LIB or DIMACS.
  std::string encode(const Question& question, const Options& options = {}) const;
  /// The variables, assertions and bytes of each of its groups.
  Findings sizes(const Question& question, const Options& options = {}) const;
  /// Groups that refute it, of which none can be spared; with `fix`, those that refute that
  /// schedule.
  Findings core(const Question& question, const Options& options = {}) const;

  /// All that were read.
  const std::vector<std::string>& files() const;

  struct Data;

 private:
  explicit Instance(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  std::shared_ptr<const Data> data_;
};

/// Judges a result's file, or a certificate's folder, against the instance as that result saw it.
Findings check(const std::filesystem::path& file, const Input& input,
               const std::filesystem::path& stored, const Options& options = {});

/// Such as "1.1.0".
std::string version();

}  // namespace samsp::api
