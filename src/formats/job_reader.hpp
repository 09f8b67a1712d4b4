// What the text formats share: numbered jobs between two dummies, which become one test type.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "formats/word_reader.hpp"
#include "model/instance.hpp"

namespace samsp {

struct ProjectShape {
  int first_job = 1;  ///< The number of the dummy that becomes `@start`.
  int jobs = 2;       ///< With both dummies.
  int resources = 0;
  int stocks = 0;
  int budgets = 0;

  int last_job() const { return first_job + jobs - 1; }
};

/// The number of jobs, where the file counts `dummies` dummies among them.
int read_job_count(WordReader& words, int dummies);
int read_resource_count(WordReader& words, std::string_view what);
/// Reads a number of resources of a kind that is not modelled, and refuses any but 0.
void refuse_resources(WordReader& words, std::string_view kind);

/// One test of one type, `project`, which is still empty.
Instance empty_project(const std::string& file);

/// Each method reads one part of the file into the instance. Jobs go by the file's numbers.
class JobReader {
 public:
  JobReader(WordReader& words, ProjectShape shape);

  /// Capacities, then budgets or initial stocks.
  void read_capacities();
  /// A job's duration, its demands, and what it consumes and produces.
  void read_demands(int job);
  /// The same for each of its modes. Those after the first begin with their number.
  void read_modes(int job, int count);
  void take_resources_as_stocks() { std::swap(shape_.resources, shape_.stocks); }
  /// A signed change for each stock.
  void read_changes(int job);
  /// The minima of the stocks, then their maxima.
  void read_stock_limits();
  /// Their count, then their numbers.
  std::vector<int> read_successors();
  /// The same, as precedences.
  void read_precedences(int job);
  void add_lag(int job, int successor, Time lag, bool from_end);

  /// A record per job, which opens with the job's number and its mode, or its number of modes.
  /// `read_rest` gets those two.
  template <class ReadRest>
  void read_table(ReadRest read_rest) {
    for (int job = shape_.first_job; job <= shape_.last_job(); ++job) {
      read_rest(job, begin_row(job));
      words_.end_record();
    }
  }

  Instance finish() && { return std::move(instance_); }

 private:
  int begin_row(int job);
  Activity read_way(int id);
  void add_job(int job, Activity activity);
  int activity_of(int job) const;

  WordReader& words_;
  ProjectShape shape_;
  Instance instance_;
  std::int64_t demands_ = 0;
  std::vector<Amount> initial_;
};

}  // namespace samsp
