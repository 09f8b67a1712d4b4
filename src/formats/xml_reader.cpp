#include "formats/xml_reader.hpp"

#include <map>
#include <set>

#include <fmt/format.h>

#include "formats/xml_activity.hpp"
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
  XmlInstanceReader(const XmlNames& names, const std::string& time_unit, const LoadOptions& options,
                    References& references)
      : names_(names), numbers_(names, time_unit, options.settings, references) {}

  Instance read(const XmlSources& sources) {
    Instance instance{.name = sources.name(), .time_unit = sources.time_unit()};
    instance.files = sources.file_names();

    for (const XmlElement& element : names_.declared("resource")) add_resource(instance, element);
    for (const XmlElement& element : names_.declared("storage")) add_storage(instance, element);
    for (const XmlElement& element : names_.declared("test-type")) add_type(instance, element);
    for (const XmlElement& element : sources.elements()) {
      if (element.tag() == "tests") instance.workload.push_back(tests(element));
    }
    instance.parameters = numbers_.parameters();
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
    resource.changeover = numbers_.read(element, "changeover", range_of::time, place).value_or(0);
    resource.samples = samples(element);
    resource.initial = element.find("initial") ? state(element, "initial") : "";
    std::set<std::pair<std::string, std::string>> listed;
    for (const XmlElement& child : element.children()) {
      if (child.tag() == "station") {
        add_station(resource, child, {place[0], count_of(resource.stations)});
        continue;
      }
      if (child.tag() == "break") {
        resource.breaks.push_back(downtime(child, {place[0], count_of(resource.breaks)}));
        continue;
      }
      const Changeover& each = resource.changeovers.emplace_back(
          changeover(child, {place[0], count_of(resource.changeovers)}));
      if (!listed.emplace(each.from, each.to).second) {
        throw InputError(each.origin, fmt::format("the changeover from {} to {} is listed twice",
                                                  in_quotes(each.from), in_quotes(each.to)));
      }
    }
  }

  static Samples samples(const XmlElement& element) {
    if (!element.find("samples")) return Samples::any;
    const std::string word = lower_case(trimmed(element.text("samples")));
    if (word == "together") return Samples::together;
    if (word == "in-order") return Samples::in_order;
    throw InputError(element.origin("samples"), "samples takes together or in-order, not " +
                                                    in_quotes(element.text("samples")));
  }

  static std::string state(const XmlElement& element, std::string_view attribute) {
    std::string name = bounded_name(element, attribute);
    if (name.empty()) throw InputError(element.origin(attribute), "a state cannot be empty");
    return name;
  }

  void add_station(Resource& resource, const XmlElement& element, ElementPlace place) {
    Station read{state(element, "id"), numbers_.read(element, "at", range_of::lag, place).value(),
                 element.origin()};
    if (std::ranges::count(resource.stations, read.id, &Station::id) > 0)
      throw InputError(read.origin, "the station " + in_quotes(read.id) + " is listed twice");
    require_within_limit(count_of(resource.stations) + 1, limits::states,
                         "stations of one resource", read.origin);
    resource.stations.push_back(std::move(read));
  }

  Break downtime(const XmlElement& element, ElementPlace place) {
    Break read{numbers_.read(element, "start", range_of::time, place).value(),
               numbers_.read(element, "end", range_of::time, place).value(), element.origin()};
    if (read.end < read.start)
      throw InputError(read.origin, fmt::format("the break ends at {}, before it starts at {}",
                                                read.end, read.start));
    return read;
  }

  Changeover changeover(const XmlElement& element, ElementPlace place) {
    return {state(element, "from"), state(element, "to"),
            numbers_.read(element, "time", range_of::time, place).value(), element.origin()};
  }

  void add_storage(Instance& instance, const XmlElement& element) {
    const ElementPlace place{count_of(instance.storages)};
    Storage& storage = add_described(instance.storages, element);
    storage.capacity = numbers_.read(element, "capacity", range_of::amount, place).value();
    storage.initial = numbers_.read(element, "initial", range_of::level, place).value_or(0);
    if (element.find("refill")) storage.refill = named_by(element, "refill", "test-type");
    if (lower_case(trimmed(element.text("minimum"))) == "none") {
      storage.minimum.reset();
    } else {
      storage.minimum = numbers_.read(element, "minimum", range_of::level, place).value_or(0);
    }
  }

  /// The children of the types that it is like, and then its own.
  std::vector<XmlElement> with_inherited(const XmlElement& type) const {
    const std::vector<XmlElement>& all = names_.declared("test-type");
    std::vector<XmlElement> children = type.children();
    const XmlElement* last = &type;
    for (int depth = 0; last->find("like"); ++depth) {
      if (depth == count_of(all))
        throw InputError(type.origin("like"), "the types that " + in_quotes(type.text("id")) +
                                                  " is like lead round in a cycle");
      require_within_limit(depth + 1, limits::include_depth, "levels of 'like'",
                           type.origin("like"));
      last = &all[named_by(*last, "like", "test-type")];
      const std::vector<XmlElement> inherited = last->children();
      children.insert(children.begin(), inherited.begin(), inherited.end());
    }
    return children;
  }

  void add_type(Instance& instance, const XmlElement& element) {
    const std::vector<XmlElement> children = with_inherited(element);
    // A short file could otherwise stand for a huge instance.
    require_within_limit(elements_in_types_ += count_of(children), limits::xml_items,
                         "elements in all test types", element.origin());
    std::vector<XmlElement> sets;
    std::ranges::copy_if(children, std::back_inserter(sets),
                         [](const XmlElement& child) { return child.tag() == "set"; });
    numbers_.while_set(sets, [&] { read_type(instance, element, children); });
  }

  void read_type(Instance& instance, const XmlElement& element,
                 const std::vector<XmlElement>& children) {
    const int index = count_of(instance.types);
    TestType& type = add_described(instance.types, element);
    type.codes = element.text("codes");
    XmlNames activities;
    for (const XmlElement& child : children) {
      if (child.tag() != "activity") continue;
      activities.declare(child);
      require_within_limit(activities.size(), limits::activities_per_type,
                           "activities in one test type", child.origin());
      const ElementPlace place{index, count_of(type.activities)};
      Activity& activity = add_described(type.activities, child);
      read_activity(activity, child, place, instance, names_, numbers_);
      for (const Activity& mode : activity.ways())
        demands_ += count_of(mode.uses) + count_of(mode.occupies) + count_of(mode.vacates);
      require_within_limit(demands_, limits::demands, "uses, occupations and vacations",
                           child.origin());
    }
    for (const XmlElement& child : children) {
      if (child.tag() == "same-mode") type.same_modes.push_back(same_mode(child, type, activities));
      if (child.tag() == "clock")
        type.clocks.push_back(clock(child, activities, {index, count_of(type.clocks)}));
      if (child.tag() != "lag" && child.tag() != "precedence") continue;
      type.lags.push_back(lag(child, activities, {index, count_of(type.lags)}));
      require_within_limit(count_of(type.lags), limits::lags_per_type,
                           "lags and precedences in one test type", type.lags.back().origin);
    }
  }

  static SameMode same_mode(const XmlElement& element, const TestType& type,
                            const XmlNames& activities) {
    const auto side = [&](std::string_view attribute) {
      const int index = activities.index("activity", element.text(attribute), element, attribute);
      if (type.activities[index].modes.empty())
        throw InputError(element.origin(attribute),
                         in_quotes(type.activities[index].id) + " has no modes");
      return index;
    };
    return {side("from"), side("to"), element.origin()};
  }

  Clock clock(const XmlElement& element, const XmlNames& activities, ElementPlace place) {
    Clock read{
        .activity = activities.index("activity", element.text("activity"), element, "activity"),
        .period = numbers_.read(element, "period", {1, limits::time}, place).value(),
        .origin = element.origin()};
    read.min = numbers_.read(element, "min", {0, read.period - 1}, place).value_or(0);
    read.max = numbers_.read(element, "max", {read.min, read.period - 1}, place).value_or(read.min);
    return read;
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
            .origin = element.origin(),
            .due = numbers_.read(element, "due", range_of::lag, place),
            .weight = numbers_.read(element, "weight", range_of::amount, place).value_or(1),
            .sample = bounded_name(element, "sample"),
            .every = numbers_.read(element, "every", {1, limits::time}, place).value_or(0)};
  }

  const XmlNames& names_;
  XmlNumbers numbers_;
  std::map<int, int> entries_of_type_;
  std::int64_t demands_ = 0;
  std::int64_t elements_in_types_ = 0;
};

}  // namespace

Instance read_xml_instance(const std::filesystem::path& file, const LoadOptions& options,
                           References& references) {
  const XmlSources sources(file, options.include_folder, options.text);
  XmlNames names;
  for (const XmlElement& element : sources.elements()) {
    if (element.tag() == "tests") continue;
    names.declare(element);
    require_within_limit(names.size(), limits::definitions,
                         "parameters, resources, storages and test types", element.origin());
  }
  return XmlInstanceReader(names, sources.time_unit(), options, references).read(sources);
}

}  // namespace samsp
