#include "support/text.hpp"

#include "formats/reading.hpp"
#include "support/decode.hpp"

namespace samsp::test {
namespace {

/// Each unit in the given byte order.
template <class Unit>
std::string wide_bytes(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof unit; ++i) {
      bytes += static_cast<char>(unit >> (8 * (big_endian ? sizeof unit - 1 - i : i)));
    }
  }
  return bytes;
}

TEST_CASE("printable text cannot steer a terminal") {
  CHECK(printable("試薬 \\ é") == "試薬 \\ é");
  CHECK(printable("a\n\x1B[2J\u009B\u2028") == "a\\n\\x1b[2J\\x9b\\u2028");
  CHECK(printable("\xC0\xAF\xED\xA0\x80\xE8") == "\\xc0\\xaf\\xed\\xa0\\x80\\xe8");
  CHECK(in_quotes(repeated_text("é", 201)) == "'" + repeated_text("é", 200) + "...'");
}

TEST_CASE("only a near name is suggested") {
  const std::vector<std::string> known = {"capacity", "min", "max"};
  CHECK(did_you_mean("CAPACITY", known) == "; did you mean 'capacity'?");
  CHECK(did_you_mean("mxa", known) == "; did you mean 'max'?");
  CHECK(did_you_mean("size", known).empty());
}

TEST_CASE("a template is filled once, and other braces stay") {
  CHECK(fill_template("{{a}} {{{b}}} f({{ x }}) {{", {{"a", "{{b}}"}, {"b", "2"}}, "t") ==
        "{{b}} {2} f({{ x }}) {{");
  check_refusal(
      [] {
        fill_template("\n{{nmae}}", {{"name", ""}}, "t");
      },
      "t:2: unknown placeholder 'nmae'; did you mean 'name'?");
}

TEST_CASE("every encoding decodes to UTF-8 with line feeds") {
  for (const bool big_endian : {false, true}) {
    for (const std::string& bytes : {wide_bytes<char16_t>(u"\uFEFFa\r\né𝄞\r", big_endian),
                                     wide_bytes<char32_t>(U"\uFEFFa\né𝄞\n", big_endian)}) {
      CHECK(decode_text(bytes, "f") == "a\né𝄞\n");
    }
  }
  CHECK(decode_text("\xEF\xBB\xBFé\x1A", "f") == "é");
  CHECK(decode_text("\xE9 \x80", "f") == "é €");
  for (const std::string name : {"Müller", "é", "Åse Ø", "ß", "€5 – x", "Nuño"}) {
    const std::string line = "a," + name + "\n";
    CHECK(decode_text(line, "f") == line);
    CHECK(decode_text(run_shell("printf " + shell_quoted(line) + " | iconv -f utf-8 -t cp1252").out,
                      "f") == line);
  }
  CHECK(decode_text(std::string(200'000, 'a') + "\xE9\n", "f").ends_with("aé\n"));
  const auto declared = [](const std::string& name, const std::string& bytes) {
    return load_text("a.xml", "<?xml version='1.0' encoding='" + name + "'?><instance name='" +
                                  bytes + "'/>")
        .name;
  };
  CHECK(declared("ISO-8859-1", "\x80") == "€");
  CHECK(declared("ISO-8859-1", "é") == "é");
  CHECK(declared("ISO-8859-15", "\xA4") == "€");
  CHECK(declared("UTF-8", "\xE9") == "é");
  check_refusal([&] { declared("runes", "\xE9"); }, "save it as UTF-8");
}

TEST_CASE("bytes that are no text are refused at their line") {
  check_refusal([] { decode_text(std::string("ab\n\0c", 5), "f"); }, "f:2: this is not a text");
  check_refusal([] { decode_text(wide_bytes<char16_t>(u"\uFEFFa\nb", false) + "x", "f"); },
                "f:2: this is not a text");
  check_refusal([] { decode_text(std::string("\x1F\x8B\x08\0\0\0\0\0\0\x03K", 11), "f"); },
                "compressed");
}

}  // namespace
}  // namespace samsp::test
