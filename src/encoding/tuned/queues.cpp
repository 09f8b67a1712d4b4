#include "encoding/tuned/families.hpp"
namespace samsp {
void write_queues(Timeline&) {}
}  // namespace samsp
