#include "cli/sweep_options.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>

#include "report/wording.hpp"
#include "support/text.hpp"
#include "tools/sweep/sweep_report.hpp"

namespace samsp::cli {
namespace {

constexpr const char* erase_line = "\r\033[K";

void draw_sweep_bar(int ended, int total) {
  constexpr int width = 30;
  const int filled = width * ended / total;
  const std::string bar = fmt::format("[{}{}] {} of {} runs", std::string(filled, '#'),
                                      std::string(width - filled, '.'), ended, total);
  std::fputs((erase_line + (ended < total && interruption() == 0 ? bar : "")).c_str(), stderr);
}

void say_run_ended(const SweepRun& run, int ended, int total) {
  std::string outcome = run.status();
  if (run.result) {
    outcome = verdict_text(run.instance, *run.result) +
              (run.resumed ? " (stored)" : fmt::format(" ({:.2f} s)", run.result->seconds));
  }
  say(printable(fmt::format("[{}/{}] {}: {}", ended, total, combination_text(run.set), outcome)));
}

}  // namespace

Options sweep_options() {
  const Option folder{"output,o", "DIR",
                      "Store each result here as it ends, and resume from here. A name such as "
                      "x.csv gets the table instead"};
  const Option budget{
      "budget", "SECONDS",
      "Wall time for all runs together. It goes to those that may still be best. Default: none"};
  Options options = joined({instance_options(),
                            plan_options(),
                            {objective_option(), cycle_option(), budget, folder, quiet_option()},
                            solve_options()});
  for (Option& option : options) {
    if (option.name == "time-limit") option.help = "Wall time for each run. Default: none";
  }
  return options;
}

SweepOptions read_sweep_options(const Arguments& arguments) {
  const api::Options options = read_options(arguments);
  return {.solve = solve_options_of(options),
          .time_limit = options.time_limit,
          .memory_limit = options.memory_limit,
          .budget = arguments.seconds("budget"),
          .folder = output_folder(arguments)};
}

SweepListener sweep_progress(const Arguments& arguments) {
  const bool quiet = arguments.has("quiet");
  const bool bar = !quiet && isatty(STDERR_FILENO) != 0;
  SweepListener listener;
  listener.note = [bar](const std::string& text) {
    if (bar) std::fputs(erase_line, stderr);
    note(text);
  };
  if (bar) {
    listener.began = [](int total) { draw_sweep_bar(0, total); };
    listener.ended = [](const SweepRun&, int ended, int total) { draw_sweep_bar(ended, total); };
  } else if (!quiet) {
    listener.ended = say_run_ended;
  }
  return listener;
}

Option sweep_page_option() { return {"report", "PAGE.html", "Also write a page with charts"}; }

TableTexts sweep_texts(const Sweep& sweep) {
  return {[&] { return sweep_text(sweep); }, [&] { return sweep_csv(sweep); },
          [&] { return sweep_json_text(sweep); }, [&] { return sweep_page(sweep); }};
}

int sweep_status(const Sweep& sweep) {
  sweep.throw_any_failure();
  return sweep.answered() ? exit_status::answer : exit_status::no_answer;
}

}  // namespace samsp::cli
