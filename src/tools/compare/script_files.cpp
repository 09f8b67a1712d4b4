#include "tools/compare/script_files.hpp"

#include <algorithm>
#include <boost/iostreams/device/array.hpp>
#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filter/lzma.hpp>
#include <boost/iostreams/filter/zstd.hpp>
#include <boost/iostreams/filtering_streambuf.hpp>
#include <set>

#include "model/limits.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samsp {
namespace {

namespace fs = std::filesystem;
namespace io = boost::iostreams;

/// False if the name is not that of a compressed file.
bool add_unpacker(io::filtering_istreambuf& chain, const fs::path& file) {
  const std::string extension = lower_case(file.extension().string());
  if (extension == ".gz") chain.push(io::gzip_decompressor());
  if (extension == ".bz2") chain.push(io::bzip2_decompressor());
  if (extension == ".xz") chain.push(io::lzma_decompressor());
  if (extension == ".zst") chain.push(io::zstd_decompressor());
  return !chain.empty();
}

bool names_script(const fs::path& file) {
  io::filtering_istreambuf chain;
  const std::string extension =
      lower_case((add_unpacker(chain, file) ? file.stem() : file).extension().string());
  return extension == ".smt2" || extension == ".smt";
}

std::string unpacked_text(const std::string& file) {
  std::string bytes = read_file(file, limits::query_bytes);
  io::filtering_istreambuf chain;
  if (!add_unpacker(chain, file)) return bytes;
  chain.push(io::array_source(bytes.data(), bytes.size()));
  std::string text;
  try {
    for (std::istreambuf_iterator<char> at(&chain), end; at != end; ++at) {
      if ((text += *at).size() > limits::query_bytes)
        throw InputError({file}, "it unpacks to more than the limit on a query");
    }
  } catch (const std::ios_base::failure&) {
    throw InputError({file}, "the compressed file is damaged or cut short");
  }
  return text;
}

}  // namespace

ScriptFiles files_under(const std::vector<fs::path>& paths, const std::vector<fs::path>& own) {
  std::set<std::string> scripts;
  std::set<std::string> others;
  for (const fs::path& path : paths) {
    std::error_code error;
    if (!fs::is_directory(path, error) && !error) scripts.insert(path.lexically_normal());
    if (fs::is_directory(path, error)) {
      for (fs::recursive_directory_iterator entry(path, error), end; !error && entry != end;
           entry.increment(error)) {
        std::error_code unknown;
        const auto is_it = [&](const fs::path& each) {
          return fs::equivalent(*entry, each, unknown);
        };
        if (std::ranges::any_of(own, is_it))
          entry.disable_recursion_pending();
        else if (!entry->is_directory(unknown) || entry->is_symlink(unknown))
          (names_script(*entry) ? scripts : others).insert(entry->path().lexically_normal());
      }
    }
    if (error) throw InputError({path.string()}, error.message());
  }
  if (scripts.empty())
    throw InputError("there is no .smt2 file under " + in_quotes(paths.at(0).string()));
  std::erase_if(others, [&](const std::string& file) { return scripts.contains(file); });
  return {{scripts.begin(), scripts.end()}, {others.begin(), others.end()}};
}

Script script_in(const std::string& file) {
  Script script(unpacked_text(file), file);
  if (script.statuses().empty()) throw InputError({file}, "the script has no check-sat");
  return script;
}

}  // namespace samsp
