// A header; a table of successors with their lags from start to start; a table of durations and
// demands; the capacities. Jobs count from 0, and a maximum lag is a negative one that leads back.
// With inventories, the second table has signed changes, and minima and maxima follow it.
#include "formats/job_reader.hpp"
#include "formats/text_formats.hpp"

namespace samsp {

Instance read_progen_max(WordReader& words) {
  words.begin_record("the header");
  const ProjectShape shape{.first_job = 0,
                           .jobs = read_job_count(words, 0),
                           .resources = read_resource_count(words, "the number of resources")};
  const bool short_header = !words.line_goes_on();
  for (const char* kind : {"non-renewable", "doubly constrained"}) {
    if (words.line_goes_on()) refuse_resources(words, kind);
  }
  if (words.line_goes_on())
    throw words.error("more than four numbers; variants with deadlines or costs are not supported");
  words.end_record();
  const auto one_mode = [&](int modes) {
    if (modes != 1)
      throw words.error(
          "this is multi-mode ProGen/max (MRCPSP/max), whose lags depend on the modes; it is not "
          "read");
  };
  JobReader jobs(words, shape);
  jobs.read_table([&](int job, int modes) {
    one_mode(modes);
    for (const int successor : jobs.read_successors()) {
      words.expect("[");
      jobs.add_lag(job, successor, words.integer("a lag", range_of::lag), false);
      if (words.peek() != "]" && words.line_goes_on() &&
          words.peek_line().find(']') < words.peek_line().find('['))
        one_mode(2);
      words.expect("]");
    }
  });
  // A row with inventories has no duration.
  const bool inventories = short_header && words.words_on_next_line() == shape.resources + 2;
  if (inventories) jobs.take_resources_as_stocks();
  jobs.read_table([&](int job, int mode) {
    one_mode(mode);
    inventories ? jobs.read_changes(job) : jobs.read_demands(job);
  });
  inventories ? jobs.read_stock_limits() : jobs.read_capacities();
  words.end_file();
  return std::move(jobs).finish();
}

}  // namespace samsp
