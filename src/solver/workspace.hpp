// Where queries are written: a private temporary folder, or the folder that keeps them.
#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/descriptor.hpp"

namespace samsp {

/// As a POSIX shell would read it back. It adds no backslash.
std::string shell_command(const std::string& program, std::span<const std::string> arguments);

/// Safe to use from several threads.
class Workspace {
 public:
  /// Throws `InputError` if the folder to keep files in cannot be written.
  explicit Workspace(const std::optional<std::filesystem::path>& keep);
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace() { discard(); }

  /// Removes the folder, unless it is kept.
  void discard();

  bool keeps() const { return keeps_; }

 private:
  friend class QueryFile;
  /// Such as "0007-h59.smt2", numbered on from the files that were there at the start.
  std::filesystem::path next_path(const std::string& name);

  bool keeps_;
  std::mutex mutex_;
  std::filesystem::path folder_;
  long long last_number_ = 0;
};

/// A new file that no other run shares. Unless the workspace keeps it, it goes with the object.
/// Throws `InputError` where it cannot write.
class QueryFile {
 public:
  QueryFile(Workspace& workspace, const std::string& name);
  QueryFile(const QueryFile&) = delete;
  QueryFile& operator=(const QueryFile&) = delete;
  ~QueryFile();

  const std::filesystem::path& path() const { return path_; }
  /// If this fails, the file is not kept: half a query would mislead.
  void append(std::string_view text);

  /// These add to files beside the query, if it is kept, and else wait for `preserve`.
  void keep_command(const std::string& solver, const std::filesystem::path& program,
                    const std::vector<std::string>& arguments, bool reads_standard_input);
  void keep_reply(const std::string& solver, std::string_view output, std::string_view errors);

  /// Empty unless the workspace keeps it.
  std::string kept_name() const { return kept_ ? path_.filename().string() : ""; }
  /// Keeps the query with its commands and replies, in a new folder if the workspace would not.
  /// Returns a sentence that says where.
  std::string preserve() const;

 private:
  void keep_beside(const std::string& solver, const char* extension, std::string_view text);

  bool kept_;
  /// By extension, what is not kept.
  std::map<std::string, std::string> beside_;
  std::filesystem::path path_;
  Descriptor file_;
};

}  // namespace samsp
