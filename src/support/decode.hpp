// Text files as people save them, turned into one form.
#pragma once

#include <string>
#include <string_view>

namespace samsp {

/// Well-formed UTF-8 with LF line ends, and with no byte-order mark and no NUL.
///
/// UTF-16 and UTF-32 are known by their mark or their zero bytes. Other bytes are UTF-8 if they can
/// be, else in the encoding that an XML declaration names, else windows-1252, which covers Latin-1.
/// Throws `InputError` at the line of `file` where the bytes are no text.
std::string decode_text(std::string_view bytes, const std::string& file);

}  // namespace samsp
