// The program, run in a folder of its own that holds the files of tests/cases/defaults.
#pragma once

#include <doctest/doctest.h>

#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>

#include "harness/sandbox.hpp"

namespace samsp::test {

/// `first.xml` and `immunoassay.xml` are there too.
struct Desk {
  explicit Desk(const std::string& cases = "defaults") {
    std::filesystem::copy(source_path("tests/cases/" + cases), box.path(),
                          std::filesystem::copy_options::recursive);
    for (const char* name : {"first.xml", "immunoassay.xml"})
      std::filesystem::copy(source_path("instances") / name, box.path());
  }

  /// The line goes to a shell, in which `samsp` is the program.
  Run shell(const std::string& line) const {
    return run_shell("cd " + shell_quoted(box.path()) + " && samsp() { " +
                     shell_quoted(SAMSP_PROGRAM) + " \"$@\"; } && " + line);
  }
  Run run(const std::string& words) const { return shell("samsp " + words); }

  nlohmann::json json(const std::string& words) const {
    const Run done = run(words + " --json");
    REQUIRE_MESSAGE(done.out.starts_with('{'), words, "\n", done.err);
    return nlohmann::json::parse(done.out);
  }

  /// The message of an input error, or else what happened instead.
  std::string refusal(const std::string& words) const {
    const Run done = run(words);
    return done.status == 2 ? done.err : "exit status " + std::to_string(done.status);
  }

  Sandbox box;
};

}  // namespace samsp::test
