#include "formats/xml_numbers.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace samsp {

XmlNumbers::XmlNumbers(const XmlNames& names, const std::vector<Setting>& settings,
                       References& references)
    : names_(names), references_(references) {
  for (const XmlElement& element : names.declared("parameter")) {
    // A fault in the file is one even where a setting hides it.
    if (!referenced(element, "value")) read(element, "value", {}, {});
    const std::string id = element.text("id");
    values_.emplace_back();
    for (const Setting& setting : settings) {
      if (setting.id == id) values_.back() = setting.value;
    }
  }
  for (int parameter = 0; parameter < count_of(values_); ++parameter) resolve(parameter);
}

std::optional<int> XmlNumbers::referenced(const XmlElement& element,
                                          std::string_view attribute) const {
  const std::string text = element.text(attribute);
  const std::string_view word = trimmed(text);
  if (!word.starts_with('$')) return std::nullopt;
  return names_.index("parameter", std::string(word.substr(1)), element, attribute);
}

/// A parameter may stand for another. The chain is followed in a loop, since it may be long.
void XmlNumbers::resolve(int parameter) {
  const std::vector<XmlElement>& elements = names_.declared("parameter");
  std::vector<int> chain;
  for (std::optional<int> next = parameter; next && !values_[*next];) {
    const XmlElement& element = elements[*next];
    if (chain.size() == elements.size()) {
      throw InputError(element.origin(), "the parameter " + in_quotes(element.text("id")) +
                                             " is defined by itself, in a cycle");
    }
    chain.push_back(*next);
    next = referenced(element, "value");
  }
  for (; !chain.empty(); chain.pop_back()) {
    values_[chain.back()] = read(elements[chain.back()], "value", {}, {chain.back()});
  }
}

std::optional<std::int64_t> XmlNumbers::read(const XmlElement& element, std::string_view attribute,
                                             IntegerRange range, ElementPlace place) {
  const std::optional<std::string> text = element.find(attribute);
  if (!text) return std::nullopt;
  const std::optional<int> index = referenced(element, attribute);
  if (!index) return parse_integer(*text, range, attribute, element.origin(attribute));
  references_[{std::string(element.tag()), std::string(attribute), place}] = *index;
  return require_in_range(parameter(*index), range,
                          fmt::format("{} {}", attribute, in_quotes(*text)),
                          element.origin(attribute));
}

}  // namespace samsp
