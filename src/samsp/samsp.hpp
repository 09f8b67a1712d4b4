// The public interface of the samsp library: load an instance, solve it, check a schedule.
// It needs C++17. Nothing here prints, exits or handles signals, and any thread may call it.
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

/// The options of `samsp solve` that have the same names.
struct Options {
  /// Names, profile files or programs; several race. Empty: the best one installed.
  std::vector<std::string> solvers;
  std::string encoding = "auto";
  std::string search = "auto";
  std::optional<double> time_limit;  ///< Seconds.
  /// Bytes, for this whole process and its solvers.
  std::optional<std::int64_t> memory_limit;
  int jobs = 1;
  /// Polled often, from any thread. Once it is true, `solve` returns the best that it has.
  std::function<bool()> stop;
};

/// When one activity of one test runs.
struct Entry {
  std::string type;
  std::int64_t copy = 1;  ///< From 1.
  std::string activity;
  std::int64_t start = 0;
  std::int64_t end = 0;  ///< `check` ignores it.
  std::string mode{};    ///< Empty if the activity has no modes.
};

enum class Status {
  optimal,     ///< No schedule is shorter.
  feasible,    ///< A schedule, not proven shortest.
  infeasible,  ///< No schedule exists.
  unknown      ///< Neither a schedule nor a proof, within the limits.
};

struct Result {
  Status status = Status::unknown;
  std::optional<std::int64_t> makespan;
  std::int64_t lower_bound = 0;
  double seconds = 0;
  /// It has passed the checker.
  std::vector<Entry> schedule;
  /// Why the instance is infeasible, or why the search stopped short.
  std::string reason;
};

struct Violation {
  std::string rule;  ///< Such as "lag", "resource" or "storage".
  std::string message;
  /// Where the rule stands, if known.
  std::string file;
  int line = 0;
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

/// `--objective`, `--from` and `--now`.
struct Task {
  std::string objective = "makespan";
  std::vector<Entry> from{};
  std::optional<std::int64_t> now{};
};

/// Its status speaks of the objectives.
struct Plan : Result {
  /// Of the first objective.
  std::optional<std::int64_t> value;
  std::int64_t bound = 0;
  /// First those of all tests, then by type.
  std::vector<Figures> figures;
  /// What could not be used of `Task::from`.
  std::vector<std::string> notes;
};

/// Its status and `lower_bound` speak of the period. The schedule is that of one period's tests.
struct Cycle : Result {
  std::optional<std::int64_t> period;
  std::vector<Figures> figures;
  /// The resource or storage that sets the pace, if one does, and the period that it alone allows.
  std::string bottleneck;
  double bottleneck_period = 0;
};

/// A machine and its workload. It never changes, and copies are cheap.
class Instance {
 public:
  /// Reads XML, `.sm`, `.mm`, `.sch`, `.rcp` or `.fjs`, by extension. `settings` are those of
  /// `--set`. Throws `InputError`.
  static Instance load(const std::filesystem::path& file,
                       const std::map<std::string, std::int64_t>& settings = {});

  /// Throws `InputError` or `SolverError`.
  Result solve(const Options& options = {}) const;

  /// As `solve`, for any objective, and from an earlier schedule.
  Plan plan(const Task& task, const Options& options = {}) const;
  /// The shortest period in which the workload can repeat. It throws as `solve` does.
  Cycle cycle(const Options& options = {}) const;

  /// Empty if the schedule is valid.
  std::vector<Violation> check(const std::vector<Entry>& schedule) const;
  /// Empty if the schedule is valid when repeated every `period`. Throws `InputError`.
  std::vector<Violation> check_cycle(const std::vector<Entry>& schedule, std::int64_t period) const;

 private:
  struct Data;
  explicit Instance(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

/// Such as "1.0.0".
std::string version();

}  // namespace samsp::api
