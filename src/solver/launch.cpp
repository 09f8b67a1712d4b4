// The one file that uses Boost.Process, and only to start the child: its waiting oversleeps and
// leaves zombies, and its pipes leak into siblings.
#include "solver/launch.hpp"

// Boost hides vfork on current systems. A fork costs time in proportion to the memory in use, and
// then a page fault for each page that any thread writes.
#define BOOST_POSIX_HAS_VFORK 1

#include <fmt/format.h>
#include <sys/wait.h>

#include <boost/version.hpp>
#if BOOST_VERSION >= 108600
#include <boost/process/v1/args.hpp>
#include <boost/process/v1/child.hpp>
#include <boost/process/v1/error.hpp>
#include <boost/process/v1/exe.hpp>
#include <boost/process/v1/extend.hpp>
namespace boost_process = boost::process::v1;
#else
#include <boost/process/args.hpp>
#include <boost/process/child.hpp>
#include <boost/process/error.hpp>
#include <boost/process/exe.hpp>
#include <boost/process/extend.hpp>
namespace boost_process = boost::process;
#endif

#include "support/errors.hpp"
#include "support/text.hpp"

namespace samsp {

pid_t launch(const std::filesystem::path& program, const std::vector<std::string>& arguments,
             const std::function<void()>& prepare) {
  namespace hook = boost_process::extend;
  std::error_code failure;
  const auto record = [&](auto&, const std::error_code& error) { failure = error; };
  boost_process::child child(boost_process::exe = program.string(), boost_process::args = arguments,
                             boost_process::posix::use_vfork, boost_process::ignore_error,
                             hook::on_exec_setup([&](auto&) { prepare(); }),
                             hook::on_fork_error(record), hook::on_exec_error(record));
  child.detach();
  if (!failure) return child.id();
  if (child.valid()) waitpid(child.id(), nullptr, 0);
  throw SolverError(fmt::format("cannot start the solver {}: {}", printable(program.string()),
                                failure.message()));
}

}  // namespace samsp
