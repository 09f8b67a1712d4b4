// What the JSON parser reads from. The parser does not say at which line it is, and it keeps every
// byte since the last string or number, many times over if it fails. This knows the line, and
// bounds those bytes.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <streambuf>
#include <string>
#include <string_view>

#include "model/limits.hpp"
#include "support/errors.hpp"

namespace samsp {

class JsonStream : public std::streambuf {
 public:
  JsonStream(std::string_view text, std::string file)
      : counted_(text.data()), end_(text.data() + text.size()), file_(std::move(file)) {
    char* begin = const_cast<char*>(text.data());  // Only read.
    setg(begin, begin, begin);
    note_progress();
  }

  /// That of the last character read, which after a number is one of look-ahead.
  int line() {
    for (; gptr() - counted_ > 1; ++counted_) line_ += *counted_ == '\n' ? 1 : 0;
    return line_;
  }

  /// Call it after each key, string and number: it allows the next stretch to be read.
  void note_progress() {
    const auto left = static_cast<std::size_t>(end_ - gptr());
    setg(eback(), gptr(), gptr() + std::min(left, limits::json_token_bytes));
  }

 protected:
  int_type underflow() override {
    if (gptr() == end_) return traits_type::eof();
    throw InputError({file_, line()},
                     fmt::format("a value, or the space before it, is above the limit of {} MB",
                                 limits::json_token_bytes >> 20U));
  }

 private:
  const char* counted_;
  const char* end_;
  std::string file_;
  int line_ = 1;
};

}  // namespace samsp
