#include "model/matching.hpp"

#include <fmt/format.h>
#include <map>
#include <set>

#include "model/housekeeping.hpp"
#include "model/timeline.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

enum class Progress { running, ended, waiting };

struct EarlierTest {
  int type = 0;
  std::vector<ScheduleEntry*> entries;
  Time begin = 0;
  Progress progress = Progress::waiting;
  /// In the workload, from 0.
  std::optional<int> copy;

  const ScheduleEntry& first() const { return *entries[0]; }
  std::string name() const {
    return fmt::format("{} #{}{}", in_quotes(first().type), first().copy,
                       first().sample.empty() ? "" : " of sample " + in_quotes(first().sample));
  }
};

/// An entry that fits no activity is left for the caller to report.
bool has_ended(const TestType& type, const EarlierTest& test, Time now) {
  return test.entries.size() >= type.activities.size() &&
         std::ranges::all_of(test.entries, [&](const ScheduleEntry* entry) {
           const auto activity = std::ranges::find(type.activities, entry->activity, &Activity::id);
           if (activity == type.activities.end()) return entry->start < now;
           const auto mode = std::ranges::find(activity->modes, entry->mode, &Activity::id);
           const Time duration = (mode == activity->modes.end() ? *activity : *mode).duration;
           return entry->start < now && entry->actual_end.value_or(entry->start + duration) <= now;
         });
}

class Matcher {
 public:
  Matcher(Instance& instance, std::vector<ScheduleEntry>& entries)
      : instance_(instance), listed_(workload_entries(instance)) {
    std::map<std::string_view, int> types;
    for (const TestType& type : instance.types) types.emplace(type.id, count_of(types));
    std::map<std::pair<int, std::int64_t>, EarlierTest> tests;
    for (ScheduleEntry& entry : entries) {
      if (const auto type = types.find(entry.type); type != types.end())
        tests.try_emplace({type->second, entry.copy}, EarlierTest{type->second})
            .first->second.entries.push_back(&entry);
    }
    for (auto& [key, test] : tests) {
      test.begin = std::ranges::min(test.entries, {}, &ScheduleEntry::start)->start;
      if (instance.now && test.begin < *instance.now)
        test.progress = has_ended(instance.types[test.type], test, *instance.now)
                            ? Progress::ended
                            : Progress::running;
      earlier.push_back(std::move(test));
    }
  }

  bool both_have_samples() const {
    return std::ranges::any_of(earlier,
                               [](const auto& each) { return !each.first().sample.empty(); }) &&
           std::ranges::any_of(instance_.workload,
                               [](const Tests& each) { return !each.sample.empty(); });
  }

  /// True if each test that is no history has found a copy with its sample and terms.
  bool match_by_copy() {
    bool agrees = true;
    for (EarlierTest& test : earlier) {
      const ScheduleEntry& entry = test.first();
      test.copy.reset();
      if (entry.is_history) continue;
      if (entry.copy >= 1 && entry.copy <= count_of(listed_[test.type])) test.copy = entry.copy - 1;
      const Tests* tests = test.copy ? listed_[test.type][*test.copy] : nullptr;
      agrees = agrees && tests != nullptr && tests->sample == entry.sample &&
               tests->terms() == entry.terms.value_or(tests->terms());
    }
    return agrees;
  }

  void match_by_sample(bool with_history) {
    struct Alike {
      std::vector<int> copies;
      std::vector<EarlierTest*> earlier;
    };
    std::map<std::pair<int, std::string_view>, Alike> all;
    for (int type = 0; type < count_of(listed_); ++type) {
      for (int copy = 0; copy < count_of(listed_[type]); ++copy)
        all[{type, listed_[type][copy]->sample}].copies.push_back(copy);
    }
    for (EarlierTest& test : earlier) {
      test.copy.reset();
      if (with_history || !test.first().is_history)
        all[{test.type, test.first().sample}].earlier.push_back(&test);
    }
    const auto is_left_running = [](const EarlierTest* test) {
      return !test->copy && test->progress == Progress::running;
    };
    for (auto& [key, alike] : all) {
      match_alike(listed_[key.first], alike.copies, alike.earlier, false);
      if (std::ranges::any_of(alike.earlier, is_left_running))
        match_alike(listed_[key.first], alike.copies, alike.earlier, true);
    }
  }

  /// Gives the entries their new numbers. Call it last.
  void renumber(const std::function<bool(const EarlierTest&)>& is_history) {
    std::vector<int> copies;
    for (const std::vector<const Tests*>& each : listed_) copies.push_back(count_of(each));
    for (EarlierTest& test : earlier) {
      if (!test.copy && is_history(test)) {
        test.copy = copies[test.type]++;
        instance_.workload.push_back(
            {.type = test.type, .weight = 0, .sample = test.first().sample, .is_history = true});
      }
      for (ScheduleEntry* entry : test.entries)
        entry->copy = test.copy ? *test.copy + 1 : entry->copy;
    }
  }

  /// By type and copy.
  std::vector<EarlierTest> earlier;

 private:
  /// Those with equal terms pair first, and the others in order of release. No test takes a past
  /// that began before its release.
  static void match_alike(const std::vector<const Tests*>& listed, const std::vector<int>& copies,
                          std::vector<EarlierTest*> tests, bool running_first) {
    for (EarlierTest* test : tests) test->copy.reset();
    std::multimap<Terms, int> open;
    for (const int copy : copies) open.emplace(listed[copy]->terms(), copy);
    std::map<Terms, std::vector<EarlierTest*>> paired;
    const auto pair = [&](EarlierTest* test, auto copy) {
      if (copy == open.end() ||
          (test->progress != Progress::waiting && test->begin < copy->first.release))
        return false;
      paired[copy->first].push_back(test);
      test->copy = open.extract(copy).mapped();
      return true;
    };
    const auto first_equal = [&](const Terms& terms) {
      const auto [first, last] = open.equal_range(terms);
      return first == last ? open.end() : first;
    };
    std::ranges::stable_sort(tests, {}, [&](const EarlierTest* test) {
      return std::tuple(test->first().is_history,
                        running_first && test->progress != Progress::running, test->first().terms,
                        test->begin);
    });
    std::erase_if(tests, [&](EarlierTest* test) {
      return test->first().terms && pair(test, first_equal(*test->first().terms));
    });
    for (EarlierTest* test : tests) pair(test, open.begin());
    // Tests that nothing tells apart keep the order of their numbers.
    for (auto& [terms, equals] : paired) {
      std::vector<std::optional<int>> numbers;
      for (const EarlierTest* test : equals) numbers.push_back(test->copy);
      std::ranges::sort(equals);
      for (int index = 0; index < count_of(equals); ++index) equals[index]->copy = numbers[index];
    }
  }

  Instance& instance_;
  std::vector<std::vector<const Tests*>> listed_;
};

/// The workload keeps each refill that starts before `until`, and gets those that history has made
/// necessary. History is known only after matching, which is therefore tried on a copy.
void keep_refills(Instance& instance, std::vector<ScheduleEntry> entries, Time until,
                  const std::function<void(Instance&, std::vector<ScheduleEntry>&)>& match) {
  if (std::ranges::all_of(instance.storages, [](const Storage& each) { return each.refill < 0; }))
    return;
  for (const Storage& storage : instance.storages) {
    std::set<std::int64_t> started;
    for (const ScheduleEntry& entry : entries) {
      if (storage.refill >= 0 && entry.type == instance.types[storage.refill].id &&
          entry.start < until && !entry.is_history)
        started.insert(entry.copy);
    }
    add_refills(instance,
                std::vector(std::max(count_of(started) - instance.copies(storage.refill), 0),
                            storage.refill));
  }
  Instance trial = instance;
  match(trial, entries);
  add_refills(instance, missing_refills(trial));
}

std::vector<std::string> match_to_past(Instance& instance, std::vector<ScheduleEntry>& entries,
                                       const std::string& file) {
  Matcher matcher(instance, entries);
  if (matcher.both_have_samples())
    matcher.match_by_sample(true);
  else
    matcher.match_by_copy();
  std::map<Progress, std::vector<const EarlierTest*>> unlisted;
  for (const EarlierTest& test : matcher.earlier) {
    if (!test.copy) unlisted[test.progress].push_back(&test);
  }
  std::vector<std::string> notes;
  for (const auto& [progress, tests] : unlisted) {
    if (progress == Progress::running)
      throw InputError({file},
                       fmt::format("{} started at {}, but is not in the workload, or is "
                                   "released later; it is still running, so list it as before",
                                   tests[0]->name(), tests[0]->begin));
    notes.push_back(fmt::format(
        "{}: {}: {}{}", printable(file),
        progress == Progress::ended
            ? "ended, and not in the workload or released only after its start, and so history"
            : "not in the workload, and so cancelled",
        tests[0]->name(), tests.size() > 1 ? fmt::format(" and {} more", tests.size() - 1) : ""));
  }
  matcher.renumber([](const EarlierTest& test) { return test.progress == Progress::ended; });
  std::vector<bool> is_cancelled(entries.size());
  for (const EarlierTest* test : unlisted[Progress::waiting]) {
    for (const ScheduleEntry* entry : test->entries) is_cancelled[entry - entries.data()] = true;
  }
  std::vector<ScheduleEntry> kept;
  for (int index = 0; index < count_of(entries); ++index) {
    if (!is_cancelled[index]) kept.push_back(std::move(entries[index]));
  }
  entries = std::move(kept);
  return notes;
}

void match_to_result(Instance& instance, std::vector<ScheduleEntry>& entries) {
  Matcher matcher(instance, entries);
  const auto is_history = [](const EarlierTest& test) { return test.first().is_history; };
  if (!matcher.match_by_copy() && matcher.both_have_samples()) {
    matcher.match_by_sample(false);
    const auto is_stray = [&](const EarlierTest& test) { return !test.copy && !is_history(test); };
    if (std::ranges::any_of(matcher.earlier, is_stray)) matcher.match_by_copy();
  }
  matcher.renumber(is_history);
}

}  // namespace

std::vector<std::string> match_running_tests(Instance& instance,
                                             std::vector<ScheduleEntry>& entries,
                                             const std::string& file) {
  keep_refills(
      instance, entries, instance.now.value_or(0),
      [&](Instance& trial, std::vector<ScheduleEntry>& own) { match_to_past(trial, own, file); });
  return match_to_past(instance, entries, file);
}

void match_checked_tests(Instance& instance, std::vector<ScheduleEntry>& entries,
                         std::optional<Time> now) {
  keep_refills(instance, entries, now.value_or(0), match_to_result);
  match_to_result(instance, entries);
}

}  // namespace samsp
