#include "fuzz/scratch.hpp"

#include <cstdlib>
#include <fstream>
#include <stdexcept>

#include "formats/json_text.hpp"
#include "formats/xml_writer.hpp"
#include "tools/sweep/rows.hpp"

namespace samsp::fuzz {
namespace {

struct ScratchFolder {
  ScratchFolder() : path(std::filesystem::temp_directory_path() / "samsp-fuzz-XXXXXX") {
    if (mkdtemp(path.data()) == nullptr) throw std::runtime_error("cannot make " + path);
  }
  ~ScratchFolder() { std::filesystem::remove_all(path); }

  std::string path;
};

std::string converted(const std::filesystem::path& file) {
  References references;
  const Instance instance = load_instance(file, {.include_folder = file.parent_path()}, references);
  return instance_xml(instance, references);
}

}  // namespace

std::filesystem::path scratch_file(const std::string& name, std::string_view bytes) {
  static const ScratchFolder folder;
  std::filesystem::path file = std::filesystem::path(folder.path) / name;
  std::filesystem::remove(file);  // Some file systems flush a truncated file to the disk.
  std::ofstream(file, std::ios::binary) << bytes;
  return file;
}

void load_and_convert(const std::filesystem::path& file) {
  const std::string xml = converted(file);
  try {
    if (converted(scratch_file("converted.xml", xml)) != xml) {
      throw std::logic_error("a conversion reads back as another instance");
    }
  } catch (const InputError& error) {
    throw std::logic_error(std::string("a conversion is refused: ") + error.what());
  }
}

void read_as_sheet(const std::filesystem::path& file, const std::string& time_zero,
                   const std::string& now) {
  const Note ignore = [](const std::string&) {};
  try {
    read_variation(file, {"s", {{"hot", 2}, {"arm", 1}}}, ignore);
  } catch (const InputError&) {
    // It may still be a sheet of orders.
  }
  const nlohmann::ordered_json entry{
      {"type", "sodium"}, {"copy", 1}, {"activity", "dip"}, {"start", 0}, {"sample", "A"}};
  const std::string earlier = json_text({{"origin", time_zero}, {"schedule", {entry}}});
  // The head of the input also chooses the options.
  OrderOptions orders{.file = file, .skips_unknown = now.size() % 2 == 1};
  if (now.find('=') != std::string::npos) orders.conditions = {now};
  if (time_zero.size() % 2 == 1) orders.dates.zone = "Europe/Berlin";
  load_instance(SAMSP_TESTS "/cases/day/bench.xml", {.warn = ignore,
                                                     .from = scratch_file("earlier.json", earlier),
                                                     .now = now,
                                                     .orders = orders});
}

}  // namespace samsp::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    samsp::fuzz::parse({reinterpret_cast<const char*>(data), size});
  } catch (const samsp::InputError&) {
    return 0;
  }
  return 0;
}
