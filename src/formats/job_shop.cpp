// Job shops. Both formats begin with the numbers of jobs and machines, and then have a line for
// each job.
//
// In the OR-Library's, that line has a machine and a duration for each operation. In a flexible job
// shop's, it has the number of operations, and for each of those a number of such pairs. A matrix
// of set-up times for each machine may follow, with a row and a column for every operation.
//
// Taillard's job shops have seeds and bounds after the two numbers, then the durations under the
// word `Times`, and the machines under `Machines`.
#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "formats/job_reader.hpp"
#include "formats/text_formats.hpp"
#include "model/validate.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// Until `number_machines`, a use names its machine by the file's number.
class ShopReader {
 public:
  explicit ShopReader(WordReader& words) : words_(words) {
    words.begin_record("the header");
    jobs_ = words.integer("the number of jobs", {0, limits::activities_per_type});
    machines_ =
        static_cast<int>(words.integer("the number of machines", {0, limits::definitions - 1}));
    instance_ = empty_project(words.origin().file);
    header_ = words.origin();
  }

  Instance job_shop() && {
    WordReader ahead = words_;
    while (ahead.line_goes_on()) ahead.take();
    if (lower_case(ahead.peek()) == "times") {
      words_ = ahead;
      return std::move(*this).taillard_job_shop();
    }
    words_.end_record();
    for (int job = 1; job <= jobs_; ++job) {
      words_.begin_record(fmt::format("job {}", job));
      for (int number = 1; number <= machines_; ++number) {
        Activity way = read_way();
        way.id = fmt::format("{}.{}", job, number);
        add_operation(std::move(way), number);
      }
      words_.end_record();
    }
    number_machines();
    return std::move(instance_);
  }

  Instance flexible_job_shop() && {
    // The mean number of machines per operation follows from the rest.
    if (words_.line_goes_on()) words_.take();
    words_.end_record();
    for (int job = 1; job <= jobs_; ++job) {
      words_.begin_record(fmt::format("job {}", job));
      const auto operations = words_.integer("the number of operations", range_of::count);
      for (int number = 1; number <= operations; ++number)
        add_operation(read_choice(fmt::format("{}.{}", job, number)), number);
      words_.end_record();
    }
    number_machines();
    if (words_.words_on_next_line() == count_of(operations()) && !words_.at_end()) read_set_ups();
    words_.end_file();
    return std::move(instance_);
  }

 private:
  std::vector<Activity>& operations() { return instance_.types[0].activities; }

  Instance taillard_job_shop() && {
    const auto read_matrix = [&](const char* title, const auto& read_cell) {
      words_.end_record();
      words_.begin_record(title);
      if (lower_case(words_.take()) != lower_case(title))
        throw words_.error("expected " + in_quotes(title));
      for (int job = 1; job <= jobs_; ++job) {
        words_.end_record();
        words_.begin_record(fmt::format("job {}", job));
        for (int number = 1; number <= machines_; ++number) read_cell(job, number);
      }
    };
    read_matrix("Times", [&](int job, int number) {
      const Time duration = words_.integer("a duration", range_of::time);
      add_operation({.id = fmt::format("{}.{}", job, number),
                     .duration = duration,
                     .origin = words_.origin()},
                    number);
    });
    read_matrix("Machines", [&](int job, int number) {
      operations()[(job - 1) * machines_ + number - 1].uses = {{read_machine()}};
    });
    words_.end_record();
    number_machines();
    return std::move(instance_);
  }

  int read_machine() {
    const auto machine = static_cast<int>(words_.integer("a machine", {0, machines_}));
    has_zero_ = has_zero_ || machine == 0;
    has_highest_ = has_highest_ || machine == machines_;
    if (has_zero_ && has_highest_)
      throw words_.error(fmt::format(
          "there are {0} machines, so they count from 0 or up to {0}, but the file has both",
          machines_));
    return machine;
  }

  Activity read_way() {
    const int machine = read_machine();
    return {.id = fmt::format("M{}", machine),
            .duration = words_.integer("a duration", range_of::time),
            .uses = {{machine}},
            .origin = words_.origin()};
  }

  Activity read_choice(std::string id) {
    Activity operation{.id = std::move(id)};
    const auto count =
        words_.integer("the number of machines", {1, std::min(machines_, limits::modes)});
    operation.origin = words_.origin();
    while (count_of(operation.modes) < count) {
      const Activity& mode = operation.modes.emplace_back(read_way());
      if (std::ranges::count(operation.modes, mode.id, &Activity::id) > 1)
        throw words_.error(fmt::format("machine {} is listed twice for operation {}",
                                       mode.uses[0].resource, operation.id));
    }
    return operation;
  }

  void add_operation(Activity operation, int number) {
    const int index = count_of(operations());
    require_within_limit(index + 1, limits::activities_per_type, "operations", words_.origin());
    operations().push_back(std::move(operation));
    if (number > 1)
      instance_.types[0].lags.push_back({index - 1, index, 0, {}, true, words_.origin()});
  }

  void number_machines() {
    const int first = has_zero_ ? 0 : 1;
    for (int index = 0; index < machines_; ++index)
      instance_.resources.push_back({.id = fmt::format("M{}", first + index), .origin = header_});
    for (Activity& operation : operations()) {
      for (Use& use : operation.uses) use.resource -= first;
      for (Activity& mode : operation.modes) mode.uses[0].resource -= first;
    }
  }

  /// An operation's id is also its state. Pairs that the machine cannot run are left out.
  void read_set_ups() {
    if (!has_zero_ && !has_highest_)
      throw InputError(header_, fmt::format("no operation has machine 0 or {}, so it is not known "
                                            "which machine each matrix of set-up times is for",
                                            machines_));
    for (int machine = 0; machine < machines_; ++machine) {
      Resource& resource = instance_.resources[machine];
      std::vector<bool> runs;
      for (Activity& operation : operations()) {
        const auto mode = std::ranges::find(operation.modes, resource.id, &Activity::id);
        runs.push_back(mode != operation.modes.end());
        if (runs.back()) mode->uses[0].from = mode->uses[0].to = operation.id;
      }
      for (int from = 0; from < count_of(runs); ++from) {
        const std::string& id = operations()[from].id;
        words_.begin_record(fmt::format("the set-up times of {} after {}", resource.id, id));
        for (int to = 0; to < count_of(runs); ++to) {
          const Time time = words_.integer("a set-up time", range_of::time);
          if (runs[from] && runs[to] && from != to && time > 0)
            resource.changeovers.push_back({id, operations()[to].id, time, words_.origin()});
        }
        words_.end_record();
      }
    }
  }

  WordReader& words_;
  Instance instance_;
  Origin header_;
  std::int64_t jobs_ = 0;
  int machines_ = 0;
  bool has_zero_ = false;
  bool has_highest_ = false;
};

/// So a line of data with a slip in it is refused, and not taken for a remark.
bool is_mostly_numbers(WordReader line) {
  int balance = 0;
  for (int left = line.words_on_next_line(); left > 0; --left)
    balance += std::isdigit(static_cast<unsigned char>(line.take().back())) != 0 ? 1 : -1;
  return balance >= 0;
}

/// The OR-Library sets its instances apart by rules of plus signs, names and descriptions. Returns
/// the last name that it passes. Taillard's have none, and are `counted` from 1.
std::string skip_to_job_shop(WordReader& words, int& counted) {
  std::string name;
  while (!words.at_end()) {
    if (words.peek() == "instance" && words.words_on_next_line() == 2)
      name = trimmed(words.peek_line().substr(words.peek().size()));
    else if (lower_case(words.peek_line()).starts_with("nb of jobs"))
      name = std::to_string(++counted);
    else if (is_mostly_numbers(words))
      break;
    words.skip_line();
  }
  return name;
}

}  // namespace

Instance read_flexible_job_shop(WordReader& words) { return ShopReader(words).flexible_job_shop(); }

Instance read_job_shop(WordReader& words, const std::string& wanted) {
  int counted = 0;
  std::string name = skip_to_job_shop(words, counted);
  std::vector<std::string> others;
  for (; !wanted.empty() && name != wanted; name = skip_to_job_shop(words, counted)) {
    if (words.at_end())
      throw InputError(Origin{words.origin().file},
                       "it has no instance " + in_quotes(wanted) + did_you_mean(wanted, others));
    if (!name.empty()) others.push_back(name);
    words.skip_line();
  }
  Instance instance = ShopReader(words).job_shop();
  if (counted == 0) instance.name = printable(name);
  if (const std::string next = skip_to_job_shop(words, counted); next.empty())
    words.end_file();
  else if (wanted.empty())
    throw words.error(fmt::format(
        "the file has several instances; choose one, as in --format jsp:{}", printable(next)));
  return instance;
}

}  // namespace samsp
