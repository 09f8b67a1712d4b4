#include "formats/xml_names.hpp"

#include <fmt/format.h>

#include "model/limits.hpp"
#include "support/text.hpp"

namespace samsp {

void XmlNames::declare(const XmlElement& element) {
  const std::string id = bounded_name(element, "id");
  if (id.empty()) throw InputError(element.origin("id"), "an id cannot be empty");
  if (id.starts_with('@')) {
    throw InputError(element.origin("id"), "the id " + in_quotes(id) + " cannot begin with '@'");
  }
  std::vector<XmlElement>& siblings = by_tag_[element.tag()];
  const auto [entry, fresh] = ids_.emplace(id, Entry{element, count_of(siblings)});
  if (!fresh) {
    const XmlElement& first = entry->second.element;
    throw InputError(element.origin("id"),
                     fmt::format("duplicate id {}: the <{}> at {} has it already", in_quotes(id),
                                 first.tag(), printable(first.origin().text())));
  }
  siblings.push_back(element);
}

const std::vector<XmlElement>& XmlNames::declared(std::string_view tag) const {
  static const std::vector<XmlElement> none;
  const auto found = by_tag_.find(tag);
  return found == by_tag_.end() ? none : found->second;
}

int XmlNames::index(std::string_view tag, const std::string& id, const XmlElement& user,
                    std::string_view attribute) const {
  const auto found = ids_.find(id);
  if (found != ids_.end()) {
    const Entry& entry = found->second;
    if (entry.element.tag() == tag) return entry.index;
    throw InputError(user.origin(attribute),
                     fmt::format("{} is a {}, not a {}", in_quotes(id), entry.element.tag(), tag));
  }
  std::vector<std::string> known;
  for (const XmlElement& element : declared(tag)) known.push_back(element.text("id"));
  if (tag == "activity") known.insert(known.end(), {"@start", "@end"});
  throw InputError(user.origin(attribute),
                   fmt::format("unknown {} {}{}", tag, in_quotes(id), did_you_mean(id, known)));
}

std::string bounded_name(const XmlElement& element, std::string_view attribute) {
  std::string name = element.text(attribute);
  if (name.size() > limits::name_bytes) {
    throw InputError(element.origin(attribute), fmt::format("the {} is above the limit of {} bytes",
                                                            attribute, limits::name_bytes));
  }
  return name;
}

}  // namespace samsp
