// Reading files whole, and writing them whole or not at all.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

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

/// Throws `InputError` with the message and what `errno` means, or `OutOfSpace` if it means that.
[[noreturn]] void fail_by_errno(const std::string& message);

/// What `errno` means, in words.
std::string system_cause();

/// Makes the folder and its parents where missing. Throws `InputError` with the cause.
void make_folder(const std::filesystem::path& folder);

/// For what may be published: an argument with each path cut to its last name. A path is all of
/// it, an item after a comma, or what follows `=`.
std::string without_folders(const std::string& argument);

/// Likewise, a text in which these files are named.
std::string without_folders(std::string text, const std::vector<std::string>& files);

}  // namespace samsp
