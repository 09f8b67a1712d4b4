(set-info :smt-lib-version 2.6)
;; Is there a schedule for {{instance}} {{condition}}?
;; Workload:  {{workload}}
;; Encoding:  {{encoding}}
;; Time step: {{scale}} of the instance's units
;; Written by samsp {{version}}.
