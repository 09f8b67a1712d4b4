// Anyone's SMT-LIB script, in any logic.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "formula/reply.hpp"

namespace samsp {

/// As a competition would give it to a solver: without comments and `set-info`, which tell the
/// status, and with nothing that prints but the checks. Checks count from 0.
class Script {
 public:
  /// Throws `InputError`, at a line of `file`, for brackets that do not match.
  Script(std::string_view source, const std::string& file);

  /// Each command stands on the line, and in the column, that it has in the source.
  const std::string& text() const { return text_; }
  /// A command a line, with a request for the model after each of these checks, where it can be
  /// used. If it `ends_early`, that is after the last of them.
  std::string text_with_models(const std::set<int>& checks, bool ends_early = false) const;
  /// What the file says of each check.
  const std::vector<Verdict>& statuses() const { return statuses_; }
  /// It has several checks, or pushes.
  bool is_incremental() const { return is_incremental_; }
  int declarations() const;
  /// There are constants at this check, and all are integers or Booleans.
  bool has_plain_model(int check) const { return !value_request(check).empty(); }

  /// The replies to as many checks as the output answers, with the values of those `modelled`,
  /// where they can be read. `fault` is set if something else stands where a verdict should.
  std::vector<Reply> replies_in(std::string_view output, const std::set<int>& modelled,
                                std::string& fault) const;

  struct ModelCheck {
    /// False if a value is missing, or a term is beyond Booleans and integers.
    bool is_checked = false;
    /// Of the first assertion that is false, or 0.
    int broken_line = 0;
  };

  ModelCheck check_model(int check, const Values& values) const;

 private:
  /// A command that was kept.
  struct Command {
    std::string head;
    std::size_t begin = 0;
    std::size_t size = 0;
    int line = 0;
  };

  std::string_view text_of(const Command& command) const {
    return std::string_view(text_).substr(command.begin, command.size);
  }
  /// The commands that hold at a check, and then that check.
  std::vector<const Command*> scope_of(int check) const;
  std::string value_request(int check) const;

  std::string text_;
  std::vector<Command> commands_;
  std::vector<Verdict> statuses_;
  bool is_incremental_ = false;
  int options_ = options_in_a_query;
};

}  // namespace samsp
