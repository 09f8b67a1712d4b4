// Scratch folders, and the program run as a user runs it.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace samsp::test {

/// A path in the checkout.
std::filesystem::path source_path(const std::string& relative);

std::string contents(const std::filesystem::path& file);

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

/// A fresh folder that is removed with the object.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  std::string path(const std::string& name = "") const { return (folder_ / name).string(); }
  /// Returns the file's path.
  std::string write(const std::string& name, const std::string& text) const;
  /// Writes an executable shell script, and returns its path.
  std::string script(const std::string& name, const std::string& body) const;

 private:
  std::filesystem::path folder_;
};

struct Run {
  int status = 0;  ///< 128 + N after signal N.
  std::string out;
  std::string err;
};

std::string shell_quoted(const std::string& word);
Run run_shell(const std::string& command);
Run run_samsp(const std::vector<std::string>& arguments);

}  // namespace samsp::test
