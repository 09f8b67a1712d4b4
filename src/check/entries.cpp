// Matches the lines of a result file to the activities of the workload.
#include <fmt/format.h>

#include <unordered_map>

#include "check/checker.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// Finds test types or activities by id.
class IdIndex {
 public:
  template <class Item>
  explicit IdIndex(const std::vector<Item>& items) {
    for (const Item& item : items) {
      places_.emplace(item.id, count_of(ids_));
      ids_.push_back(item.id);
    }
  }

  /// -1 if unknown.
  int find(const std::string& id) const {
    const auto found = places_.find(id);
    return found == places_.end() ? -1 : found->second;
  }
  const std::vector<std::string>& ids() const { return ids_; }

 private:
  std::unordered_map<std::string, int> places_;
  std::vector<std::string> ids_;
};

class EntryMatcher {
 public:
  EntryMatcher(const Instance& instance, Time period)
      : instance_(instance), types_(instance.types), resources_(instance.resources) {
    schedule_.period = period;
    schedule_.starts.resize(instance.types.size());
    given_.resize(instance.types.size());
    schedule_.modes.resize(instance.types.size());
    for (const TestType& type : instance.types) activities_.emplace_back(type.activities);
    for (const Tests& tests : instance.workload) {
      const std::size_t size = instance.types[tests.type].activities.size();
      const std::size_t copies = given_[tests.type].size() + tests.count;
      schedule_.starts[tests.type].resize(copies, std::vector<Time>(size));
      schedule_.modes[tests.type].resize(copies, std::vector<int>(size));
      given_[tests.type].resize(copies, std::vector<bool>(size));
    }
  }

  void take(const ScheduleEntry& entry) {
    const int type = types_.find(entry.type);
    if (type < 0) return reject(entry, "names no test type" + hint(entry.type, types_));
    const int index = activities_[type].find(entry.activity);
    if (index < 0) {
      return reject(entry, "names no activity" + hint(entry.activity, activities_[type]));
    }
    if (entry.copy < 1 || entry.copy > count_of(given_[type])) {
      return reject(entry, fmt::format("names no copy: the workload has {}, counted from 1",
                                       given_[type].size()));
    }
    if (given_[type][entry.copy - 1][index]) return reject(entry, "is given more than once");
    given_[type][entry.copy - 1][index] = true;
    schedule_.starts[type][entry.copy - 1][index] = entry.start;
    take_mode(entry, instance_.types[type].activities[index],
              schedule_.modes[type][entry.copy - 1][index]);
    for (const auto& [id, unit] : entry.units) {
      const int resource = resources_.find(id);
      if (resource < 0)
        reject(entry, "has a unit of no resource, " + in_quotes(id) + hint(id, resources_));
      else if (const Resource& own = instance_.resources[resource]; unit < 1 || unit > own.capacity)
        reject(entry,
               fmt::format("takes unit {} of {}, which has {}, counted from 1", unit, in_quotes(id),
                           own.capacity),
               own.origin);
      else
        schedule_.arms[{type, static_cast<int>(entry.copy - 1), index}][resource] =
            static_cast<int>(unit - 1);
    }
  }

  /// Stray entries do not hide the other violations, but missing ones must.
  CheckedEntries finish() && {
    const std::size_t strays = faults_.size();
    report_missing();
    CheckedEntries checked;
    if (faults_.size() == strays && !lacks_mode_)
      checked.check = check_schedule(instance_, schedule_);
    if (faults_.empty()) checked.schedule = std::move(schedule_);
    checked.check.violations.insert(checked.check.violations.begin(), faults_.begin(),
                                    faults_.end());
    return checked;
  }

 private:
  void take_mode(const ScheduleEntry& entry, const Activity& activity, int& mode) {
    if (activity.modes.empty()) {
      if (entry.mode)
        reject(entry, "has no modes, but is given " + in_quotes(*entry.mode), activity.origin);
      return;
    }
    const IdIndex modes(activity.modes);
    mode = entry.mode ? modes.find(*entry.mode) : -1;
    if (mode >= 0) return;
    lacks_mode_ = true;
    reject(entry,
           entry.mode ? "has no mode " + in_quotes(*entry.mode) + hint(*entry.mode, modes)
                      : "is given no mode",
           activity.origin);
  }

  /// A hint compares with every known id, so only the first faults get one.
  std::string hint(const std::string& id, const IdIndex& known) const {
    constexpr std::size_t most_hints = 20;
    return faults_.size() < most_hints ? did_you_mean(id, known.ids()) : "";
  }

  void reject(const ScheduleEntry& entry, const std::string& cause, const Origin& origin = {}) {
    faults_.push_back(
        {"entry", activity_name(entry.type, entry.copy, entry.activity) + " " + cause, origin});
  }

  void report_missing() {
    for (int type = 0; type < count_of(given_); ++type) {
      const TestType& written = instance_.types[type];
      for (int copy = 0; copy < count_of(given_[type]); ++copy) {
        for (int index = 0; index < count_of(written.activities); ++index) {
          if (given_[type][copy][index]) continue;
          const Activity& activity = written.activities[index];
          reject({written.id, copy + 1, activity.id}, "has no start", activity.origin);
        }
      }
    }
  }

  const Instance& instance_;
  IdIndex types_;
  IdIndex resources_;
  std::vector<IdIndex> activities_;
  Schedule schedule_;
  std::vector<std::vector<std::vector<bool>>> given_;
  std::vector<Violation> faults_;
  bool lacks_mode_ = false;
};

}  // namespace

CheckedEntries check_entries(const Instance& instance, const std::vector<ScheduleEntry>& entries,
                             Time period) {
  EntryMatcher matcher(instance, period);
  for (const ScheduleEntry& entry : entries) matcher.take(entry);
  return std::move(matcher).finish();
}

}  // namespace samsp
