#include "formats/xml_sources.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/limits.hpp"
#include "support/decode.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

namespace fs = std::filesystem;

bool lies_in_folder(const fs::path& file, const fs::path& folder) {
  std::error_code failed;
  const fs::path relative = fs::relative(file, folder, failed);
  return !failed && !relative.empty() && *relative.begin() != "..";
}

/// A path written on Windows has backslashes, which are legal in a name here.
fs::path included_path(std::string href, const fs::path& folder) {
  std::error_code failed;
  if (!fs::exists(folder / href, failed)) std::replace(href.begin(), href.end(), '\\', '/');
  const fs::path path = folder / href;
  // Dropping "x/.." changes the meaning where x is a link.
  return fs::equivalent(path, path.lexically_normal(), failed) ? path.lexically_normal() : path;
}

}  // namespace

XmlSources::XmlSources(const fs::path& file, fs::path include_folder,
                       const std::optional<std::string>& contents)
    : include_folder_(std::move(include_folder)) {
  read(file, {file.string(), 0}, contents);
}

std::string XmlSources::time_unit() const {
  for (const XmlFile& file : files_) {
    if (const auto unit = file.root().find("time-unit")) return *unit;
  }
  return "";
}

namespace {

/// Editors leave a declaration of UTF-8 as it is, and mean windows-1252 by Latin-1.
std::string declared_code_page(const std::string& bytes) {
  pugi::xml_document head;
  head.load_buffer(bytes.data(), bytes.find('>') + 1,
                   pugi::parse_declaration | pugi::parse_fragment);
  const std::string name = lower_case(head.first_child().attribute("encoding").as_string("utf"));
  return name.starts_with("utf") || name.ends_with("ascii") || name == "iso-8859-1" ? "windows-1252"
                                                                                    : name;
}

}  // namespace

void XmlSources::read(const fs::path& file, const Origin& wanted_at,
                      const std::optional<std::string>& contents) {
  const std::string name = file.string();
  const std::string bytes = contents ? *contents : read_file(file, limits::instance_bytes);
  std::string text = decode_text(bytes, name, declared_code_page(bytes));
  bytes_ += text.size();
  if (bytes_ > limits::instance_bytes) {
    throw InputError(wanted_at, fmt::format("the instance and its includes are above the limit of "
                                            "{} MB",
                                            limits::instance_bytes >> 20U));
  }
  items_ += std::count_if(text.begin(), text.end(), [](char c) { return c == '<' || c == '='; });
  if (items_ > limits::xml_items) {
    throw InputError(wanted_at, fmt::format("the instance is above the limit of {} tags and "
                                            "attributes",
                                            limits::xml_items));
  }
  if (std::find(names_.begin(), names_.end(), name) == names_.end()) names_.push_back(name);

  open_.push_back(file);
  for (const XmlElement& element : files_.emplace_back(std::move(text), name).root().children()) {
    if (element.tag() == "include") {
      include(element, file.parent_path());
    } else if (element.tag() == "machine" || element.tag() == "workload") {
      for (const XmlElement& child : element.children()) elements_.push_back(child);
    } else {
      elements_.push_back(element);
    }
  }
  open_.pop_back();
}

void XmlSources::include(const XmlElement& element, const fs::path& folder) {
  const std::string href = element.text("href");
  const auto refusal = [&](const std::string& cause) {
    return InputError(element.origin(), "cannot include " + in_quotes(href) + ": " + cause);
  };
  if (href.find("://") != std::string::npos) {
    throw refusal("nothing is fetched; href must be a local path");
  }
  if (count_of(files_) > limits::includes) {
    throw refusal(fmt::format("the limit is {} includes", limits::includes));
  }
  if (count_of(open_) > limits::include_depth) {
    throw refusal(fmt::format("the limit is {} levels of includes", limits::include_depth));
  }
  if (href.size() > limits::name_bytes) {
    throw refusal(fmt::format("the limit is {} bytes for a path", limits::name_bytes));
  }
  const fs::path file = included_path(href, folder);
  if (!include_folder_.empty() && !lies_in_folder(file, include_folder_)) {
    throw refusal("it lies outside " + in_quotes(include_folder_.string()));
  }
  std::error_code failed;
  // A pipe or a device could block for ever.
  if (!fs::is_regular_file(file, failed)) {
    throw refusal(in_quotes(file.string()) + ": " + (failed ? failed.message() : "not a file"));
  }
  std::string cycle;
  for (const fs::path& outer : open_) {
    if (!cycle.empty() || fs::equivalent(outer, file, failed)) cycle += outer.string() + " -> ";
  }
  if (!cycle.empty()) throw refusal("the includes form a cycle: " + printable(cycle + href));
  read(file, element.origin());
}

}  // namespace samsp
