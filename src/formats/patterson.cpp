// The numbers of jobs, resources and perhaps stocks; the capacities; then a record per job.
#include "formats/job_reader.hpp"
#include "formats/text_formats.hpp"

namespace samsp {

Instance read_patterson(WordReader& words) {
  if (words.words_on_next_line() == 1) {
    WordReader ahead = words;
    ahead.take();
    if (ahead.words_on_next_line() == 1)
      throw ahead.error(
          "one number to a line, as in a multi-project file of MPLIB; that format is not read");
  }
  words.begin_record("the header");
  ProjectShape shape{.jobs = read_job_count(words, 2),
                     .resources = read_resource_count(words, "the number of resources")};
  if (words.line_goes_on()) shape.stocks = read_resource_count(words, "the number of stocks");
  words.end_record();

  JobReader jobs(words, shape);
  jobs.read_capacities();
  for (int job = shape.first_job; job <= shape.last_job(); ++job) {
    words.begin_record("job " + std::to_string(job));
    jobs.read_demands(job);
    jobs.read_precedences(job);
    words.end_record();
  }
  words.end_file();
  return std::move(jobs).finish();
}

}  // namespace samsp
