// Reads a text format word by word. Spaces, tabs and line breaks part words, `[`, `]` and `:` are
// words of their own, and `#` begins a comment.
#pragma once

#include <string>
#include <string_view>

#include "formats/integer.hpp"

namespace samsp {

/// Every method that can fail throws an `InputError` at the line of the word at fault.
class WordReader {
 public:
  /// `text` is as `decode_text` gives it, and outlives the reader.
  WordReader(std::string_view text, std::string file);

  bool at_end() const { return next_.empty(); }
  /// Whether the next word stands on the line of the last one.
  bool line_goes_on() const { return !at_end() && next_line_ == last_.line; }
  /// Whether the file ends in a number that may have lost digits: not even a line break follows.
  bool ends_within_number() const { return ends_within_number_; }
  std::string_view peek() const { return next_; }
  /// From the next word to the end of its line.
  std::string_view peek_line() const;
  int words_on_next_line() const;
  /// Of the last word that was taken.
  const Origin& origin() const { return last_; }

  std::string_view take();
  void skip_line();
  void expect(std::string_view word);
  std::int64_t integer(std::string_view what, IntegerRange range);

  /// A record, such as "job 3", may run over several lines, but it ends where a line ends. That
  /// catches a missing or extra number where it is, before it shifts all later ones.
  void begin_record(std::string name);
  void end_record();
  void end_file();

  InputError error(const std::string& cause) const;

 private:
  void advance();

  std::string_view rest_;
  std::string_view next_;
  int next_line_ = 1;
  bool ends_within_number_ = false;
  Origin last_;
  std::string record_;
  int record_line_ = 0;
};

}  // namespace samsp
