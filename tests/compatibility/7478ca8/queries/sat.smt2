(set-info :smt-lib-version 2.6)
;; Is there a schedule for first that ends by time 19?
;; Workload:  glucose=1
;; Encoding:  tuned
;; Time step: 1 of the instance's units
;; Written by samsp 1.0.0.
(set-option :produce-models true)
(set-logic QF_LIA)

;; Starts. Each lies in its window.
;;   start.A: when activity A starts. A is written type.copy.activity.
;;   makespan: when the schedule ends.
(declare-const start.glucose.1.load Int)
; It lies in [0, 0].
(assert (= start.glucose.1.load 0))
(declare-const start.glucose.1.sample Int)
; It lies in [2, 2].
(assert (= start.glucose.1.sample 2))
(declare-const start.glucose.1.reagent Int)
; It lies in [6, 6].
(assert (= start.glucose.1.reagent 6))
(declare-const start.glucose.1.discard Int)
; It lies in [17, 17].
(assert (= start.glucose.1.discard 17))
(declare-const makespan Int)
; It lies in [19, 19].
(assert (= makespan 19))

(check-sat)
(get-value (start.glucose.1.load start.glucose.1.sample start.glucose.1.reagent start.glucose.1.discard makespan))
(exit)
