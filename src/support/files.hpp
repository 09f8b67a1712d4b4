// Reading files whole, and writing them whole or not at all.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace samsp {

/// The file's bytes; `-` is standard input. Throws `InputError` if it is missing, a folder, or
/// above `most_bytes`.
std::string read_file(const std::filesystem::path& file, std::size_t most_bytes);

/// Replaces the file in one step, so that a failure or a kill leaves the old one whole.
/// Throws `InputError` with the cause.
void write_file(const std::filesystem::path& file, std::string_view bytes);

/// Throws the `InputError` that `write_file` would, as far as that is known without writing.
void check_writable(const std::filesystem::path& file);

/// Writes all the bytes to an open file. Throws `InputError` that calls the file `name`.
void write_all(int descriptor, std::string_view bytes, const std::string& name);

/// What `errno` means, in words.
std::string system_cause();

/// Makes the folder and its parents where missing. Throws `InputError` with the cause.
void make_folder(const std::filesystem::path& folder);

}  // namespace samsp
