#include "cli/failure.hpp"

#include <fmt/format.h>

#include <new>

#include "cli/command.hpp"
#include "cli/output.hpp"
#include "support/budget.hpp"
#include "support/errors.hpp"

namespace samsp::cli {
namespace {

int fail_with(int status, const std::string& message) {
  say("samsp: " + message, {{"error", message}});
  return status;
}

int status_after(const std::function<int()>& work) {
  try {
    return work();
  } catch (const InputError& error) {
    return fail_with(exit_status::bad_input, error.what());
  } catch (const SolverError& error) {
    return fail_with(exit_status::solver_failed, error.what());
  } catch (const api::InputError& error) {
    return fail_with(exit_status::bad_input, error.what());
  } catch (const api::SolverError& error) {
    return fail_with(exit_status::solver_failed, error.what());
  } catch (const Stopped& stop) {
    return fail_with(exit_status::no_answer, fmt::format("stopped: {}", stop.what()));
  } catch (const std::bad_alloc&) {
    return fail_with(exit_status::no_answer, "stopped: out of memory");
  } catch (const std::exception& error) {
    return fail_with(exit_status::internal_error, fmt::format("internal error: {}", error.what()));
  }
}

}  // namespace

int exit_status_of(const std::function<int()>& work) {
  const int status = status_after(work);
  return interruption() != 0 ? 128 + interruption() : status;
}

}  // namespace samsp::cli
