// An XML instance with its includes, read as one list of elements.
#pragma once

#include <deque>
#include <filesystem>
#include <string>
#include <vector>

#include "formats/xml_file.hpp"

namespace samsp {

class XmlSources {
 public:
  /// Unless `include_folder` is empty, every include must lie in it. `contents` stand for the
  /// file's, if given. Throws `InputError`.
  XmlSources(const std::filesystem::path& file, std::filesystem::path include_folder,
             const std::optional<std::string>& contents);

  /// The parameters, resources, storages, test types and tests, in the order of reading.
  const std::vector<XmlElement>& elements() const { return elements_; }
  /// Each once, the main one first.
  const std::vector<std::string>& file_names() const { return names_; }
  std::string name() const { return files_.front().root().text("name"); }
  /// That of the first file that gives one.
  std::string time_unit() const;

 private:
  void read(const std::filesystem::path& file, const Origin& wanted_at,
            const std::optional<std::string>& contents = {});
  void include(const XmlElement& element, const std::filesystem::path& folder);

  std::filesystem::path include_folder_;
  std::deque<XmlFile> files_;
  std::vector<std::string> names_;
  std::vector<XmlElement> elements_;
  std::vector<std::filesystem::path> open_;  ///< The chain of includes that is being read.
  std::size_t bytes_ = 0;
  std::ptrdiff_t items_ = 0;
};

}  // namespace samsp
