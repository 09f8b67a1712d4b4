// The ways in which the library fails. The command line maps each to an exit status.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>

namespace samsp {

/// Where something stands in a user's file. Line 0 means the file as a whole.
struct Origin {
  std::string file;
  int line = 0;

  std::string text() const { return line > 0 ? file + ":" + std::to_string(line) : file; }
};

/// Takes a line for the user. Where one is passed, it may be left empty.
using Note = std::function<void(const std::string&)>;

/// Bad usage, bad input, or an output that cannot be written.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  InputError(const Origin& origin, const std::string& cause)
      : std::runtime_error(origin.file.empty() ? cause : origin.text() + ": " + cause) {}
};

/// The disk is full, or a quota or a limit on the size of files is reached.
class OutOfSpace : public InputError {
 public:
  using InputError::InputError;
};

/// A solver is missing, failed, or gave a wrong model.
class SolverError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A solver crashed, or printed what is no answer. It has said nothing false.
class SolverFailure : public SolverError {
 public:
  using SolverError::SolverError;
};

/// A solver ran out of memory, which is no fault of its own.
class SolverOutOfMemory : public SolverFailure {
 public:
  using SolverFailure::SolverFailure;
};

/// Unwinds work whose budget has run out. See `Budget::check`.
class Stopped : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace samsp
