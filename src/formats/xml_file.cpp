#include "formats/xml_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/integer.hpp"
#include "formats/xml_escapes.hpp"
#include "formats/xml_grammar.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// Lines are counted from the nearest block, which is quick and takes little memory.
constexpr std::size_t line_block_bytes = 256;

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

/// Namespace declarations and hints for editors say nothing about the instance.
bool is_xml_bookkeeping(std::string_view name) {
  return name == "xmlns" || name.starts_with("xmlns:") || name.starts_with("xml:") ||
         name.starts_with("xsi:") || name.ends_with(":schemaLocation") ||
         name.ends_with(":noNamespaceSchemaLocation");
}

bool lists_name(const std::vector<std::string>& names, std::string_view name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

std::string nearest_or_all(std::string_view word, const std::vector<std::string>& known) {
  if (known.empty()) return "; it takes none";
  const std::string nearest = did_you_mean(word, known);
  return nearest.empty() ? fmt::format("; expected one of: {}", fmt::join(known, ", ")) : nearest;
}

std::string misplaced_element(std::string_view tag, std::string_view parent) {
  if (parent.empty()) {
    return "the root element is " + in_quotes(tag) + ", but must be 'instance'";
  }
  std::vector<std::string> allowed;
  for (const auto& [name, rule] : xml_grammar()) {
    if (name == tag) {
      return fmt::format("<{}> cannot be nested in <{}>; it belongs {}", tag, parent,
                         rule.parents[0].empty()
                             ? "at the root"
                             : fmt::format("in <{}>", fmt::join(rule.parents, "> or <")));
    }
    if (lists_name(rule.parents, parent)) allowed.push_back(name);
  }
  return fmt::format("unknown element {} in <{}>{}", in_quotes(tag), parent,
                     nearest_or_all(tag, allowed));
}

std::string syntax_fault(const pugi::xml_parse_result& parsed, std::size_t size) {
  if (static_cast<std::size_t>(parsed.offset) + 1 >= size) {
    return "the file ends inside an element; it is cut short, or an end tag is missing";
  }
  if (parsed.status == pugi::status_end_element_mismatch) {
    return "this end tag does not match the element that is open";
  }
  if (parsed.status == pugi::status_bad_attribute) {
    return "an attribute must read name=\"value\", with straight quotes";
  }
  return lower_case(parsed.description());
}

}  // namespace

std::string_view XmlElement::tag() const { return local_name(node_.name()); }

std::vector<XmlElement> XmlElement::children() const {
  std::vector<XmlElement> elements;
  for (const pugi::xml_node child : node_.children()) {
    if (child.type() == pugi::node_element) elements.emplace_back(*file_, child);
  }
  return elements;
}

pugi::xml_attribute XmlElement::attribute_named(std::string_view name) const {
  return node_.find_attribute([&](pugi::xml_attribute attribute) {
    return local_name(attribute.name()) == name && !is_xml_bookkeeping(attribute.name());
  });
}

std::optional<std::string> XmlElement::find(std::string_view attribute) const {
  const pugi::xml_attribute found = attribute_named(attribute);
  if (found.empty()) return std::nullopt;
  const std::string_view value = found.value();
  if (value.find('&') == std::string::npos) return std::string(value);
  return xml_unescaped(value, file_->origin(node_, found));
}

Origin XmlElement::origin() const { return file_->origin(node_); }

Origin XmlElement::origin(std::string_view attribute) const {
  const pugi::xml_attribute found = attribute_named(attribute);
  return found.empty() ? origin() : file_->origin(node_, found);
}

XmlFile::XmlFile(std::string text, std::string name)
    : text_(std::move(text)), name_(std::move(name)), line_of_block_{1} {
  for (std::size_t at = 0; at < text_.size(); at += line_block_bytes) {
    const int lines = line_at(std::string_view(text_).substr(at), line_block_bytes) - 1;
    line_of_block_.push_back(line_of_block_.back() + lines);
  }
  // As a fragment, so that text and further roots are kept, and can be refused.
  constexpr unsigned options =
      pugi::parse_fragment | pugi::parse_cdata | pugi::parse_doctype | pugi::parse_wconv_attribute;
  const auto parsed =
      document_.load_buffer(text_.data(), text_.size(), options, pugi::encoding_utf8);
  if (parsed.status != pugi::status_ok) {
    throw InputError(origin_at(parsed.offset),
                     "not well-formed XML: " + syntax_fault(parsed, text_.size()));
  }
  check_top_level();
}

Origin XmlFile::origin_at(std::ptrdiff_t offset) const {
  const std::size_t at = std::min(static_cast<std::size_t>(offset), text_.size() - 1);
  const std::size_t into_block = at % line_block_bytes;
  const int lines = line_at(std::string_view(text_).substr(at - into_block), into_block) - 1;
  return {name_, line_of_block_[at / line_block_bytes] + lines};
}

Origin XmlFile::origin(pugi::xml_node node) const { return origin_at(node.offset_debug()); }

Origin XmlFile::origin(pugi::xml_node node, pugi::xml_attribute attribute) const {
  // Both names point into the parser's copy of the text.
  return origin_at(node.offset_debug() + (attribute.name() - node.name()));
}

void XmlFile::check_top_level() const {
  bool has_root = false;
  for (const pugi::xml_node node : document_.children()) {
    if (node.type() == pugi::node_element) {
      if (has_root) throw InputError(origin(node), "a second root element; a file has only one");
      has_root = true;
      check_element(node, "");
    } else if (node.type() != pugi::node_doctype) {
      refuse_text(node);
    } else if (const std::string_view type = node.value();
               type.find("<!ENTITY") != std::string::npos ||
               type.find("<!ATTLIST") != std::string::npos) {
      throw InputError(origin(node),
                       "the DOCTYPE declares entities or attributes, which are never expanded; "
                       "use <parameter> and <include>");
    }
  }
  if (!has_root) throw InputError({name_, 0}, "the file is empty: it has no <instance>");
}

void XmlFile::refuse_text(pugi::xml_node node) const {
  const std::string_view value = node.value();
  const std::string_view words = trimmed(value);
  if (words.empty()) return;
  const pugi::xml_node parent = node.parent();
  throw InputError(
      origin_at(node.offset_debug() + (words.data() - value.data())),
      fmt::format(
          "stray text {} {}", in_quotes(words.substr(0, words.find('\n'))),
          parent == document_
              ? "outside the root element; if the file is not XML, name its --format"
              : fmt::format("in <{}>; values belong in attributes", local_name(parent.name()))));
}

void XmlFile::check_element(pugi::xml_node node, std::string_view parent) const {
  const std::string_view tag = local_name(node.name());
  const auto rule = xml_grammar().find(tag);
  if (rule == xml_grammar().end() || !lists_name(rule->second.parents, parent)) {
    throw InputError(origin(node), misplaced_element(tag, parent));
  }
  // A later version may have attributes and elements that this one would call unknown.
  const auto version = parent.empty() ? root().find("version") : std::nullopt;
  if (version && parse_integer(*version, {}, "version", root().origin("version")) != 1) {
    throw InputError(root().origin("version"),
                     "the file has version " + in_quotes(*version) + "; this program reads 1");
  }
  check_attributes(node);
  for (const pugi::xml_node child : node.children()) {
    if (child.type() == pugi::node_element) {
      check_element(child, tag);
    } else {
      refuse_text(child);
    }
  }
}

void XmlFile::check_attributes(pugi::xml_node node) const {
  const auto& [tag, rule] = *xml_grammar().find(local_name(node.name()));
  std::vector<std::string> seen;
  for (const pugi::xml_attribute attribute : node.attributes()) {
    if (is_xml_bookkeeping(attribute.name())) continue;
    const std::string_view name = local_name(attribute.name());
    if (!lists_name(rule.required, name) && !lists_name(rule.optional, name)) {
      std::vector<std::string> known = rule.required;
      known.insert(known.end(), rule.optional.begin(), rule.optional.end());
      throw InputError(origin(node, attribute),
                       fmt::format("unknown attribute {} on <{}>{}", in_quotes(attribute.name()),
                                   tag, nearest_or_all(name, known)));
    }
    if (lists_name(seen, name)) {
      throw InputError(origin(node, attribute),
                       fmt::format("duplicate attribute '{}' on <{}>", name, tag));
    }
    seen.emplace_back(name);
  }
  for (const std::string& name : rule.required) {
    if (!lists_name(seen, name)) {
      throw InputError(origin(node), fmt::format("<{}> needs the attribute '{}'", tag, name));
    }
  }
}

}  // namespace samsp
