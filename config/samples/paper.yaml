# The study of Maddox and Birge (1996), on a synthetic shop of the same dimensions.
# docs/paper.md sets its results beside the paper's. TunedATC is not from the paper.
apiVersion: shopplan.dev/v1alpha1
kind: SchedulingStudy
metadata:
  name: paper
spec:
  shopModelRef: {name: auto-parts}
  replications: 1000
  methods:
    - {type: ATC}
    - {type: BestCase, window: 2}
    - {type: WorstCase, window: 2}
    - {type: TunedATC}
  scenarios:
    - {name: lognormal-tight-low, distribution: Lognormal, dueDateFactor: 2, repairTimeFactor: 1}
    - {name: lognormal-tight-high, distribution: Lognormal, dueDateFactor: 2, repairTimeFactor: 3}
    - {name: lognormal-loose-low, distribution: Lognormal, dueDateFactor: 2.21, repairTimeFactor: 1}
    - {name: lognormal-loose-high, distribution: Lognormal, dueDateFactor: 2.21, repairTimeFactor: 3}
    - {name: bimodal-tight-low, distribution: Bimodal, dueDateFactor: 2, repairTimeFactor: 1}
    - {name: bimodal-tight-high, distribution: Bimodal, dueDateFactor: 2, repairTimeFactor: 3}
    - {name: bimodal-loose-low, distribution: Bimodal, dueDateFactor: 2.21, repairTimeFactor: 1}
    - {name: bimodal-loose-high, distribution: Bimodal, dueDateFactor: 2.21, repairTimeFactor: 3}
    - {name: correlated-tight-low, distribution: Bimodal, correlation: 1, dueDateFactor: 2, repairTimeFactor: 1}
    - {name: correlated-tight-high, distribution: Bimodal, correlation: 1, dueDateFactor: 2, repairTimeFactor: 3}
    - {name: correlated-loose-low, distribution: Bimodal, correlation: 1, dueDateFactor: 2.21, repairTimeFactor: 1}
    - {name: correlated-loose-high, distribution: Bimodal, correlation: 1, dueDateFactor: 2.21, repairTimeFactor: 3}
---
# The paper tries other windows in its first cell only.
apiVersion: shopplan.dev/v1alpha1
kind: SchedulingStudy
metadata:
  name: paper-windows
spec:
  shopModelRef: {name: auto-parts}
  replications: 1000
  methods:
    - {name: WorstCase-0, type: WorstCase, window: 0}
    - {name: WorstCase-2, type: WorstCase, window: 2}
    - {name: WorstCase-10, type: WorstCase, window: 10}
  scenarios:
    - {name: lognormal-tight-low, distribution: Lognormal, dueDateFactor: 2, repairTimeFactor: 1}
