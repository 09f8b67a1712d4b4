// The scripts under some paths, as people keep them.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "formula/script.hpp"

namespace samsp {

struct ScriptFiles {
  /// Those that are named, and in folders those that end in `.smt2` or `.smt`, perhaps compressed.
  std::vector<std::string> scripts;
  std::vector<std::string> others;
};

/// It passes over the files and folders that are samsp's `own`. Throws `InputError`, also
/// if there is no script.
ScriptFiles files_under(const std::vector<std::filesystem::path>& paths,
                        const std::vector<std::filesystem::path>& own = {});

/// Unpacks `.gz`, `.bz2`, `.xz` and `.zst`. Throws `InputError` unless it is a script with a check.
Script script_in(const std::string& file);

}  // namespace samsp
