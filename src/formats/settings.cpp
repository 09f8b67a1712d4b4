#include "formats/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/integer.hpp"
#include "formats/share.hpp"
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

std::string subject_of(const Setting& setting) {
  return (setting.origin.file.empty() ? "--set " : "") + in_quotes(setting.id);
}

std::vector<std::string> sorted_parameter_ids(const Instance& instance) {
  std::vector<std::string> ids;
  ids.reserve(instance.parameters.size());
  for (const Parameter& parameter : instance.parameters) ids.push_back(parameter.id);
  std::ranges::sort(ids);
  return ids;
}

QuantityScope scope_of(const Instance& instance, const std::vector<std::string>& ids,
                       bool is_time) {
  return {is_time ? std::optional(instance.time_unit) : std::nullopt, &ids,
          [&](const std::string& id) {
            const auto parameter = std::ranges::find(instance.parameters, id, &Parameter::id);
            if (parameter == instance.parameters.end())
              throw InputError("unknown parameter " + in_quotes(id) + did_you_mean(id, ids));
            return parameter->value;
          }};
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
    if (of_type(other) && (other.terms() != first->terms() || other.sample != first->sample ||
                           other.every != first->every)) {
      throw InputError(
          other.origin,
          fmt::format(
              "--set cannot give the number of tests of {}: its entries "
              "differ in release or deadline, due, weight or sample; make their counts parameters",
              in_quotes(instance.types[type].id)));
    }
  }
  first->count = count;
  workload.erase(std::remove_if(first + 1, workload.end(), of_type), workload.end());
}

std::int64_t value_in(const Instance& instance, const Setting& setting) {
  const std::vector<std::string> ids = sorted_parameter_ids(instance);
  const auto written = [&] { return Quantity{settable_values(instance).at(setting.id)}; };
  return setting.quantity(scope_of(instance, ids, false), written).value;
}

void apply_setting(Instance& instance, const Setting& setting) {
  const std::string_view id = setting.id;
  const auto value = [&](IntegerRange range) {
    return instance.settings
        .emplace_back(id, require_in_range(value_in(instance, setting), range, subject_of(setting),
                                           setting.origin))
        .second;
  };
  Resource* packed = id.ends_with(pack_suffix)
                         ? item_with_id(instance.resources, id.substr(0, id.rfind(pack_suffix)))
                         : nullptr;
  if (const Parameter* parameter = item_with_id(instance.parameters, id)) {
    instance.settings.emplace_back(id, parameter->value);
    return;
  }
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
                    in_quotes(id), did_you_mean(id, keys_of(settable_values(instance)))));
  }
}

}  // namespace

std::map<std::string, std::int64_t> settable_values(const Instance& instance) {
  std::map<std::string, std::int64_t> values;
  for (const Parameter& parameter : instance.parameters) values[parameter.id] = parameter.value;
  for (const Resource& resource : instance.resources) values[resource.id] = resource.capacity;
  for (const Storage& storage : instance.storages) values[storage.id] = storage.capacity;
  for (const TestType& type : instance.types) values[type.id] = 0;
  for (const Tests& tests : instance.workload) values[instance.types[tests.type].id] += tests.count;
  for (const Resource& resource : instance.resources)
    values.emplace(resource.id + std::string(pack_suffix), resource.pack);
  return values;
}

Quantity Setting::quantity(const QuantityScope& scope,
                           const std::function<Quantity()>& written) const {
  if (text.empty()) return {value};
  if (is_share(text)) {
    const auto [whole, has_unit] = written();
    const std::string what = subject_of(*this);
    return {share_of(whole, parse_share(text, what, origin), what, origin), has_unit};
  }
  return origin.file.empty() ? parse_quantity(text, scope, {}, subject_of(*this), origin)
                             : parse_cell(text, scope, {}, subject_of(*this), origin);
}

Time parse_time(const Instance& instance, std::string_view text, IntegerRange range,
                std::string_view what) {
  const std::vector<std::string> ids = sorted_parameter_ids(instance);
  return parse_quantity(text, scope_of(instance, ids, true), range, what, {}).value;
}

Setting parse_setting(std::string_view text) {
  const std::size_t equals = text.rfind('=');  // An id may hold one too.
  if (equals == std::string::npos || equals == 0 || equals + 1 == text.size()) {
    throw InputError("--set takes ID=N, not " + in_quotes(text));
  }
  return {std::string(text.substr(0, equals)), 0, std::string(text.substr(equals + 1))};
}

void apply_settings(Instance& instance, const std::vector<Setting>& settings) {
  std::map<std::string, const Setting*> last;
  for (const Setting& setting : settings) last[setting.id] = &setting;
  for (const Setting& setting : settings) {
    if (last[setting.id] == &setting) apply_setting(instance, setting);
  }
}

}  // namespace samsp
