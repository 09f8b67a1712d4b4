#include "encoding/glossary.hpp"

namespace samsp {

const std::map<std::string_view, std::string_view>& symbol_meanings() {
  static const std::map<std::string_view, std::string_view> meanings{
      {"start", "start.A: when activity A starts. A is written type.copy.activity."},
      {"end", "end.A: when A ends, in the mode that it takes."},
      {"origin", "origin: time 0."},
      {"makespan", "makespan: when the schedule ends."},
      {"by", "by.A.T: A has started by time T. A is written type.copy.activity."},
      {"mode", "mode.A.M: A, and all that same-mode ties to it, runs in mode M."},
      {"share", "share.A.M: 1 if A runs in mode M, and else 0."},
      {"path", "path.A: a start of A that only lags and the durations of modes bind."},
      {"one-mode", "one-mode.A.K: a rung of the ladder that lets A take only one mode."},
      {"running",
       "running.TYPE.ACTIVITY.WHEN.N: at least N copies of the activity run then. No N: one does."},
      {"stay",
       "stay.FIRST.LAST.WHEN.N: at least N copies are between the start of FIRST and the end of "
       "LAST."},
      {"between",
       "between.FIRST.LAST.WHEN.N: at least N copies are past one activity and not yet past the "
       "other."},
      {"within",
       "within.I.J.of.ACTIVITY.WHEN.N: at least N copies are from I to J into the activity."},
      {"since", "since.I.into.ACTIVITY.WHEN.N: at least N copies have come I into the activity."},
      {"until",
       "until.I.into.ACTIVITY.WHEN.N: at least N copies have not yet come I into the activity."},
      {"load",
       "load.LIMIT.WHEN.I.J: an inner node of the adder or decision diagram that sums the load "
       "then."},
      {"work",
       "work.LIMIT.I.J: an inner node of the diagram that sums the work of the chosen modes."},
      {"used", "used.LIMIT.T.I.N: true only if at least N of the limit is in use at time T."},
      {"idle", "idle.LIMIT.I.N: from layer I of the diagram on, at most N goes unused."},
      {"done", "done.LIMIT.T.I.N: an inner node of the sum of the work that is behind at time T."},
      {"left", "left.LIMIT.T.I.N: an inner node of the sum of the work that is ahead at time T."},
      {"beginning", "beginning.LIMIT.mergeM.K: no later than the K-th beginning in order of time."},
      {"ending", "ending.LIMIT.mergeM.K: no earlier than the K-th end in order of time."},
      {"units",
       "units.LIMIT.WHEN: the units that a pack takes; with .N, that it takes at least N."},
      {"digit", "digit.LIMIT.WHEN.N: the binary digit of weight N in the units that a pack takes."},
      {"pack", "pack.LIMIT.WHEN.I.J: an inner node of the sum of what a pack carries."},
      {"leads", "leads.LIMIT.A: A is the first of its pack, and pays for its units."},
      {"carries", "carries.LIMIT.A.B: B starts together with A, in its pack."},
      {"holds", "holds.A.N.LIMIT.at.B: the pack of A has N units in use as B starts."},
      {"apart", "apart.A.B.N: B starts at least N after A."},
      {"next", "next.R.A: a time by which the use of R that follows A has begun."},
      {"then", "then.R.A.B: B is a use of R after A, and has begun by next.R.A."},
      {"turns", "turns.A.N: the whole turns of the N-th clock of A before A starts."},
      {"period",
       "period: the time after which all repeats; period.turns: the same in turns of the clocks."},
      {"phase", "phase.A: where in the period activity A starts. A is written type.copy.activity."},
      {"turn", "turn.A: in which period A starts."},
      {"amid", "amid.R.A.B.C: going round from A, B uses R before C does."},
      {"over", "over.A: a time by which the whole test of A is over."},
      {"turnaround",
       "turnaround.I.N: from layer I of the diagram on, the tests cost at most N more than they "
       "must."},
      {"tardiness",
       "tardiness.A: how late the test of A is; tardiness.I.N: an inner node of the sum of those."},
      {"max-tardiness", "max-tardiness.A: how late the test of A is."},
      {"late", "late.I.N: from layer I of the diagram on, the late tests weigh at most N."},
      {"objective", "objective: the value that is minimised."},
      {"X", "X.A.T: 1 if A runs at time T."},
      {"x", "x.A.T: A runs at time T."},
      {"Y", "Y.A.T: 1 if A has started by time T."},
      {"y", "y.A.T: A has started by time T."},
      {"ladder", "ladder.R.T.K: a rung of the ladder that lets one activity use R at time T."},
      {"most", "most.S.T.K: a wire of the network that holds storage S to its capacity at time T."},
      {"least",
       "least.S.T.K: a wire of the network that holds storage S to its minimum at time T."},
  };
  return meanings;
}

}  // namespace samsp
