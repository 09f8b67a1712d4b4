#include "formats/xml_numbers.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "formats/share.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

bool is_time_attribute(std::string_view attribute) {
  constexpr std::string_view others[] = {"amount",  "capacity", "count", "initial",
                                         "minimum", "pack",     "weight"};
  return std::ranges::count(others, attribute) == 0;
}

/// Of a larger number in this attribute. Stations that move away from 0 move apart.
Effect effect_of(std::string_view tag, std::string_view attribute, std::int64_t value) {
  if (attribute == "capacity" || attribute == "pack") return Effect::more_room;
  if (tag == "station") return value < 0 ? Effect::shorter : Effect::longer;
  return attribute == "duration" || attribute == "changeover" || tag == "changeover"
             ? Effect::longer
             : Effect::other;
}

Effect reversed_if(bool falls, Effect effect) {
  using enum Effect;
  constexpr Effect opposites[] = {less_room, more_room, shorter, longer, other};
  return falls ? opposites[static_cast<int>(effect)] : effect;
}

}  // namespace

XmlNumbers::XmlNumbers(const XmlNames& names, std::string time_unit,
                       const std::vector<Setting>& settings, References& references)
    : names_(names), time_unit_(std::move(time_unit)), references_(references) {
  const std::vector<XmlElement>& elements = names.declared("parameter");
  for (const XmlElement& element : elements) ids_.push_back(element.text("id"));
  std::ranges::sort(ids_);
  for (const XmlElement& element : elements) {
    Definition& definition = definitions_.emplace_back(
        Definition{{element.text("id"), 0, element.text("label"), element.origin()}});
    for (const Setting& setting : settings)
      definition.setting = setting.id == definition.parameter.id ? &setting : definition.setting;
    const bool is_replaced = definition.setting != nullptr && !is_share(definition.setting->text);
    definition.needs = referred_to(is_replaced ? definition.setting->text : element.text("value"));
  }
  for (int parameter = 0; parameter < count_of(definitions_); ++parameter) resolve(parameter);
  // A fault in the file is one even where a setting hides it.
  for (int parameter = 0; parameter < count_of(definitions_); ++parameter) {
    if (definitions_[parameter].setting == nullptr) continue;
    const XmlElement& element = elements[parameter];
    definitions_[parameter].parameter.is_time |=
        parse_quantity(element.text("value"), scope_for(element, "value", true), {}, "value",
                       element.origin("value"))
            .has_unit;
    for (const int other : referred_to(element.text("value")))
      definitions_[other].parameter.is_used = true;
  }
}

std::vector<int> XmlNumbers::referred_to(std::string_view text) const {
  std::vector<int> indices;
  for (const std::string& id : parameters_in(text, ids_))
    indices.push_back(names_.index("parameter", id, names_.declared("parameter")[0], "id"));
  return indices;
}

QuantityScope XmlNumbers::scope_for(const XmlElement& element, std::string_view attribute,
                                    bool is_time) const {
  return {is_time ? std::optional(time_unit_) : std::nullopt, &ids_,
          [=, this](const std::string& id) {
            return definitions_[names_.index("parameter", id, element, attribute)].parameter.value;
          }};
}

bool XmlNumbers::rises_with(int parameter, std::string_view sum, QuantityScope scope) const {
  if (sum.find('-') == std::string_view::npos) return true;
  const auto at = [&](std::int64_t value) {
    scope.value_of = [&](const std::string& id) {
      return id == definitions_[parameter].parameter.id ? value : 0;
    };
    return parse_quantity(sum, scope, {}, "", {}).value;
  };
  return at(1) >= at(0);
}

Quantity XmlNumbers::defined_value(int parameter) const {
  const XmlElement& element = names_.declared("parameter")[parameter];
  const QuantityScope scope = scope_for(element, "value", true);
  const auto written = [&] {
    return parse_quantity(element.text("value"), scope, {}, "value", element.origin("value"));
  };
  const Setting* setting = definitions_[parameter].setting;
  return setting != nullptr ? setting->quantity(scope, written) : written();
}

/// A parameter may stand for others. They are followed in a loop, since the chain may be long.
void XmlNumbers::resolve(int parameter) {
  for (std::vector<int> chain{parameter}; !chain.empty();) {
    Definition& definition = definitions_[chain.back()];
    const XmlElement& element = names_.declared("parameter")[chain.back()];
    if (chain.size() > definitions_.size())
      throw InputError(element.origin(), "the parameter " + in_quotes(element.text("id")) +
                                             " is defined by itself, in a cycle");
    const auto open = std::ranges::find_if(
        definition.needs, [&](int other) { return !definitions_[other].is_known; });
    if (open != definition.needs.end()) {
      chain.push_back(*open);
      continue;
    }
    if (!definition.is_known) {
      const Quantity quantity = defined_value(chain.back());
      definition.parameter.value = quantity.value;
      definition.parameter.is_time = quantity.has_unit;
      definition.is_known = true;
      order_.push_back(chain.back());
      if (definition.setting == nullptr && definition.needs.size() == 1)
        references_[{"parameter", "value", {chain.back()}}] = definition.needs[0];
    }
    chain.pop_back();
  }
}

std::optional<std::int64_t> XmlNumbers::read(const XmlElement& element, std::string_view attribute,
                                             IntegerRange range, ElementPlace place) {
  const std::optional<std::string> text = element.find(attribute);
  if (!text) return std::nullopt;
  const bool is_time = is_time_attribute(attribute);
  const std::vector<int> used = referred_to(*text);
  const Origin origin = element.origin(attribute);
  const std::int64_t value =
      parse_quantity(*text, scope_for(element, attribute, is_time),
                     used.empty() ? range : IntegerRange(), attribute, origin)
          .value;
  for (const int index : used) {
    Parameter& parameter = definitions_[index].parameter;
    parameter.is_used = true;
    parameter.is_time |= is_time;
    parameter.effects.insert(
        reversed_if(!rises_with(index, *text, scope_for(element, attribute, is_time)),
                    effect_of(element.tag(), attribute, value)));
    if (trimmed(*text).substr(1) == parameter.id && !definitions_[index].is_local)
      references_[{std::string(element.tag()), std::string(attribute), place}] = index;
  }
  return used.empty() ? value
                      : require_in_range(value, range,
                                         fmt::format("{} {}", attribute, in_quotes(*text)), origin);
}

void XmlNumbers::set(const XmlElement& element) {
  const std::int64_t value =
      parse_quantity(element.text("value"), scope_for(element, "value", true), {}, "value",
                     element.origin("value"))
          .value;
  const int target = names_.index("parameter", element.text("parameter"), element, "parameter");
  for (const int other : referred_to(element.text("value"))) {
    definitions_[other].parameter.is_used = true;
    stand_ins_.push_back(
        {other, target,
         rises_with(other, element.text("value"), scope_for(element, "value", true))});
  }
  Definition& own = definitions_[target];
  own.parameter.value = value;
  own.is_set = own.is_local = true;
  for (const int index : order_) {
    Definition& each = definitions_[index];
    const auto is_local = [&](int other) { return definitions_[other].is_local; };
    if (each.is_set || std::ranges::none_of(each.needs, is_local)) continue;
    each.parameter.value = defined_value(index).value;
    each.is_local = true;
  }
}

void XmlNumbers::while_set(const std::vector<XmlElement>& sets, const std::function<void()>& read) {
  const std::vector<Definition> outer = sets.empty() ? std::vector<Definition>() : definitions_;
  for (const XmlElement& element : sets) set(element);
  read();
  for (int index = 0; index < count_of(outer); ++index) {
    definitions_[index].parameter.value = outer[index].parameter.value;
    definitions_[index].is_set = definitions_[index].is_local = false;
  }
}

std::vector<Parameter> XmlNumbers::parameters() const {
  std::vector<Parameter> all;
  all.reserve(definitions_.size());
  for (const Definition& definition : definitions_) all.push_back(definition.parameter);
  const auto pass_on = [&](const StandIn& each) {
    for (const Effect effect : std::set(all[each.target].effects))
      all[each.source].effects.insert(reversed_if(!each.rises, effect));
  };
  for (auto index = order_.rbegin(); index != order_.rend(); ++index) {
    for (const int other : definitions_[*index].needs) {
      all[other].is_used = true;
      all[other].is_time |= all[*index].is_time;
      const XmlElement& element = names_.declared("parameter")[*index];
      const Setting* setting = definitions_[*index].setting;
      const bool is_replaced = setting != nullptr && !is_share(setting->text);
      pass_on({other, *index,
               rises_with(other, is_replaced ? setting->text : element.text("value"),
                          scope_for(element, "value", true))});
    }
  }
  std::ranges::for_each(stand_ins_, pass_on);
  return all;
}

}  // namespace samsp
