#include "solver/workspace.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <functional>

#include "support/errors.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

namespace fs = std::filesystem;

bool is_plain_character(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '-' || c == '_' || c == '.';
}

std::string file_name_part(const std::string& text) {
  std::string part = text.substr(0, 80);
  std::replace_if(part.begin(), part.end(), std::not_fn(is_plain_character), '_');
  return part;
}

[[noreturn]] void fail_to_create(const fs::path& file) {
  fail_by_errno(printable(file.string()) + ": cannot write");
}

/// Makes a folder, named `prefix` and some random letters, that only this user can enter.
fs::path make_private_folder(const std::string& prefix) {
  const char* parent = std::getenv("TMPDIR");
  if (parent == nullptr || *parent == 0) parent = "/tmp";
  std::string pattern = fs::absolute(parent) / (prefix + "XXXXXX");
  if (mkdtemp(pattern.data()) != nullptr) return pattern;
  fail_by_errno(
      fmt::format("cannot make a temporary folder in {}, which TMPDIR chooses", printable(parent)));
}

std::string as_shell_word(const std::string& word) {
  const auto is_safe = [](char c) {
    return is_plain_character(c) || std::string_view("/=,:").find(c) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_safe)) return word;
  return "'" + replaced(word, "'", R"('"'"')") + "'";
}

}  // namespace

std::string shell_command(const std::string& program, std::span<const std::string> arguments) {
  std::string command = as_shell_word(program);
  for (const std::string& word : arguments) command += " " + as_shell_word(word);
  return command;
}

Workspace::Workspace(const std::optional<fs::path>& keep) : keeps_(keep.has_value()) {
  if (!keep) return;
  make_folder(*keep);
  folder_ = fs::absolute(*keep);
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_, error)) {
    const std::string name = entry.path().filename();
    int number = 0;
    std::from_chars(name.data(), name.data() + name.size(), number);
    last_number_ = std::max<long long>(last_number_, number);
  }
}

void Workspace::discard() {
  const std::lock_guard lock(mutex_);
  std::error_code ignored;
  if (!keeps_ && !folder_.empty()) fs::remove_all(folder_, ignored);
}

fs::path Workspace::next_path(const std::string& name) {
  const std::lock_guard lock(mutex_);
  if (folder_.empty()) folder_ = make_private_folder("samsp-");
  return folder_ / fmt::format("{:04}-{}.smt2", ++last_number_, file_name_part(name));
}

QueryFile::QueryFile(Workspace& workspace, const std::string& name) : kept_(workspace.keeps()) {
  while (!file_.is_open()) {
    path_ = workspace.next_path(name);
    file_ = Descriptor(open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    if (!file_.is_open() && errno != EEXIST) fail_to_create(path_);
  }
}

QueryFile::~QueryFile() {
  if (!kept_) unlink(path_.c_str());
}

void QueryFile::append(std::string_view text) {
  const bool kept = std::exchange(kept_, false);
  write_all(file_.number(), text, path_);
  kept_ = kept;
}

void QueryFile::keep_command(const std::string& solver, const fs::path& program,
                             const std::vector<std::string>& arguments, bool reads_standard_input) {
  std::string command = shell_command(program, arguments);
  if (reads_standard_input) command += " < " + as_shell_word(path_);
  keep_beside(solver, "command", command + "\n");
}

void QueryFile::keep_reply(const std::string& solver, std::string_view output,
                           std::string_view errors) {
  keep_beside(solver, "reply", output);
  if (!errors.empty()) keep_beside(solver, "stderr", errors);
}

std::string QueryFile::preserve() const {
  fs::path copy = path_;
  if (!kept_) {
    copy = make_private_folder("samsp-fault-") / path_.filename();
    std::error_code error;
    if (fs::copy_file(path_, copy, error); error)
      return "The query could not be kept: " + error.message();
    for (const auto& [ending, text] : beside_)
      write_file(fs::path(copy).replace_extension(ending),
                 ending.ends_with(".command")
                     ? replaced(text, as_shell_word(path_), as_shell_word(copy))
                     : text);
  }
  return "With the replies beside it, the query is kept as " + printable(copy.string());
}

void QueryFile::keep_beside(const std::string& solver, const char* extension,
                            std::string_view text) {
  const std::string ending = file_name_part(solver) + "." + extension;
  if (!kept_) {
    beside_[ending] += text;
    return;
  }
  const fs::path file = fs::path(path_).replace_extension(ending);
  const Descriptor out(open(file.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
  if (!out.is_open()) fail_to_create(file);
  write_all(out.number(), text, file);
}

}  // namespace samsp
