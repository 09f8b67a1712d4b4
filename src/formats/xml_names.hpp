// The ids of one namespace of an XML instance.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formats/xml_file.hpp"

namespace samsp {

class XmlNames {
 public:
  /// Throws `InputError` if the element's id is taken, or is no legal id.
  void declare(const XmlElement& element);
  /// The elements with this tag, in the order of their declaration.
  const std::vector<XmlElement>& declared(std::string_view tag) const;
  int size() const { return static_cast<int>(ids_.size()); }

  /// The index in `declared(tag)`. Throws `InputError` at `user`'s attribute if there is none.
  int index(std::string_view tag, const std::string& id, const XmlElement& user,
            std::string_view attribute) const;

 private:
  struct Entry {
    XmlElement element;
    int index;
  };

  std::map<std::string, Entry> ids_;
  std::map<std::string_view, std::vector<XmlElement>> by_tag_;
};

/// An id, a route or a state. Throws `InputError` if it is above the limit.
std::string bounded_name(const XmlElement& element, std::string_view attribute);

}  // namespace samsp
