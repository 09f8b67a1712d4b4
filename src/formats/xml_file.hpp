// One XML file, parsed and held to the grammar of an instance. It checks what pugixml lets pass.
#pragma once

#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "support/errors.hpp"

namespace samsp {

class XmlFile;

/// Valid while its file lives. Names are without their namespace prefix.
class XmlElement {
 public:
  XmlElement(const XmlFile& file, pugi::xml_node node) : file_(&file), node_(node) {}

  std::string_view tag() const;
  std::vector<XmlElement> children() const;
  std::optional<std::string> find(std::string_view attribute) const;
  /// Empty if the attribute is absent.
  std::string text(std::string_view attribute) const { return find(attribute).value_or(""); }
  Origin origin() const;
  /// The element's own origin if the attribute is absent.
  Origin origin(std::string_view attribute) const;

 private:
  pugi::xml_attribute attribute_named(std::string_view name) const;

  const XmlFile* file_;
  pugi::xml_node node_;
};

class XmlFile {
 public:
  /// `text` is as `decode_text` gives it. Throws `InputError` unless it is well formed, has only
  /// known elements and attributes, each in its place, and has every required attribute.
  XmlFile(std::string text, std::string name);
  XmlFile(const XmlFile&) = delete;
  XmlFile& operator=(const XmlFile&) = delete;

  XmlElement root() const { return {*this, document_.document_element()}; }
  Origin origin(pugi::xml_node node) const;
  Origin origin(pugi::xml_node node, pugi::xml_attribute attribute) const;

 private:
  Origin origin_at(std::ptrdiff_t offset) const;
  void check_top_level() const;
  void check_element(pugi::xml_node node, std::string_view parent) const;
  void check_attributes(pugi::xml_node node) const;
  void refuse_text(pugi::xml_node node) const;

  std::string text_;
  std::string name_;
  std::vector<int> line_of_block_;
  pugi::xml_document document_;
};

}  // namespace samsp
