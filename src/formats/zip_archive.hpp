// The files within a zip archive in memory.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

struct zip;

namespace samsp {

/// Everything throws `InputError` that names `file`.
class ZipArchive {
 public:
  /// The bytes must outlive it. All that is read from it may unpack to `most_bytes` together.
  ZipArchive(std::string_view bytes, std::string file, std::size_t most_bytes);

  /// Nothing if there is no such file, in any letter case.
  std::optional<std::string> read(const std::string& name);

 private:
  [[noreturn]] void refuse_as_damaged(const std::string& cause) const;

  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::string file_;
  std::size_t most_bytes_;
  std::size_t unpacked_ = 0;
};

}  // namespace samsp
