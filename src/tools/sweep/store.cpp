#include "tools/sweep/store.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <map>

#include "formats/checked_result.hpp"
#include "formats/earlier_schedule.hpp"
#include "formats/json_records.hpp"
#include "formats/result_file.hpp"
#include "formats/xml_writer.hpp"
#include "model/scoring.hpp"
#include "model/timeline.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "tools/sweep/sharing.hpp"

namespace samsp {
namespace {

namespace fs = std::filesystem;
using StoreJson = nlohmann::ordered_json;

constexpr int store_version = 1;

bool is_present(const fs::path& file) {
  std::error_code ignored;
  return fs::exists(file, ignored);
}

Combination read_combination(const StoreJson& json) {
  Combination combination;
  for (const auto& item : json.items()) combination.push_back({item.key(), item.value()});
  return combination;
}

std::string plan_text(const Sweep& sweep) {
  StoreJson runs = StoreJson::array();
  for (const SweepRun& run : sweep.runs) {
    runs.push_back({{"set", combination_json(run.set)}, {"key", run.key}});
    if (!run.name.empty()) runs.back()["name"] = run.name;
    if (run.cost) runs.back()["cost"] = run.cost->real();
    if (run.stands_alone) runs.back()["alone"] = true;
  }
  StoreJson json{
      {"version", store_version}, {"base", combination_json(sweep.base)}, {"runs", runs}};
  if (!sweep.columns.empty()) json["columns"] = sweep.columns;
  if (sweep.target) json["target"] = *sweep.target;
  if (const std::optional<FigureTarget>& target = sweep.figure_target)
    json["figure_target"] = {
        {"figure", target->name.text()}, {"limit", target->limit}, {"strict", target->is_strict}};
  if (sweep.figure_target && sweep.figure_target->on_days)
    json["figure_target"]["on_days"] = *sweep.figure_target->on_days;
  return json_text(json);
}

Sweep read_plan(const fs::path& folder) {
  const fs::path file = folder / "sweep.json";
  const Origin origin{file.string()};
  try {
    const StoreJson json = StoreJson::parse(read_file(file, limits::result_bytes));
    if (json.at("version") != store_version) {
      throw InputError(origin, "this program reads only version 1 of a sweep's folder");
    }
    Sweep sweep{read_combination(json.at("base"))};
    for (const StoreJson& run : json.at("runs")) {
      const std::string key = run.at("key");
      if (key.empty() || key.find_first_not_of("0123456789abcdef") != std::string::npos) {
        throw InputError(origin, in_quotes(key) + " is not the key of a run");
      }
      sweep.runs.push_back(
          {.set = read_combination(run.at("set")), .key = key, .name = run.value("name", "")});
      sweep.runs.back().stands_alone = run.value("alone", false);
      if (run.contains("cost"))
        sweep.runs.back().cost =
            Money::parse(fmt::format("{:.14e}", run["cost"].get<double>()), "cost", origin);
    }
    sweep.columns = json.value("columns", std::vector<std::string>());
    if (json.contains("target")) sweep.target = json["target"].get<double>();
    if (const auto target = json.find("figure_target"); target != json.end())
      sweep.figure_target = {figure_named(target->at("figure").get<std::string>()),
                             target->at("limit").get<double>(), target->at("strict").get<bool>(),
                             target->contains("on_days")
                                 ? std::optional(target->at("on_days").get<double>())
                                 : std::nullopt};
    return sweep;
  } catch (const StoreJson::exception& error) {
    throw InputError(origin, "not the plan of a sweep: " + printable(error.what()));
  }
}

/// How many runs have the settings of an earlier one, but another instance.
int count_changed(const Sweep& earlier, const Sweep& sweep) {
  std::map<std::string, std::string> keys;
  for (const SweepRun& run : earlier.runs) keys[combination_text(run.set)] = run.key;
  return static_cast<int>(std::ranges::count_if(sweep.runs, [&](const SweepRun& run) {
    const auto found = keys.find(combination_text(run.set));
    return found != keys.end() && found->second != run.key;
  }));
}

/// What a crash leaves: nothing, zeros, or the beginning of a plan.
bool is_torn_plan(const fs::path& file) {
  const std::string text = read_file(file, limits::result_bytes);
  const std::size_t first = text.find_first_not_of(std::string_view("\0 \r\n", 4));
  const std::string_view opening = "{\n  \"version\": 1,\n  \"base\":";
  const std::string_view head = std::string_view(text.c_str()).substr(0, opening.size());
  return first == std::string::npos || (opening.starts_with(head) && !StoreJson::accept(text));
}

bool holds_instance(const fs::path& file) {
  try {
    load_instance(file);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

bool is_better_result(const Result& result, const Result& other) {
  const auto fault = [](const Result& one) {
    return std::tuple(!one.proven(), !one.makespan, values_of(one), -one.first().bound);
  };
  return fault(result) < fault(other);
}

/// The XML has no dates and no past, so what that does to the figures is read from the result.
Instance stored_instance(const Store& store, const SweepRun& run) {
  Instance instance = load_instance(store.file(run.key, ".xml"));
  const ResultFile read = read_result(store.file(run.key));
  instance.time_zero = read.time_zero;
  instance.days = read.days;
  if (!run.stands_alone) return instance;
  const std::vector<std::vector<const Tests*>> entries = workload_entries(instance);
  for (const ScheduleEntry& entry : read.entries) {
    const auto type = std::ranges::find(instance.types, entry.type, &TestType::id);
    if (!entry.is_history || type == instance.types.end()) continue;
    const std::vector<const Tests*>& copies = entries[type - instance.types.begin()];
    if (entry.copy >= 1 && entry.copy <= count_of(copies))
      instance.workload[copies[entry.copy - 1] - instance.workload.data()].is_history = true;
  }
  adopt_actual_ends(instance, read.entries, read.result.now);
  return instance;
}

void take_if_better(std::optional<Result>& best, const Instance& instance, const fs::path& file) {
  if (!is_present(file)) return;
  Result result = read_own_result(instance, file);
  if (!best || is_better_result(result, *best)) best = std::move(result);
}

}  // namespace

StoreJson combination_json(const Combination& combination) {
  StoreJson json = StoreJson::object();
  for (const Setting& setting : combination) json[setting.id] = setting.value;
  return json;
}

void record_plan(const Store& store, const Sweep& sweep) {
  const fs::path& folder = store.folder();
  const fs::path plan = folder / "sweep.json";
  if (is_present(plan) && is_torn_plan(plan)) {
    store.note(fmt::format("{} is damaged, and is written again", in_quotes(plan.string())));
    std::error_code ignored;
    fs::rename(plan, folder / "sweep.damaged", ignored);
  }
  const int changed = is_present(plan) ? count_changed(read_plan(folder), sweep) : 0;
  if (changed > 0) {
    store.note(
        fmt::format("the instance has changed since {} was written: its results do not count for "
                    "{} of {} runs",
                    in_quotes(folder.string()), changed, sweep.runs.size()));
  }
  make_folder(folder / "runs");
  write_file(plan, plan_text(sweep));
}

std::optional<StoredResult> load_run(const Store& store, const SweepRun& run) {
  if (const fs::path file = store.file(run.key, ".xml");
      store.has(run.key) && !holds_instance(file)) {
    store.note(fmt::format("{} is damaged, and is written again", in_quotes(file.string())));
    write_file(file, instance_xml(run.instance));
  }
  StoredResult stored;
  const auto read = [&](const fs::path& file) {
    stored.result = read_own_result(run.instance, file);
    if (stored.result.proven()) return;
    const std::string text = read_file(file, limits::result_bytes);
    stored.effort = read_json_records(text, file.string(), {}).text("effort").value_or("");
  };
  if (!store.load(run.key, read)) return std::nullopt;
  return stored;
}

void save_run(const Store& store, const SweepRun& run, const std::string& effort) {
  StoreJson json = result_json(run.instance, run.result.value());
  json["effort"] = effort;
  store.save(run.key, instance_xml(run.instance), ".xml");
  store.save(run.key, json_text(json));
}

Verdict load_verdict(const Store& store, const Sweep& sweep, const SweepRun& run) {
  std::string word;
  std::ifstream(store.file(run.key + "-" + sweep.target_key(), ".txt")) >> word;
  return word == "sat" ? Verdict::sat : word == "unsat" ? Verdict::unsat : run.other_schedule;
}

void save_verdict(const Store& store, const Sweep& sweep, const SweepRun& run) {
  store.save(run.key + "-" + sweep.target_key(), name_of(run.other_schedule), ".txt");
}

Sweep merge_sweep(const std::vector<fs::path>& folders) {
  Sweep sweep = read_plan(folders.at(0));
  for (const fs::path& folder : folders) {
    Sweep other = read_plan(folder);
    // A folder may be from a version that recorded no columns.
    other.columns = sweep.columns;
    if (plan_text(other) != plan_text(sweep)) {
      throw InputError(fmt::format("{} and {} hold different sweeps, or different instances",
                                   in_quotes(folders[0].string()), in_quotes(folder.string())));
    }
    const Store store(folder);
    for (SweepRun& run : sweep.runs) {
      if (!store.has(run.key)) continue;
      if (!run.result) run.instance = stored_instance(store, run);
      take_if_better(run.result, run.instance, store.file(run.key));
      run.other_schedule = load_verdict(store, sweep, run);
      take_if_better(run.shortest, run.instance, store.file(makespan_twin(run).key));
    }
  }
  share_results(sweep);
  return sweep;
}

}  // namespace samsp
