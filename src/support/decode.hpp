// Text files as people save them, turned into one form.
#pragma once

#include <string>
#include <string_view>

namespace samsp {

/// From UTF-8, UTF-16 with its byte-order mark, or else the `code_page`: well-formed UTF-8 with LF
/// line ends and no mark. Throws `InputError` at the line of `file` where the bytes are no text.
std::string decode_text(std::string_view bytes, const std::string& file,
                        const std::string& code_page = "windows-1252");

}  // namespace samsp
