// The public interface: loading, and the searches.
#include <algorithm>
#include <mutex>
#include <utility>

#include "formats/earlier_schedule.hpp"
#include "formats/json_text.hpp"
#include "formats/result_file.hpp"
#include "model/figures.hpp"
#include "model/limits.hpp"
#include "model/timeline.hpp"
#include "model/validate.hpp"
#include "model/warnings.hpp"
#include "report/gantt_svg.hpp"
#include "report/page.hpp"
#include "report/progress.hpp"
#include "report/result_text.hpp"
#include "report/schedule_csv.hpp"
#include "samsp/entries.hpp"
#include "samsp/request.hpp"
#include "search/blind.hpp"
#include "support/built_in.hpp"
#include "support/text.hpp"
#include "tools/certify/certify.hpp"

namespace samsp::api {
namespace {

using SharedInstance = std::shared_ptr<const samsp::Instance>;

Result public_result(const SharedInstance& instance, const samsp::Result& found,
                     const SolveOptions& options) {
  const ResourceBound pace = found.resource_bound.value_or(ResourceBound{});
  Result result{.status = static_cast<Status>(found.status),
                .makespan = found.makespan,
                .lower_bound = found.is_cycle() ? found.first().bound : found.lower_bound,
                .seconds = found.seconds,
                .reason = found.reason,
                .objective = found.goal().text(),
                .value = found.first().value,
                .bound = found.first().bound,
                .period = found.is_cycle() ? found.first().value : std::nullopt,
                .bottleneck = pace.name,
                .bottleneck_period = pace.period,
                .data = std::make_shared<Result::Data>(Result::Data{instance, found, options})};
  if (!found.schedule) return result;
  result.schedule = public_entries(*instance, *found.schedule);
  const std::optional<double> hour = units_per_hour(*instance);
  for (const auto& [type, rate, first_result, turnaround] :
       figures_of(*instance, *found.schedule, found.makespan.value())) {
    result.figures.push_back({type < 0 ? "" : instance->types[type].id, turnaround.tests,
                              hour && rate ? std::optional(*hour * *rate) : std::nullopt,
                              first_result, turnaround.mean, turnaround.percentile_90,
                              turnaround.longest});
  }
  return result;
}

/// Heuristics make many small steps, so one that follows a row closely is held back. The next row
/// replaces it.
class ProgressRows {
 public:
  ProgressRows(const Log& log, Criterion criterion) : log_(log), criterion_(criterion) {}

  Listener listener() {
    if (!log_) return {};
    return {logging(log_, Message::Kind::aside),
            [this](const QueryRecord& query, const BoundsRecord& now) {
              if (query.kind != QueryKind::restricted || query.result == Verdict::sat)
                add("", now, progress_row(query, now));
            },
            [this](const std::string& by, const BoundsRecord& now) {
              add(by, now, progress_row(by, now));
            }};
  }

  void finish() {
    const std::lock_guard lock(mutex_);
    if (const auto last = std::exchange(held_, std::nullopt)) log_(*last);
  }

 private:
  void add(const std::string& by, const BoundsRecord& now, const std::string& text) {
    constexpr double seconds_between_steps = 0.2;
    const std::lock_guard lock(mutex_);
    const Message row{Message::Kind::progress,
                      shown_ ? text : progress_heading(criterion_) + '\n' + text, now.seconds,
                      now.lower, now.upper};
    if (shown_ && !by.empty() && by == shown_->by &&
        now.seconds < shown_->seconds + seconds_between_steps) {
      held_ = row;
      return;
    }
    held_.reset();
    shown_ = {.seconds = now.seconds, .by = by};
    log_(row);
  }

  const Log& log_;
  Criterion criterion_;
  std::mutex mutex_;
  std::optional<BoundsRecord> shown_;
  std::optional<Message> held_;
};

bool is_refutation(const QueryRecord& query) {
  return !query.is_trivial && query.verdict_on_horizon() == Verdict::unsat;
}

void write_certificate(const Result::Data& found, const Options& options, const Budget& budget) {
  save_certified_result(options.certificate, *found.instance, found.result);
  const Certificate made = certify(*found.instance, found.result, found.options, budget);
  save_certificate(options.certificate, made);
  const auto is_argued = [](const CertifiedBound& each) { return each.argument.has_value(); };
  if (!std::ranges::all_of(made.bounds, is_argued))
    logging(options.log, Message::Kind::aside)(
        "no independent argument was found, so the certificate rests on the search");
}

Result search(const SharedInstance& instance, const Options& options) {
  // Share of the time limit.
  constexpr double kept_for_certificate = 0.3;
  const Budget budget = budget_of(options);
  const SolveOptions inner = solve_options_of(options);
  const bool certifies = !options.certificate.empty();
  if (options.log) {
    for (const auto& warnings : {warnings_of(*instance), objective_warnings(*instance)})
      std::ranges::for_each(warnings, logging(options.log, Message::Kind::warning));
    if (count_tests(*instance) == 0)
      options.log({Message::Kind::aside, "the workload is empty; --set TYPE=N adds tests"});
  }
  if (certifies) prepare_certificate_folder(options.certificate, *instance);
  const Provenance provenance = certifies ? provenance_of(inner) : Provenance();
  ProgressRows progress(options.log, instance->goal.first());
  const auto finish = [&](samsp::Result found) {
    progress.finish();
    found.provenance = provenance;
    if (options.cross_check && std::ranges::none_of(found.queries, is_refutation))
      logging(options.log)(
          "--cross-check had no refutation to check: the bound rests on no solver's unsat");
    Result result = public_result(instance, found, inner);
    if (options.searched) options.searched(result);
    if (certifies) write_certificate(*result.data, options, budget);
    return result;
  };
  Listener listener = progress.listener();
  if (options.overdue)
    listener.overdue = [&](const samsp::Result& found) {
      options.overdue([&] { return finish(found); });
    };
  const Budget searching = certifies && budget.is_timed()
                               ? budget.within(budget.seconds_left() * (1 - kept_for_certificate))
                               : budget;
  return finish(options.baselines ? solve_with_baselines(*instance, inner, searching, listener)
                                  : solve(*instance, inner, searching, listener));
}

}  // namespace

std::string Result::as(const std::string& form) const {
  if (!data) throw InputError("no search has made this result");
  const samsp::Instance& instance = *data->instance;
  if (form == "txt") return result_text(instance, data->result, {.whole_schedule = true});
  if (form == "csv") return schedule_csv(instance, data->result);
  if (form == "html") return result_page(instance, data->result);
  if (form == "svg") return result_svg(instance, data->result);
  if (form != "json") throw InputError("a result is no " + in_quotes(form));
  samsp::Result whole = data->result;
  whole.provenance = with_public_errors([&] { return provenance_of(data->options); });
  return json_text(result_json(instance, whole));
}

Instance Instance::load(const std::filesystem::path& file,
                        const std::map<std::string, std::int64_t>& settings) {
  Input input;
  for (const auto& [id, value] : settings) input.set.push_back(id + '=' + std::to_string(value));
  return read(file, input);
}

Instance Instance::read(const std::filesystem::path& file, const Input& input) {
  return Instance(with_public_errors([&] {
    const LoadOptions options = load_options_of(input);
    return std::make_shared<Data>(Data{load_instance(file, options), options.goal.has_value()});
  }));
}

const std::vector<std::string>& Instance::files() const { return data_->instance.files; }

Result Instance::solve(const Options& options) const {
  return with_public_errors([&] { return search({data_, &data_->instance}, options); });
}

Result Instance::plan(const Task& task, const Options& options) const {
  return with_public_errors([&] {
    const auto instance = std::make_shared<samsp::Instance>(data_->instance);
    if (task.now && (*task.now < 0 || *task.now > limits::time))
      throw InputError("now must be at least 0, and within the limit on times");
    if (task.keep_order && task.from.empty())
      throw InputError("keep_order needs the schedule whose order is kept");
    if (!task.now && std::ranges::any_of(
                         task.from, [](const Entry& each) { return each.actual_end.has_value(); }))
      throw InputError("an entry has an actual_end, so the machine is running; give now");
    if (!instance->plan_file.empty() && (task.now || !task.from.empty()))
      throw InputError("the instance was read with an earlier schedule, and takes no other");
    if (!task.objective.empty()) instance->goal = parse_goal(task.objective);
    if (task.now) instance->now = task.now;
    validate(*instance);
    instance->keeps_order = instance->keeps_order || task.keep_order;
    std::vector<std::string> notes;
    if (!task.from.empty())
      notes = adopt_plan(*instance, inner_entries(task.from), 0, task.now, "from");
    Result result = search(instance, options);
    result.notes = std::move(notes);
    return result;
  });
}

Result Instance::cycle(const Options& options) const { return plan({"period"}, options); }

std::string version() { return std::string(samsp::version()); }

}  // namespace samsp::api
