#include "formats/load.hpp"

#include "formats/earlier_result.hpp"
#include "formats/settings.hpp"
#include "formats/text_formats.hpp"
#include "formats/xml_reader.hpp"
#include "model/housekeeping.hpp"
#include "model/scoring.hpp"
#include "model/validate.hpp"
#include "support/decode.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

using TextFormat = std::function<Instance(WordReader&)>;

TextFormat job_shop_named(const std::string& name) {
  return [name](WordReader& words) { return read_job_shop(words, name); };
}

Instance read_presumed_job_shop(WordReader& words) {
  try {
    return read_job_shop(words, "");
  } catch (const InputError& fault) {
    throw InputError(std::string(fault.what()) + "; if it is no job shop, name its --format");
  }
}

/// Job shops often have no extension, or `.txt`, and never a tag. A pipe can be read only once.
bool may_be_xml(const std::filesystem::path& file) {
  std::error_code unknown;
  if (!std::filesystem::is_regular_file(file, unknown) || file == "-" ||
      (file.has_extension() && lower_case(file.extension().string()) != ".txt"))
    return true;
  return read_file(file, limits::instance_bytes).find('<') != std::string::npos;
}

/// Null for XML, which is also what an unknown extension means.
TextFormat text_format_of(const std::filesystem::path& file, const std::string& format) {
  static const std::map<std::string, const char*> unread = {
      {".gz", "this is a gzip archive (.gz); unpack it first"},
      {".dzn", "this is MiniZinc data (.dzn), which is not read"}};
  if (const auto known = unread.find(lower_case(file.extension().string()));
      format.empty() && known != unread.end())
    throw InputError(Origin{file.string()}, known->second);
  static const std::map<std::string, TextFormat> by_extension = {{".sm", read_psplib},
                                                                 {".mm", read_psplib},
                                                                 {".sch", read_progen_max},
                                                                 {".rcp", read_patterson},
                                                                 {".fjs", read_flexible_job_shop},
                                                                 {".jsp", job_shop_named("")},
                                                                 {".jss", job_shop_named("")},
                                                                 {".xml", nullptr}};
  if (constexpr std::string_view named = "jsp:"; format.starts_with(named))
    return job_shop_named(format.substr(named.size()));
  const auto found =
      by_extension.find(lower_case(format.empty() ? file.extension().string() : "." + format));
  if (found != by_extension.end()) return found->second;
  if (format.empty()) return may_be_xml(file) ? nullptr : TextFormat(read_presumed_job_shop);
  throw InputError("unknown format " + in_quotes(format) +
                   "; expected xml, sm, mm, sch, rcp, fjs or jsp");
}

Instance read_text_instance(const std::filesystem::path& file, const TextFormat& read,
                            const LoadOptions& options) {
  const std::string text = decode_text(
      options.text ? *options.text : read_file(file, limits::instance_bytes), file.string());
  WordReader words(text, file.string());
  Instance instance = read(words);
  // Editors save whole files like this too, so it cannot be refused.
  if (words.ends_within_number() && options.warn) {
    options.warn(printable(words.origin().text()) +
                 ": no line break follows the last number; if the file is truncated, that number "
                 "has lost digits");
  }
  return instance;
}

}  // namespace

Instance load_instance(const std::filesystem::path& file, const LoadOptions& options,
                       References& references) {
  const TextFormat format = text_format_of(file, options.format);
  Instance instance = format != nullptr ? read_text_instance(file, format, options)
                                        : read_xml_instance(file, options, references);
  if (instance.name.empty())
    instance.name = file == "-" ? "standard input" : printable(file.stem().string());
  std::optional<ResultFile> earlier;
  if (options.from) earlier = read_result(*options.from);
  instance.time_zero = earlier ? earlier->time_zero : options.time_zero;
  if (options.orders) read_orders(*options.orders, instance, options.warn);
  apply_settings(instance, options.settings);
  instance.goal = options.goal.value_or(default_goal(instance));
  if (!options.keeps_housekeeping_rules) {
    repeat_recurring_tests(instance);
    add_refills(instance, missing_refills(instance));
  }
  validate(instance);
  if (earlier) adopt_earlier_result(instance, std::move(*earlier), options);
  return instance;
}

Instance load_instance(const std::filesystem::path& file, const LoadOptions& options) {
  References references;
  return load_instance(file, options, references);
}

}  // namespace samsp
