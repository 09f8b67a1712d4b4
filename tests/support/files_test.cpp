#include "support/files.hpp"

#include <doctest/doctest.h>
#include <sys/resource.h>

#include <csignal>

#include "harness/fake_solver.hpp"
#include "support/errors.hpp"

namespace samsp::test {
namespace {

TEST_CASE("a file that cannot be read is refused with the cause") {
  const Sandbox box;
  const auto refusal = [](const std::string& file) {
    return message_of<InputError>([&] { read_file(file, 4); });
  };
  CHECK(read_file(box.write("four", std::string("a\0\r\n", 4)), 4) == std::string("a\0\r\n", 4));
  CHECK(contains(refusal(box.write("five", "12345")), "five: cannot read: the file is larger"));
  CHECK(contains(refusal("/dev/zero"), "limit of 4 bytes"));
  CHECK(contains(refusal(box.path("absent")), "No such file"));
  CHECK(contains(refusal(box.path()), "it is a folder"));
}

TEST_CASE("replacing a file keeps its mode and the links to it") {
  namespace fs = std::filesystem;
  const Sandbox box;
  const std::string file = box.write("deep/file", "a longer old text");
  fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("deep/file", box.path("link"));
  write_file(box.path("link"), "new");
  CHECK(contents(file) == "new");
  CHECK(fs::is_symlink(box.path("link")));
  CHECK(fs::status(file).permissions() == (fs::perms::owner_read | fs::perms::owner_write));
}

TEST_CASE("a write that fails halfway leaves the old file, and nothing else") {
  const Sandbox box;
  const std::string file = box.write("file", "old");
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit tight{1000, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &tight);
  const std::string message =
      message_of<InputError>([&] { write_file(file, std::string(5000, 'x')); });
  setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);
  CHECK(contains(message, "file: cannot write: File too large"));
  CHECK(contents(file) == "old");
  CHECK(std::distance(std::filesystem::directory_iterator(box.path()), {}) == 1);
}

TEST_CASE("a place that cannot be written is refused with the cause") {
  const Sandbox box;
  const auto refusal = [](const std::string& file) {
    return message_of<InputError>([&] { write_file(file, "text"); });
  };
  std::filesystem::create_symlink("loop", box.path("loop"));
  CHECK(contains(refusal(box.path("absent/file")), "its folder does not exist"));
  CHECK(contains(refusal(box.path()), "it is a folder"));
  CHECK(contains(refusal(box.path("loop")), "symbolic links"));
  CHECK(contains(message_of<InputError>([&] { make_folder(box.write("file", "") + "/folder"); }),
                 "cannot make the folder"));
}

}  // namespace
}  // namespace samsp::test
