#include "support/decode.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// Empty unless the text is UTF-16 or UTF-32. Without a mark, the first character is taken to be
/// ASCII, as it is in every format that we read.
std::string wide_encoding(std::string_view bytes) {
  std::string shape;
  for (const char byte : bytes.substr(0, 4)) shape += byte == '\0' ? '0' : 'x';
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || shape == "x000") return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv) || shape == "000x") return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE") || shape == "x0x0") return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || shape == "0x0x") return "UTF-16BE";
  return "";
}

/// In lower case; empty if there is none.
std::string declared_encoding(std::string_view bytes) {
  const std::string head = lower_case(trimmed(bytes).substr(0, 200));
  const std::size_t key = head.find("encoding");
  if (!head.starts_with("<?xml") || key >= head.find('>')) return "";
  const std::size_t quote = head.find_first_of("\"'", key);
  if (quote == std::string::npos) return "";
  const auto end = head.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789._-", quote + 1);
  return head.substr(quote + 1, end - quote - 1);
}

std::string with_line_feeds(std::string text) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
  return text;
}

Origin end_of_text(std::string_view text, const std::string& file) {
  return {file, line_at(with_line_feeds(std::string(text)), text.size())};
}

std::string converted_to_utf8(std::string_view bytes, const std::string& encoding,
                              const std::string& file) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError({file, 1}, "unknown encoding " + in_quotes(encoding) + "; save it as UTF-8");
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it.
  for (std::size_t left = bytes.size(); left > 0;) {
    std::array<char, 16384> chunk{};
    char* out = chunk.data();
    std::size_t room = chunk.size();
    const bool stopped = iconv(converter.get(), &in, &left, &out, &room) == SIZE_MAX;
    const bool failed = stopped && errno != E2BIG;
    text.append(chunk.data(), out);
    if (failed) {
      throw InputError(end_of_text(text, file),
                       "this is not text in " + encoding + "; save the file as UTF-8");
    }
  }
  return text;
}

struct Utf8Survey {
  std::size_t first_fault = std::string::npos;
  bool has_sequences = false;
};

Utf8Survey survey_utf8(std::string_view bytes) {
  Utf8Survey survey;
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t length = utf8_length(bytes.substr(at));
    if (length == 0) survey.first_fault = std::min(survey.first_fault, at);
    survey.has_sequences |= length > 1;
    at += std::max<std::size_t>(length, 1);
  }
  return survey;
}

std::string any_to_utf8(std::string_view bytes, const std::string& file) {
  if (const std::string wide = wide_encoding(bytes); !wide.empty()) {
    return converted_to_utf8(bytes, wide, file);
  }
  // Editors change the encoding and leave the declaration, so the bytes are asked first.
  const Utf8Survey survey = survey_utf8(bytes);
  if (survey.first_fault == std::string::npos) return std::string(bytes);
  const std::string declared = declared_encoding(bytes);
  const bool unicode = declared.empty() || declared.starts_with("utf") ||
                       declared.starts_with("ucs") || declared.ends_with("ascii");
  if (unicode && survey.has_sequences) {
    throw InputError(end_of_text(bytes.substr(0, survey.first_fault), file),
                     "the file mixes UTF-8 with another encoding; save it as UTF-8");
  }
  const bool western = unicode || declared == "iso-8859-1" || declared.ends_with("latin-1") ||
                       declared == "latin1" || declared == "ansi";
  return converted_to_utf8(bytes, western ? "windows-1252" : declared, file);
}

}  // namespace

std::string decode_text(std::string_view bytes, const std::string& file) {
  if (bytes.starts_with("\x1F\x8B") || bytes.starts_with("PK\x03\x04")) {
    throw InputError({file, 0}, "this is a compressed file; unpack it first");
  }
  std::string text = with_line_feeds(any_to_utf8(bytes, file));
  std::size_t marks = 0;
  while (text.compare(marks, utf8_mark.size(), utf8_mark) == 0) marks += utf8_mark.size();
  text.erase(0, marks);
  // DOS ends a file with Ctrl-Z, and some programs with a NUL.
  while (text.ends_with('\x1A') || text.ends_with('\0')) text.pop_back();
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    throw InputError({file, line_at(text, zero)}, "this is not a text file: it holds a zero byte");
  }
  return text;
}

}  // namespace samsp
