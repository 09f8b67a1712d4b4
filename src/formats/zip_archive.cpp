#include "formats/zip_archive.hpp"

#include <fmt/format.h>
#include <zip.h>
#include <array>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace samsp {

ZipArchive::ZipArchive(std::string_view bytes, std::string file, std::size_t most_bytes)
    : archive_(nullptr, zip_discard), file_(std::move(file)), most_bytes_(most_bytes) {
  zip_error_t error;
  zip_error_init(&error);
  const std::unique_ptr<zip_error_t, void (*)(zip_error_t*)> cleanup(&error, zip_error_fini);
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
  archive_.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
  if (archive_) return;
  zip_source_free(source);
  refuse_as_damaged(zip_error_strerror(&error));
}

void ZipArchive::refuse_as_damaged(const std::string& cause) const {
  throw InputError({file_}, "the file is damaged or cut short: " + cause);
}

std::optional<std::string> ZipArchive::read(const std::string& name) {
  // Some writers put backslashes into the names.
  const zip_int64_t index =
      std::max(zip_name_locate(archive_.get(), name.c_str(), ZIP_FL_NOCASE),
               zip_name_locate(archive_.get(), replaced(name, "/", "\\").c_str(), ZIP_FL_NOCASE));
  if (index < 0) return std::nullopt;
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> member(
      zip_fopen_index(archive_.get(), index, 0), zip_fclose);
  if (!member) refuse_as_damaged(zip_strerror(archive_.get()));
  // The size that the archive states may be false, so the bytes are counted as they come.
  std::string bytes;
  std::array<char, 16384> chunk{};
  while (const zip_int64_t size = zip_fread(member.get(), chunk.data(), chunk.size())) {
    if (size < 0) refuse_as_damaged(zip_file_strerror(member.get()));
    unpacked_ += size;
    if (unpacked_ > most_bytes_)
      throw InputError(
          {file_}, fmt::format("it unpacks to more than the limit of {} MB", most_bytes_ >> 20U));
    bytes.append(chunk.data(), size);
  }
  return bytes;
}

}  // namespace samsp
