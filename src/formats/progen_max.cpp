// A header; a table of successors with their lags from start to start; a table of durations and
// demands; the capacities. Jobs count from 0, and a maximum lag is a negative one that leads back.
#include "formats/job_reader.hpp"
#include "formats/text_formats.hpp"

namespace samsp {

Instance read_progen_max(WordReader& words) {
  words.begin_record("the header");
  const ProjectShape shape{.first_job = 0,
                           .jobs = read_job_count(words, 0),
                           .resources = read_resource_count(words, "the number of resources")};
  for (const char* kind : {"non-renewable", "doubly constrained"}) {
    if (words.line_goes_on()) refuse_resources(words, kind);
  }
  if (words.line_goes_on()) {
    throw words.error("more than four numbers; variants with deadlines or costs are not supported");
  }
  words.end_record();

  JobReader jobs(words, shape);
  jobs.read_table([&](int job) {
    for (const int successor : jobs.read_successors()) {
      words.expect("[");
      jobs.add_lag(job, successor, words.integer("a lag", range_of::lag), false);
      words.expect("]");
    }
  });
  jobs.read_table([&](int job) { jobs.read_demands(job); });
  jobs.read_capacities();
  words.end_file();
  return std::move(jobs).finish();
}

}  // namespace samsp
