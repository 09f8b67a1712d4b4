#include "support/built_in.hpp"

namespace samsp {

std::string_view version() { return SAMSP_VERSION; }

const std::map<std::string_view, std::string_view>& built_in_files() {
  static const std::map<std::string_view, std::string_view> files{
#include "built_in_files.inc"
  };
  return files;
}

}  // namespace samsp
