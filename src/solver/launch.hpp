// Starts a program, with no shell between.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace samsp {

/// `prepare` runs in the child, which shares this process's memory until the exec, so it may only
/// make system calls. The caller must reap the child. Throws `SolverError`.
pid_t launch(const std::filesystem::path& program, const std::vector<std::string>& arguments,
             const std::function<void()>& prepare);

}  // namespace samsp
