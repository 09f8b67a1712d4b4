#include "tools/certify/folder.hpp"

#include <fmt/format.h>
#include <cmath>

#include "formats/json_text.hpp"
#include "model/limits.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

namespace fs = std::filesystem;
using FolderJson = nlohmann::ordered_json;
using certificate::Counting;
using certificate::Moments;

constexpr int certificate_version = 1;

void add_argument(FolderJson& json, const std::optional<certificate::Argument>& argument) {
  if (!argument) return json.update({{"by", "search"}});
  if (const auto* counting = std::get_if<Counting>(&*argument))
    json.update({{"by", "counting"},
                 {"multipliers", counting->multipliers},
                 {"from", counting->from},
                 {"until", counting->until}});
  else if (const auto* moments = std::get_if<Moments>(&*argument))
    json.update({{"by", "moments"},
                 {"from", moments->from},
                 {"until", moments->until},
                 {"budgets", moments->budgets}});
  else
    json.update({{"by", "starts"},
                 {"multipliers", std::get<certificate::Starts>(*argument).below.multipliers}});
}

class CertificateReader {
 public:
  explicit CertificateReader(const fs::path& file) : origin_{file.string()} {}

  Certificate read(const FolderJson& json) const {
    if (json.at("version") != certificate_version)
      throw InputError(origin_, "this program reads only version 1 of a certificate");
    Certificate read{goal(json.at("objective")), {}, json.at("keep_order"), json.at("solvers")};
    if (!json.at("now").is_null()) read.now = integer(json, "now", limits::time);
    for (const FolderJson& each : json.at("bounds")) {
      CertifiedBound& bound =
          read.bounds.emplace_back(CertifiedBound{{}, argument(each), each.at("seconds")});
      if (!each.at("bound").is_null()) bound.bound = integer(each, "bound", limits::value);
    }
    if (read.bounds.empty() || read.bounds.size() > read.goal.criteria.size() ||
        (read.bounds.size() > 1 && !(read.bounds[0].bound && read.bounds[1].bound)))
      throw InputError(
          origin_, "'bounds' must have a bound for the objective, and perhaps one for a second");
    return read;
  }

 private:
  Goal goal(const std::string& text) const {
    try {
      return parse_goal(text);
    } catch (const InputError& error) {
      throw InputError(origin_, error.what());
    }
  }

  std::int64_t integer(const FolderJson& json, const std::string& key, std::int64_t most) const {
    const FolderJson& value = json.at(key);
    if (value.is_number_unsigned() &&
        value.get<std::uint64_t>() <= static_cast<std::uint64_t>(most))
      return value;
    throw InputError(origin_,
                     fmt::format("{} must be an integer from 0 to {}", in_quotes(key), most));
  }

  std::optional<certificate::Argument> argument(const FolderJson& json) const {
    const std::string by = json.at("by");
    if (by == "search") return std::nullopt;
    if (by == "moments")
      return Moments{integer(json, "from", limits::value), integer(json, "until", limits::value),
                     json.at("budgets")};
    if (by != "counting" && by != "starts")
      throw InputError(origin_,
                       "'by' is counting, moments, starts or search, not " + in_quotes(by));
    Counting counting;
    for (const auto& each : json.at("multipliers").items())
      counting.multipliers[each.key()] =
          integer(json.at("multipliers"), each.key(), limits::amount);
    if (by == "starts") return certificate::Starts{counting};
    counting.from = integer(json, "from", limits::value);
    counting.until = integer(json, "until", limits::value);
    return counting;
  }

  Origin origin_;
};

}  // namespace

void prepare_certificate_folder(const fs::path& folder, const Instance& instance) {
  if ((instance.now || instance.keeps_order) &&
      read_file(instance.plan_file, limits::result_bytes).empty())
    throw InputError(
        "--certificate keeps a copy of the plan, so --from needs a file and not a pipe");
  std::optional<Certificate> earlier;
  std::error_code unknown;
  try {
    earlier = read_certificate(folder);
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): then nothing there is ours.
  }
  for (const std::string name : {"certificate.json", "result.json", "plan.json"}) {
    if (!fs::exists(folder / name, unknown)) continue;
    for (const std::string& input : instance.files) {
      if (fs::equivalent(input, folder / name, unknown))
        throw InputError("--certificate would overwrite the input " + in_quotes(input));
    }
    if (!earlier ||
        (name == "plan.json" && !earlier->has_plan() && (instance.now || instance.keeps_order)))
      throw InputError(
          fmt::format("--certificate: {} is no part of a certificate, and would be lost",
                      in_quotes((folder / name).string())));
  }
  make_folder(folder);
  check_writable(folder / "certificate.json");
}

void save_certified_result(const fs::path& folder, const Instance& instance, const Result& result) {
  const Certificate bare{instance.goal, instance.now, instance.keeps_order, {}, {{0, Counting()}}};
  // The earlier certificate's plan goes with it.
  if (std::error_code unknown;
      fs::exists(folder / "certificate.json", unknown) && read_certificate(folder).has_plan())
    fs::remove(folder / "plan.json", unknown);
  save_certificate(folder, bare);
  if (bare.has_plan())
    write_file(folder / "plan.json", read_file(instance.plan_file, limits::result_bytes));
  write_file(folder / "result.json", json_text(result_json(instance, result)));
}

void save_certificate(const fs::path& folder, const Certificate& certificate) {
  FolderJson json{{"version", certificate_version},
                  {"objective", certificate.goal.text()},
                  {"now", or_null(certificate.now)},
                  {"keep_order", certificate.keeps_order},
                  {"solvers", certificate.solvers}};
  for (const auto& [bound, argument, seconds] : certificate.bounds) {
    FolderJson& each = json["bounds"].emplace_back(FolderJson{{"bound", or_null(bound)}});
    add_argument(each, argument);
    each["seconds"] = std::ceil(seconds * 100) / 100;
  }
  write_file(folder / "certificate.json", json_text(json));
}

Certificate read_certificate(const fs::path& folder) {
  const fs::path file = folder / "certificate.json";
  const std::string text = read_file(file, limits::certificate_bytes);
  try {
    const auto is_shallow = [](int depth, auto, auto&) { return depth < limits::json_depth; };
    return CertificateReader(file).read(FolderJson::parse(text, is_shallow));
  } catch (const FolderJson::parse_error& error) {
    throw InputError({file.string(), line_at(text, std::min(error.byte, text.size()))},
                     "the certificate is damaged: this is no valid JSON");
  } catch (const FolderJson::exception& error) {
    const std::string_view cause = error.what();
    throw InputError({file.string()}, "the certificate is damaged: " +
                                          printable(cause.substr(cause.find("] ") + 2)));
  }
}

Instance asked_in(Instance instance, const Certificate& certificate, int index) {
  instance.goal = {{certificate.goal.criteria[index]}};
  if (index > 0)
    instance.goal.cap = {certificate.goal.first(), certificate.bounds[0].bound.value()};
  return instance;
}

}  // namespace samsp
