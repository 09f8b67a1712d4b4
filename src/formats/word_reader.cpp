#include "formats/word_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "support/text.hpp"

namespace samsp {
namespace {

std::size_t leading_space(std::string_view text) {
  constexpr std::string_view no_break_space = "\u00A0";
  if (text[0] == ' ' || (text[0] >= '\t' && text[0] <= '\r')) return 1;
  return text.starts_with(no_break_space) ? no_break_space.size() : 0;
}

bool stands_alone(char c) { return c == '[' || c == ']' || c == ':'; }

}  // namespace

WordReader::WordReader(std::string_view text, std::string file)
    : rest_(text), last_{std::move(file), 0} {
  advance();
  if (at_end()) throw error("the file is empty");
}

void WordReader::advance() {
  while (!rest_.empty()) {
    const std::size_t skipped =
        rest_[0] == '#' ? std::min(rest_.find('\n'), rest_.size()) : leading_space(rest_);
    if (skipped == 0) break;
    if (rest_[0] == '\n') ++next_line_;
    rest_.remove_prefix(skipped);
  }
  std::size_t length = std::min<std::size_t>(rest_.size(), 1);
  while (length < rest_.size() && !stands_alone(rest_[0]) && !stands_alone(rest_[length]) &&
         rest_[length] != '#' && leading_space(rest_.substr(length)) == 0) {
    ++length;
  }
  next_ = rest_.substr(0, length);
  rest_.remove_prefix(length);
}

std::string_view WordReader::peek_line() const {
  return {next_.data(), next_.size() + std::min(rest_.find('\n'), rest_.size())};
}

int WordReader::words_on_next_line() const {
  WordReader ahead = *this;
  int count = 0;
  for (; !ahead.at_end() && ahead.next_line_ == next_line_; ++count) ahead.take();
  return count;
}

std::string_view WordReader::take() {
  if (at_end()) throw error("the file ends too soon; is it truncated?");
  const std::string_view word = next_;
  last_.line = next_line_;
  advance();
  return word;
}

void WordReader::skip_line() {
  rest_.remove_prefix(peek_line().size() - next_.size());
  take();
}

void WordReader::expect(std::string_view word) {
  const std::string_view found = take();
  if (found != word) throw error(fmt::format("expected '{}', not {}", word, in_quotes(found)));
}

std::int64_t WordReader::integer(std::string_view what, IntegerRange range) {
  if (at_end()) throw error(fmt::format("the file ends before {}; is it truncated?", what));
  // A 0 cannot be the beginning of a number with more digits.
  ends_within_number_ = rest_.empty() && next_ != "0";
  const std::string_view word = take();
  // Most words are plain and right, and there may be millions: they are spared the message's cost.
  std::int64_t value = 0;
  const auto [end, failed] = std::from_chars(word.data(), word.data() + word.size(), value);
  const bool plain = failed == std::errc() && end == word.data() + word.size();
  if (plain && value >= range.least && value <= range.most) return value;
  try {
    return parse_integer(word, range, what, {});
  } catch (const InputError& fault) {
    throw error(fault.what());
  }
}

void WordReader::begin_record(std::string name) {
  record_ = std::move(name);
  record_line_ = next_line_;
}

void WordReader::end_record() {
  if (line_goes_on()) {
    throw error("a number is missing, or " + in_quotes(trimmed(peek_line())) + " is extra");
  }
  record_.clear();
}

void WordReader::end_file() {
  if (at_end()) return;
  const std::string line = in_quotes(trimmed(peek_line()));
  take();
  throw error("the instance is complete, but the file goes on with " + line);
}

InputError WordReader::error(const std::string& cause) const {
  if (record_.empty()) return {last_, cause};
  if (record_line_ >= last_.line) return {last_, record_ + ": " + cause};
  return {last_, fmt::format("{}, from line {}: {}", record_, record_line_, cause)};
}

}  // namespace samsp
