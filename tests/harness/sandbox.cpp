#include "harness/sandbox.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace samsp::test {

namespace fs = std::filesystem;

fs::path source_path(const std::string& relative) { return fs::path(SAMSP_SOURCE_DIR) / relative; }

std::string contents(const fs::path& file) {
  std::ifstream in(file, std::ios::binary);
  if (!in) throw std::runtime_error("cannot read " + file.string());
  std::ostringstream text;
  text << in.rdbuf();
  return text.str();
}

Sandbox::Sandbox() {
  std::string pattern = (fs::temp_directory_path() / "sandbox-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
  folder_ = pattern;
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

std::string Sandbox::write(const std::string& name, const std::string& text) const {
  fs::create_directories((folder_ / name).parent_path());
  std::ofstream(folder_ / name, std::ios::binary) << text;
  return path(name);
}

std::string Sandbox::script(const std::string& name, const std::string& body) const {
  std::string file = write(name, "#!/bin/sh\n" + body + "\n");
  fs::permissions(file, fs::perms::owner_all);
  return file;
}

std::string shell_quoted(const std::string& word) {
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

Run run_shell(const std::string& command) {
  const Sandbox box;
  const std::string line = "(" + command + "\n) </dev/null >" + shell_quoted(box.path("out")) +
                           " 2>" + shell_quoted(box.path("err"));
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          contents(box.path("out")), contents(box.path("err"))};
}

Run run_samsp(const std::vector<std::string>& arguments) {
  std::string command = shell_quoted(SAMSP_PROGRAM);
  for (const std::string& word : arguments) command += " " + shell_quoted(word);
  return run_shell(command);
}

}  // namespace samsp::test
