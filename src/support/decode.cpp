#include "support/decode.hpp"

#include <iconv.h>
#include <magic.h>

#include <algorithm>
#include <memory>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

/// As iconv calls it. libmagic goes by rules and not by statistics, so it is right on a tiny file.
std::string encoding_of(std::string bytes, const std::string& code_page) {
  // A barcode's separators, or a final Ctrl-Z, would make it say "binary".
  std::ranges::replace_if(
      bytes, [](unsigned char each) { return each != 0 && std::iscntrl(each) != 0; }, ' ');
  const std::unique_ptr<magic_set, decltype(&magic_close)> magic(
      magic_open(MAGIC_MIME_ENCODING | MAGIC_NO_CHECK_JSON), magic_close);
  const std::size_t whole = bytes.size();
  magic_setparam(magic.get(), MAGIC_PARAM_ENCODING_MAX, &whole);
  magic_load(magic.get(), "/dev/null");
  const char* found = magic_buffer(magic.get(), bytes.data(), whole);
  const std::string name = found == nullptr ? "" : found;
  return name.starts_with("utf-") ? name : name == "binary" ? "utf-8" : code_page;
}

}  // namespace

std::string decode_text(std::string_view bytes, const std::string& file,
                        const std::string& code_page) {
  const std::unique_ptr<void, decltype(&iconv_close)> converter(
      iconv_open("utf-8", encoding_of(std::string(bytes), code_page).c_str()), iconv_close);
  std::string text(3 * bytes.size(), '\0');
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it.
  char* out = text.data();
  std::size_t left = bytes.size();
  std::size_t room = text.size();
  iconv(converter.get(), &in, &left, &out, &room);
  text.resize(text.size() - room);
  text = replaced(replaced(replaced(text, "\r\n", "\n"), "\r", "\n"), "\uFEFF", "");
  // DOS ends a file with Ctrl-Z, and some programs with a NUL.
  text.erase(text.find_last_not_of(std::string_view("\x1A\0", 2)) + 1);
  if (left > 0 || text.find('\0') != std::string::npos)
    throw InputError({file, line_at(text, text.find('\0'))},
                     "this is not a text file; unpack it if it is compressed, or save it as UTF-8");
  return text;
}

}  // namespace samsp
