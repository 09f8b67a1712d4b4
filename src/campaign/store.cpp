#include "campaign/store.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include <cerrno>

#include "support/errors.hpp"
#include "support/files.hpp"

namespace samsp {

namespace fs = std::filesystem;

fs::path Store::file(const std::string& key, const char* extension) const {
  return folder_ / "runs" / (key + extension);
}

bool Store::has(const std::string& key) const {
  std::error_code ignored;
  return fs::exists(file(key), ignored);
}

void Store::note(const std::string& text) const {
  if (note_) note_(text);
}

bool Store::load(const std::string& key, const std::function<void(const fs::path&)>& read) const {
  if (!has(key)) return false;
  try {
    read(file(key));
    return true;
  } catch (const InputError& error) {
    note(std::string(error.what()) + "; the run is solved again");
    std::error_code ignored;
    fs::rename(file(key), file(key, ".damaged"), ignored);
    return false;
  }
}

void Store::save(const std::string& key, const std::string& text, const char* extension) const {
  make_folder(folder_ / "runs");
  write_file(file(key, extension), text);
}

std::optional<Descriptor> Store::claim(const std::string& key, bool waits) const {
  std::error_code ignored;
  fs::create_directories(folder_ / "locks", ignored);
  Descriptor lock(open((folder_ / "locks" / key).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  // Where a file system has no locks, a run may be made twice, which costs only time.
  if (flock(lock.number(), waits ? LOCK_EX : LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    return std::nullopt;
  return lock;
}

}  // namespace samsp
