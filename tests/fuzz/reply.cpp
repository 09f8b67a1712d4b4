#include "formula/reply.hpp"

#include "fuzz/scratch.hpp"
#include "support/decode.hpp"

/// A live solver's reply is parsed as it is, and a saved one after decoding.
void samsp::fuzz::parse(std::string_view bytes) {
  const bool saved = bytes.size() % 2 == 0;
  parse_reply(saved ? decode_text(bytes, "reply") : std::string(bytes), "reply");
}
