#include "formats/xml_reader.hpp"

#include <map>

#include "formats/xml_numbers.hpp"
#include "formats/xml_sources.hpp"
#include "model/validate.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// The item with the element's id, label and origin.
template <class Item>
Item& add_described(std::vector<Item>& items, const XmlElement& element) {
  Item& item = items.emplace_back();
  item.id = element.text("id");
  item.label = element.text("label");
  item.origin = element.origin();
  return item;
}

int lag_end_point(const XmlElement& element, std::string_view attribute, const XmlNames& names) {
  const std::string id = element.text(attribute);
  if (id == "@start") return at_start;
  if (id == "@end") return at_end;
  return names.index("activity", id, element, attribute);
}

class XmlInstanceReader {
 public:
  XmlInstanceReader(const XmlNames& names, const LoadOptions& options, References& references)
      : names_(names), numbers_(names, options.settings, references) {}

  Instance read(const XmlSources& sources) {
    Instance instance{.name = sources.name(), .time_unit = sources.time_unit()};
    instance.files = sources.file_names();
    for (const XmlElement& element : names_.declared("parameter")) {
      const std::int64_t value = numbers_.parameter(count_of(instance.parameters));
      add_described(instance.parameters, element).value = value;
    }
    for (const XmlElement& element : names_.declared("resource")) add_resource(instance, element);
    for (const XmlElement& element : names_.declared("storage")) add_storage(instance, element);
    for (const XmlElement& element : names_.declared("test-type")) add_type(instance, element);
    for (const XmlElement& element : sources.elements()) {
      if (element.tag() == "tests") instance.workload.push_back(tests(element));
    }
    return instance;
  }

 private:
  int named_by(const XmlElement& element, std::string_view attribute, std::string_view tag) const {
    return names_.index(tag, element.text(attribute), element, attribute);
  }

  void add_resource(Instance& instance, const XmlElement& element) {
    const ElementPlace place{count_of(instance.resources)};
    Resource& resource = add_described(instance.resources, element);
    resource.capacity = numbers_.read(element, "capacity", range_of::amount, place).value_or(1);
    resource.pack = numbers_.read(element, "pack", range_of::pack, place).value_or(1);
  }

  void add_storage(Instance& instance, const XmlElement& element) {
    const ElementPlace place{count_of(instance.storages)};
    Storage& storage = add_described(instance.storages, element);
    storage.capacity = numbers_.read(element, "capacity", range_of::amount, place).value();
    storage.initial = numbers_.read(element, "initial", range_of::level, place).value_or(0);
    if (lower_case(trimmed(element.text("minimum"))) == "none") {
      storage.minimum.reset();
    } else {
      storage.minimum = numbers_.read(element, "minimum", range_of::level, place).value_or(0);
    }
  }

  void add_type(Instance& instance, const XmlElement& element) {
    const int index = count_of(instance.types);
    TestType& type = add_described(instance.types, element);
    const std::vector<XmlElement> children = element.children();
    XmlNames activities;
    for (const XmlElement& child : children) {
      if (child.tag() != "activity") continue;
      activities.declare(child);
      require_within_limit(activities.size(), limits::activities_per_type,
                           "activities in one test type", child.origin());
      const ElementPlace place{index, count_of(type.activities)};
      fill_activity(add_described(type.activities, child), child, place);
    }
    for (const XmlElement& child : children) {
      if (child.tag() == "activity") continue;
      type.lags.push_back(lag(child, activities, {index, count_of(type.lags)}));
      require_within_limit(count_of(type.lags), limits::lags_per_type,
                           "lags and precedences in one test type", type.lags.back().origin);
    }
  }

  void fill_activity(Activity& activity, const XmlElement& element, ElementPlace place) {
    activity.duration = numbers_.read(element, "duration", range_of::time, place).value();
    // Demands of one kind on one target add up: this has the position of each in its list.
    std::map<std::pair<std::string_view, int>, std::size_t> positions;
    for (const XmlElement& child : element.children()) {
      const std::string_view target = child.tag() == "use" ? "resource" : "storage";
      place[2] = named_by(child, target, target);
      const auto add_to = [&](auto& demands, auto empty) -> const auto& {
        const auto [position, fresh] =
            positions.try_emplace({child.tag(), place[2]}, demands.size());
        auto& demand = fresh ? demands.emplace_back(std::move(empty)) : demands[position->second];
        demand.amount += numbers_.read(child, "amount", range_of::amount, place).value_or(1);
        require_in_range(demand.amount, range_of::amount, "the sum of the amounts", child.origin());
        return demand;
      };
      if (child.tag() != "use") {
        add_to(child.tag() == "occupy" ? activity.occupies : activity.vacates, Move{place[2], 0});
      } else if (const std::string route = bounded_name(child, "route");
                 add_to(activity.uses, Use{place[2], 0, route}).route != route) {
        throw InputError(child.origin(), "the activity uses " + in_quotes(child.text(target)) +
                                             " again, with another route");
      }
    }
  }

  Lag lag(const XmlElement& element, const XmlNames& activities, ElementPlace place) {
    Lag read{.from = lag_end_point(element, "from", activities),
             .to = lag_end_point(element, "to", activities),
             .min = numbers_.read(element, "min", range_of::lag, place),
             .max = numbers_.read(element, "max", range_of::lag, place),
             .from_end = element.tag() == "precedence",
             .origin = element.origin()};
    if (read.from_end && !read.min) read.min = 0;
    if (!read.min && !read.max) throw InputError(read.origin, "<lag> needs 'min', 'max' or both");
    return read;
  }

  Tests tests(const XmlElement& element) {
    const int type = named_by(element, "type", "test-type");
    const ElementPlace place{type, entries_of_type_[type]++};
    const auto count = numbers_.read(element, "count", range_of::count, place);
    return {.type = type,
            .count = static_cast<int>(count.value_or(1)),
            .release = numbers_.read(element, "release", range_of::time, place).value_or(0),
            .deadline = numbers_.read(element, "deadline", range_of::lag, place),
            .origin = element.origin()};
  }

  const XmlNames& names_;
  XmlNumbers numbers_;
  std::map<int, int> entries_of_type_;
};

}  // namespace

Instance read_xml_instance(const std::filesystem::path& file, const LoadOptions& options,
                           References& references) {
  const XmlSources sources(file, options.include_folder);
  XmlNames names;
  for (const XmlElement& element : sources.elements()) {
    if (element.tag() == "tests") continue;
    names.declare(element);
    require_within_limit(names.size(), limits::definitions,
                         "parameters, resources, storages and test types", element.origin());
  }
  return XmlInstanceReader(names, options, references).read(sources);
}

}  // namespace samsp
