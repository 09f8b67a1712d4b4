#include "support/built_in.hpp"

#include "support/text.hpp"

namespace samsp {

std::string_view version() { return SAMSP_VERSION; }

const std::map<std::string_view, std::string_view>& built_in_files() {
  static const std::map<std::string_view, std::string_view> files{
#include "built_in_files.inc"
  };
  return files;
}

std::string filled_built_in(const std::string& name,
                            const std::map<std::string, std::string>& values) {
  const std::string file = "templates/" + name;
  return fill_template(built_in_files().at(file), values, file);
}

}  // namespace samsp
