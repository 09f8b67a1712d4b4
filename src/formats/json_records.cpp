#include "formats/json_records.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <istream>
#include <nlohmann/json.hpp>

#include "formats/json_stream.hpp"
#include "model/validate.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

using FieldKind = JsonField::Kind;

class JsonRecordParser : public nlohmann::json_sax<nlohmann::json> {
 public:
  JsonRecordParser(std::string_view text, const std::string& file, const JsonListReaders& readers)
      : buffer_(text, file), readers_(readers), outer_{{file, 0}} {}

  JsonRecord parse() {
    std::istream stream(&buffer_);
    nlohmann::json::sax_parse(stream, this, nlohmann::json::input_format_t::json, true,
                              /*ignore_comments=*/true);
    return std::move(outer_);
  }

  bool null() override { return value(FieldKind::null); }
  bool boolean(bool truth) override { return value(FieldKind::other, truth ? "true" : ""); }
  bool binary(binary_t& /*value*/) override { return value(FieldKind::other); }
  bool string(string_t& text) override { return value(FieldKind::string, std::move(text)); }
  bool number_integer(number_integer_t number) override {
    return value(FieldKind::number, std::to_string(number));
  }
  bool number_unsigned(number_unsigned_t number) override {
    return value(FieldKind::number, std::to_string(number));
  }
  bool number_float(number_float_t number, const string_t& text) override {
    // In JSON, 1e3 and 1.000 mean one thing only.
    const bool whole = number == std::trunc(number) && std::abs(number) < 1e15;
    return value(FieldKind::number, whole ? fmt::format("{:.0f}", number) : text);
  }

  bool key(string_t& name) override {
    buffer_.note_progress();
    key_ = std::move(name);
    return true;
  }
  bool start_object(std::size_t /*size*/) override {
    if (depth_ == in_list && reader_ != nullptr) {
      inner_ = {here()};
    } else if (depth_ > 0) {
      value(FieldKind::other);
    }
    if (depth_ == in_outer || (depth_ == in_record && reader_ != nullptr)) {
      object_ = &(depth_ == in_outer ? outer_ : inner_).numbers[key_];
      object_depth_ = depth_ + 1;
    }
    return descend();
  }
  bool end_object() override {
    if (depth_ == object_depth_) object_ = nullptr;
    if (--depth_ == in_list && reader_ != nullptr) (*reader_)(inner_);
    return true;
  }
  bool start_array(std::size_t /*size*/) override {
    value(FieldKind::list);
    if (depth_ == in_outer && readers_.contains(key_)) reader_ = &readers_.at(key_);
    return descend();
  }
  bool end_array() override {
    if (--depth_ == in_outer) reader_ = nullptr;
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    std::string_view cause = error.what();
    cause = cause.substr(0, cause.find("; last read"));
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string::npos ? dash + 3 : cause.find("] ") + 2);
    throw InputError(here(), "not valid JSON: " + printable(cause.substr(0, 200)));
  }

 private:
  static constexpr int in_outer = 1;
  static constexpr int in_list = 2;
  static constexpr int in_record = 3;

  Origin here() { return {outer_.origin.file, buffer_.line()}; }

  bool descend() {
    require_within_limit(++depth_, limits::json_depth, "levels of nesting", here());
    return true;
  }

  bool value(FieldKind kind, std::string text = {}) {
    if (kind == FieldKind::string || kind == FieldKind::number) buffer_.note_progress();
    if (depth_ == 0) throw InputError(here(), "expected a JSON object, in braces");
    if (depth_ == in_list && reader_ != nullptr) {
      throw InputError(here(), "each entry of this list must be an object, in braces");
    }
    // Within an entry, what is no number counts as 0, so that it is not passed over.
    if (depth_ == object_depth_ && object_ != nullptr &&
        (kind == FieldKind::number || depth_ > in_record) &&
        count_of(*object_) < limits::definitions)
      (*object_)[key_] = std::strtoll(text.c_str(), nullptr, 10);
    if (depth_ != in_outer && (depth_ != in_record || reader_ == nullptr)) return true;
    if (depth_ == in_outer && readers_.contains(key_) && kind != FieldKind::list &&
        kind != FieldKind::null) {
      throw InputError(here(), in_quotes(key_) + " must be a list, in brackets");
    }
    auto& fields = (depth_ == in_outer ? outer_ : inner_).fields;
    if (!fields.emplace(key_, JsonField{kind, std::move(text), buffer_.line()}).second) {
      throw InputError(here(), "duplicate key " + in_quotes(key_));
    }
    require_within_limit(count_of(fields), limits::definitions, "keys in one object", here());
    return true;
  }

  JsonStream buffer_;
  const JsonListReaders& readers_;
  const JsonListReaders::mapped_type* reader_ = nullptr;
  JsonRecord outer_;
  JsonRecord inner_;
  std::map<std::string, std::int64_t>* object_ = nullptr;
  int object_depth_ = 0;
  std::string key_;
  int depth_ = 0;
};

}  // namespace

std::optional<std::string> JsonRecord::text(const std::string& key) const {
  const auto field = fields.find(key);
  if (field == fields.end() || field->second.kind == FieldKind::null) return std::nullopt;
  if (field->second.kind != FieldKind::string && field->second.kind != FieldKind::number) {
    throw InputError(origin_of(key), in_quotes(key) + " must be a string or a number");
  }
  return field->second.text;
}

std::optional<std::int64_t> JsonRecord::integer(const std::string& key, IntegerRange range) const {
  const std::optional<std::string> number = text(key);
  if (!number) return std::nullopt;
  return parse_integer(*number, range, key, origin_of(key));
}

bool JsonRecord::is_true(const std::string& key) const {
  return fields.contains(key) && fields.at(key).text == "true";
}

bool JsonRecord::is_number(const std::string& key) const {
  return fields.contains(key) && fields.at(key).kind == FieldKind::number;
}

std::optional<double> JsonRecord::seconds(const std::string& key) const {
  const std::optional<std::string> field = text(key);
  if (!field) return std::nullopt;
  const std::string_view number = trimmed(*field);
  const char* end = number.data() + number.size();
  double value = -1;
  if (std::from_chars(number.data(), end, value).ptr != end || !std::isfinite(value) || value < 0) {
    throw InputError(origin_of(key), key + ": " + in_quotes(number) + " is no number of seconds");
  }
  return value;
}

const JsonField& JsonRecord::require(const std::string& key) const {
  const auto field = fields.find(key);
  if (field != fields.end() && field->second.kind != FieldKind::null) return field->second;
  for (const auto& [other, value] : fields) {
    if (other != key && !did_you_mean(other, {key}).empty()) {
      throw InputError(origin_of(other),
                       "unknown key " + in_quotes(other) + did_you_mean(other, {key}));
    }
  }
  throw InputError(origin, in_quotes(key) + " is missing or null");
}

JsonRecord read_json_records(std::string_view text, const std::string& file,
                             const JsonListReaders& readers) {
  if (trimmed(text).empty()) throw InputError({file, 0}, "the file is empty");
  return JsonRecordParser(text, file, readers).parse();
}

}  // namespace samsp
