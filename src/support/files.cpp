#include "support/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>

#include <array>
#include <atomic>
#include <cerrno>

#include "support/budget.hpp"
#include "support/descriptor.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to(const char* action, const std::string& file) {
  fail_by_errno(fmt::format("{}: cannot {}", printable(file), action));
}

[[noreturn]] void fail_to(const char* action, const std::string& file, const std::string& cause) {
  throw InputError(fmt::format("{}: cannot {}: {}", printable(file), action, cause));
}

void check_file_size(const fs::path& file, std::size_t bytes, std::size_t most_bytes) {
  if (bytes <= most_bytes) return;
  constexpr std::size_t megabyte = std::size_t{1} << 20U;
  fail_to("read", file,
          "the file is larger than the limit of " +
              (most_bytes % megabyte == 0 ? fmt::format("{} MB", most_bytes / megabyte)
                                          : fmt::format("{} bytes", most_bytes)));
}

struct Destination {
  fs::path path;
  /// A device, a pipe, or an open file such as /dev/stdout: written to, never replaced.
  bool is_stream = false;
};

/// Follows symbolic links, so that replacing a file keeps the links to it.
Destination writable_destination(const fs::path& file) {
  std::error_code error;
  const fs::file_status status = fs::status(file, error);
  if (!fs::status_known(status)) fail_to("write", file, error.message());
  if (fs::is_directory(status)) fail_to("write", file, "it is a folder");
  if (fs::exists(status) && access(file.c_str(), W_OK) != 0) fail_to("write", file);
  if (fs::is_other(status)) return {file, true};

  fs::path target = fs::absolute(file, error);
  while (fs::is_symlink(target, error)) {
    const fs::path folder = fs::canonical(target.parent_path(), error);
    if (folder.string().starts_with("/proc/")) return {file, true};
    target = folder / fs::read_symlink(target, error);
  }
  if (!fs::is_directory(target.parent_path(), error))
    fail_to("write", file, "its folder does not exist");
  if (access(target.parent_path().c_str(), W_OK) != 0) fail_to("write", file);
  return {target, false};
}

/// Some file systems, and all streams, know no syncing.
bool sync_to_disk(const Descriptor& file) {
  return fsync(file.number()) == 0 || errno == EINVAL || errno == EROFS || errno == ENOTSUP;
}

void write_and_close(Descriptor& out, std::string_view bytes, const fs::path& file) {
  if (!out.is_open()) fail_to("write", file);
  write_all(out.number(), bytes, file);
  if (!sync_to_disk(out) || !out.close()) fail_to("write", file);
}

}  // namespace

std::string system_cause() { return std::generic_category().message(errno); }

void fail_by_errno(const std::string& message) {
  const bool is_full = errno == ENOSPC || errno == EDQUOT || errno == EFBIG;
  const std::string whole = message + ": " + system_cause();
  if (is_full) throw OutOfSpace(whole);
  throw InputError(whole);
}

namespace {

std::string read_whole(const Descriptor& in, const fs::path& file, std::size_t most_bytes) {
  struct stat facts {};
  if (!in.is_open() || fstat(in.number(), &facts) != 0) fail_to("read", file);
  if (S_ISDIR(facts.st_mode)) fail_to("read", file, "it is a folder");
  check_file_size(file, static_cast<std::size_t>(facts.st_size), most_bytes);

  std::string bytes;
  bytes.reserve(static_cast<std::size_t>(facts.st_size));
  std::array<char, 65536> block{};
  while (const ssize_t count = read(in.number(), block.data(), block.size())) {
    if (count < 0 && errno != EINTR) fail_to("read", file);
    if (count < 0) {
      Budget().check();
      continue;
    }
    // A pipe or a device states no size.
    check_file_size(file, bytes.size() + static_cast<std::size_t>(count), most_bytes);
    bytes.append(block.data(), static_cast<std::size_t>(count));
  }
  return bytes;
}

}  // namespace

std::string read_file(const fs::path& file, std::size_t most_bytes) {
  if (file != "-")
    return read_whole(Descriptor(open(file.c_str(), O_RDONLY | O_CLOEXEC)), file, most_bytes);
  // A sweep reads its instance once for each run.
  static const std::string input =
      read_whole(Descriptor(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)), file, most_bytes);
  return input;
}

void write_all(int descriptor, std::string_view bytes, const std::string& name) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EAGAIN) {
      // Whoever made the pipe may have left it non-blocking.
      pollfd room{descriptor, POLLOUT, 0};
      poll(&room, 1, -1);
    } else if (errno == EPIPE && descriptor == STDOUT_FILENO) {
      // The reader has seen enough.
      return;
    } else if (errno != EINTR) {
      fail_to("write", name);
    }
  }
}

void check_writable(const fs::path& file) { writable_destination(file); }

void write_file(const fs::path& file, std::string_view bytes) {
  const Destination destination = writable_destination(file);
  if (destination.is_stream) {
    Descriptor out(open(file.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    write_and_close(out, bytes, file);
    return;
  }

  static std::atomic<int> drafts{0};
  fs::path draft;
  Descriptor out;
  do {
    draft = destination.path.parent_path() / fmt::format(".samsp-{}-{}", getpid(), ++drafts);
    out = Descriptor(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  } while (!out.is_open() && errno == EEXIST);
  try {
    struct stat old {};
    if (out.is_open() && stat(file.c_str(), &old) == 0) fchmod(out.number(), old.st_mode & 0777U);
    write_and_close(out, bytes, file);
    if (rename(draft.c_str(), destination.path.c_str()) != 0) fail_to("write", file);
  } catch (...) {
    unlink(draft.c_str());
    throw;
  }
  // If this fails, a crash leaves the old file, which is whole too.
  sync_to_disk(Descriptor(open(destination.path.parent_path().c_str(), O_RDONLY | O_CLOEXEC)));
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  errno = error.value();
  if (error) fail_to("make the folder", folder);
  if (access(folder.c_str(), W_OK) != 0) fail_to("write", folder);
}

std::string without_folders(const std::string& argument) {
  std::error_code unknown;
  if (fs::exists(argument, unknown)) return fs::path(argument).filename();
  if (const std::size_t mark = argument.find_first_of(",="); mark != std::string::npos)
    return without_folders(argument.substr(0, mark)) + argument[mark] +
           without_folders(argument.substr(mark + 1));
  return argument.starts_with('/') || argument.starts_with('.')
             ? fs::path(argument).filename().string()
             : argument;
}

std::string without_folders(std::string text, const std::vector<std::string>& files) {
  for (const std::string& file : files)
    text = replaced(text, file, fs::path(file).filename().string());
  return text;
}

}  // namespace samsp
