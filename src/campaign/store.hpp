// The folder in which a campaign keeps its runs. Any number of threads and processes may share it.
//   runs/KEY.json      the result of a run, and beside it other files of the same key
//   runs/KEY.damaged   one that could not be read
//   locks/KEY          locked while someone is at work on it
// A key is made from all that decides the run, so a changed input can never meet an old result.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "support/descriptor.hpp"
#include "support/errors.hpp"

namespace samsp {

class Store {
 public:
  /// It makes no folder until something is written.
  explicit Store(std::filesystem::path folder, Note note = {})
      : folder_(std::move(folder)), note_(std::move(note)) {}

  const std::filesystem::path& folder() const { return folder_; }
  std::filesystem::path file(const std::string& key, const char* extension = ".json") const;
  bool has(const std::string& key) const;
  void note(const std::string& text) const;

  /// Calls `read` with the run's file, if there is one. If that throws `InputError`, the file is
  /// noted and set aside. True if it was read.
  bool load(const std::string& key,
            const std::function<void(const std::filesystem::path&)>& read) const;
  void save(const std::string& key, const std::string& text, const char* extension = ".json") const;

  /// The key is the caller's until the descriptor closes. Nothing if someone else holds it, unless
  /// it `waits`.
  std::optional<Descriptor> claim(const std::string& key, bool waits = false) const;

 private:
  std::filesystem::path folder_;
  Note note_;
};

}  // namespace samsp
