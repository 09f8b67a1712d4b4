#include "formats/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/integer.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

constexpr std::string_view pack_suffix = ".pack";

template <class Item>
Item* item_with_id(std::vector<Item>& items, std::string_view id) {
  const auto found =
      std::find_if(items.begin(), items.end(), [&](const Item& item) { return item.id == id; });
  return found == items.end() ? nullptr : &*found;
}

void set_copies(Instance& instance, int type, int count) {
  std::vector<Tests>& workload = instance.workload;
  const auto of_type = [&](const Tests& tests) { return tests.type == type; };
  const auto first = std::find_if(workload.begin(), workload.end(), of_type);
  if (first == workload.end()) {
    workload.push_back({.type = type, .count = count, .origin = instance.types[type].origin});
    return;
  }
  for (const Tests& other : workload) {
    if (of_type(other) && (other.release != first->release || other.deadline != first->deadline ||
                           other.due != first->due || other.weight != first->weight)) {
      throw InputError(
          other.origin,
          fmt::format("--set cannot give the number of tests of {}: its entries "
                      "differ in release or deadline, due or weight; make their counts parameters",
                      in_quotes(instance.types[type].id)));
    }
  }
  first->count = count;
  workload.erase(std::remove_if(first + 1, workload.end(), of_type), workload.end());
}

std::vector<std::string> settable_ids(const Instance& instance) {
  std::vector<std::string> ids;
  const auto add = [&](const auto& items, std::string_view suffix) {
    for (const auto& item : items) ids.push_back(item.id + std::string(suffix));
  };
  add(instance.types, "");
  add(instance.parameters, "");
  add(instance.resources, "");
  add(instance.storages, "");
  add(instance.resources, pack_suffix);
  return ids;
}

void apply_setting(Instance& instance, const Setting& setting) {
  const std::string_view id = setting.id;
  const auto value = [&](IntegerRange range) {
    return require_in_range(setting.value, range, "--set " + in_quotes(id), {});
  };
  Resource* packed = id.ends_with(pack_suffix)
                         ? item_with_id(instance.resources, id.substr(0, id.rfind(pack_suffix)))
                         : nullptr;
  if (item_with_id(instance.parameters, id) != nullptr) return;
  if (Resource* resource = item_with_id(instance.resources, id)) {
    resource->capacity = value(range_of::amount);
  } else if (Storage* storage = item_with_id(instance.storages, id)) {
    storage->capacity = value(range_of::amount);
  } else if (const TestType* type = item_with_id(instance.types, id)) {
    set_copies(instance, static_cast<int>(type - instance.types.data()),
               static_cast<int>(value(range_of::count)));
  } else if (packed != nullptr) {
    packed->pack = value(range_of::pack);
  } else {
    throw InputError(
        {instance.files.front(), 0},
        fmt::format("--set: there is no parameter, resource, storage or test type {}{}",
                    in_quotes(id), did_you_mean(id, settable_ids(instance))));
  }
}

}  // namespace

Setting parse_setting(std::string_view text) {
  const std::size_t equals = text.rfind('=');  // An id may hold one too.
  if (equals == std::string::npos || equals == 0) {
    throw InputError("--set takes ID=N, not " + in_quotes(text));
  }
  const std::string id(text.substr(0, equals));
  return {id, parse_integer(text.substr(equals + 1), {}, "--set " + in_quotes(id), {})};
}

void apply_settings(Instance& instance, const std::vector<Setting>& settings) {
  std::map<std::string, const Setting*> last;
  for (const Setting& setting : settings) last[setting.id] = &setting;
  for (const Setting& setting : settings) {
    if (last[setting.id] == &setting) apply_setting(instance, setting);
  }
}

}  // namespace samsp
