#include "formats/load.hpp"

#include "formats/settings.hpp"
#include "formats/xml_reader.hpp"
#include "model/validate.hpp"

namespace samsp {

Instance load_instance(const std::filesystem::path& file, const LoadOptions& options) {
  References references;
  Instance instance = read_xml_instance(file, options, references);
  if (instance.name.empty()) instance.name = file.stem().string();
  apply_settings(instance, options.settings);
  validate_size(instance);
  return instance;
}

}  // namespace samsp
