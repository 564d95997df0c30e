apiVersion: shopplan.dev/v1alpha1
items:
- apiVersion: shopplan.dev/v1alpha1
  kind: SchedulingStudy
  metadata:
    creationTimestamp: "2026-12-20T05:20:20Z"
    generation: 1
    name: finished
    namespace: default
    resourceVersion: "244"
    uid: 6c27fc77-fef6-4352-997e-142665c2e352
  spec:
    concurrencyPolicy: Forbid
    execution:
      activeDeadlineSeconds: 1000000000
      nodeSelector:
        pool: planning
      parallelism: 1
      podAnnotations:
        sidecar.istio.io/inject: "false"
      podLabels:
        team: planning
      priorityClassName: low
      resources:
        limits:
          memory: 256Mi
        requests:
          cpu: 100m
      shards: 2
      tolerations:
      - key: planning
        operator: Exists
    historyLimit: 5
    methods:
    - lookahead: 2
      setupLookahead: 2
      type: ATC
      waitFactor: 1
    - criterion: Expectation
      resequence: Both
      type: BestCase
    - candidates: BestByATC
      firstPlan: ATC
      horizon: 50
      name: wide
      type: WorstCase
      window: 4
    - effort: 0.2
      type: Optimized
    objective: Mean
    replications: 10
    scenarios:
    - distribution: Lognormal
      name: usual
      repairTimeFactor: 1
    - correlation: 0.3
      distribution: Breakdowns
      dueDateFactor: 1.2
      name: rough
      repairTimeFactor: 2
    schedule: 0 5 29 2 *
    seed: 7
    shopModelRef:
      name: shop
    startingDeadlineSeconds: 60
    threshold: 100
    timeZone: Europe/Berlin
  status:
    asOf: "2026-12-21T06:00:00+01:00"
    conditions:
    - lastTransitionTime: "2026-12-20T05:20:22Z"
      message: Optimized wins with a mean tardiness of 108 minutes, 23% below ATC;
        over 10 replications that lead is clear at 95% confidence.
      observedGeneration: 1
      reason: Succeeded
      status: "True"
      type: Ready
    decisive: true
    dispatchList: finished-7ed147d1a7-dispatch
    history:
    - executionHash: d50977aa36
      finishTime: "2026-12-20T05:20:22Z"
      generation: 1
      inputHash: 8036fadcd502eebdb977561572aec968
      meanTardiness: 108.0788
      medianTardiness: 103.4636
      modelGeneration: 1
      name: finished-7ed147d1a7
      outcome: Succeeded
      startTime: "2026-12-20T05:20:20Z"
      trigger: Input
      winner: Optimized
    jobsAtRisk:
    - meanTardiness: 64.2063
      name: queued
      onTimeProbability: 0
      p90Completion: 164.7152
      p90CompletionAt: "2026-12-21T08:44:43+01:00"
      p95Tardiness: 107.7406
    - meanTardiness: 14.3467
      name: running
      onTimeProbability: 0.1
      p90Completion: 151.2465
      p90CompletionAt: "2026-12-21T08:31:15+01:00"
      p95Tardiness: 27.2989
    - meanTardiness: 15.0922
      name: dated
      onTimeProbability: 0.4
      p90Completion: 104.7465
      p90CompletionAt: "2026-12-21T07:44:45+01:00"
      p95Tardiness: 41.5798
    - meanTardiness: 0.08689
      name: later
      onTimeProbability: 0.9
      p90Completion: 49.7175
      p90CompletionAt: "2026-12-21T06:49:43+01:00"
      p95Tardiness: 0.4446
    lastRun:
      executionHash: d50977aa36
      finishTime: "2026-12-20T05:20:22Z"
      generation: 1
      inputHash: 8036fadcd502eebdb977561572aec968
      meanTardiness: 108.0788
      medianTardiness: 103.4636
      modelGeneration: 1
      name: finished-7ed147d1a7
      outcome: Succeeded
      startTime: "2026-12-20T05:20:20Z"
      trigger: Input
      winner: Optimized
    meanTardiness: 108.0788
    medianTardiness: 103.4636
    methods:
    - bestCount: 8
      betterThanWinner: 0
      confidence: 0.9453
      exceedance: 0.5
      maxTardiness: 205.7114
      meanInterval:
        high: 131.451
        low: 84.7067
      meanTardiness: 108.0788
      medianTardiness: 103.4636
      minTardiness: 20.9046
      name: Optimized
      p95Tardiness: 197.1458
    - bestCount: 0.6667
      betterThanWinner: 2
      confidence: 0
      exceedance: 0.7
      maxTardiness: 215.0949
      meanInterval:
        high: 150.7485
        low: 129.154
      meanTardiness: 139.9513
      medianTardiness: 124.1497
      minTardiness: 77.542
      name: ATC
      p95Tardiness: 205.9164
    - bestCount: 0.6667
      betterThanWinner: 2
      confidence: 0
      exceedance: 0.7
      maxTardiness: 215.0949
      meanInterval:
        high: 150.7485
        low: 129.154
      meanTardiness: 139.9513
      medianTardiness: 124.1497
      minTardiness: 77.542
      name: BestCase
      p95Tardiness: 205.9164
    - bestCount: 0.6667
      betterThanWinner: 2
      exceedance: 0.7
      maxTardiness: 215.0949
      meanInterval:
        high: 150.7485
        low: 129.154
      meanTardiness: 139.9513
      medianTardiness: 124.1497
      minTardiness: 77.542
      name: wide
      p95Tardiness: 205.9164
    nextScheduleTime: "2028-02-29T04:00:00Z"
    observedGeneration: 1
    observedModelGeneration: 1
    phase: Scheduled
    resultRun:
      executionHash: d50977aa36
      finishTime: "2026-12-20T05:20:22Z"
      generation: 1
      inputHash: 8036fadcd502eebdb977561572aec968
      meanTardiness: 108.0788
      medianTardiness: 103.4636
      modelGeneration: 1
      name: finished-7ed147d1a7
      outcome: Succeeded
      startTime: "2026-12-20T05:20:20Z"
      trigger: Input
      winner: Optimized
    runCounts:
      succeeded: 1
    scenarios:
    - decisive: true
      methods:
      - bestCount: 8
        betterThanWinner: 0
        confidence: 0.9453
        exceedance: 0.2
        maxTardiness: 131.7518
        meanInterval:
          high: 97.1367
          low: 49.0556
        meanTardiness: 73.0961
        medianTardiness: 70.4825
        minTardiness: 20.9046
        name: Optimized
        p95Tardiness: 122.8158
      - bestCount: 0.6667
        betterThanWinner: 2
        confidence: 0
        exceedance: 0.4
        maxTardiness: 115.4956
        meanInterval:
          high: 106.188
          low: 87.6854
        meanTardiness: 96.9367
        medianTardiness: 95.8539
        minTardiness: 77.542
        name: ATC
        p95Tardiness: 113.7961
      - bestCount: 0.6667
        betterThanWinner: 2
        confidence: 0
        exceedance: 0.4
        maxTardiness: 115.4956
        meanInterval:
          high: 106.188
          low: 87.6854
        meanTardiness: 96.9367
        medianTardiness: 95.8539
        minTardiness: 77.542
        name: BestCase
        p95Tardiness: 113.7961
      - bestCount: 0.6667
        betterThanWinner: 2
        exceedance: 0.4
        maxTardiness: 115.4956
        meanInterval:
          high: 106.188
          low: 87.6854
        meanTardiness: 96.9367
        medianTardiness: 95.8539
        minTardiness: 77.542
        name: wide
        p95Tardiness: 113.7961
      name: usual
      winner: Optimized
    - decisive: true
      methods:
      - bestCount: 9
        betterThanWinner: 0
        confidence: 0.9893
        exceedance: 0.8
        maxTardiness: 205.7114
        meanInterval:
          high: 171.0734
          low: 115.0496
        meanTardiness: 143.0615
        medianTardiness: 136.7983
        minTardiness: 87.6298
        name: Optimized
        p95Tardiness: 201.654
      - bestCount: 0.3333
        betterThanWinner: 1
        confidence: 0
        exceedance: 1
        maxTardiness: 215.0949
        meanInterval:
          high: 199.0969
          low: 166.8347
        meanTardiness: 182.9658
        medianTardiness: 182.7083
        minTardiness: 132.8038
        name: ATC
        p95Tardiness: 210.7472
      - bestCount: 0.3333
        betterThanWinner: 1
        confidence: 0
        exceedance: 1
        maxTardiness: 215.0949
        meanInterval:
          high: 199.0969
          low: 166.8347
        meanTardiness: 182.9658
        medianTardiness: 182.7083
        minTardiness: 132.8038
        name: BestCase
        p95Tardiness: 210.7472
      - bestCount: 0.3333
        betterThanWinner: 1
        exceedance: 1
        maxTardiness: 215.0949
        meanInterval:
          high: 199.0969
          low: 166.8347
        meanTardiness: 182.9658
        medianTardiness: 182.7083
        minTardiness: 132.8038
        name: wide
        p95Tardiness: 210.7472
      name: rough
      winner: Optimized
    summary: Optimized wins with a mean tardiness of 108 minutes, 23% below ATC; over
      10 replications that lead is clear at 95% confidence.
    timeUnit: Minutes
    winner: Optimized
- apiVersion: shopplan.dev/v1alpha1
  kind: SchedulingStudy
  metadata:
    creationTimestamp: "2026-12-20T05:20:23Z"
    generation: 1
    name: running
    namespace: default
    resourceVersion: "256"
    uid: 716328c5-c2ff-4fe2-baf7-6056bf236b2a
  spec:
    concurrencyPolicy: Forbid
    execution:
      activeDeadlineSeconds: 1000000000
      nodeSelector:
        pool: planning
      parallelism: 1
      podAnnotations:
        sidecar.istio.io/inject: "false"
      podLabels:
        team: planning
      priorityClassName: low
      resources:
        limits:
          memory: 256Mi
        requests:
          cpu: 100m
      shards: 2
      tolerations:
      - key: planning
        operator: Exists
    historyLimit: 5
    methods:
    - lookahead: 2
      setupLookahead: 2
      type: ATC
      waitFactor: 1
    - criterion: Expectation
      resequence: Both
      type: BestCase
    - candidates: BestByATC
      firstPlan: ATC
      horizon: 50
      name: wide
      type: WorstCase
      window: 4
    - effort: 0.2
      type: Optimized
    objective: Mean
    replications: 10
    scenarios:
    - distribution: Lognormal
      name: usual
      repairTimeFactor: 1
    - correlation: 0.3
      distribution: Breakdowns
      dueDateFactor: 1.2
      name: rough
      repairTimeFactor: 2
    schedule: 0 5 29 2 *
    seed: 7
    shopModelRef:
      name: shop
    startingDeadlineSeconds: 60
    threshold: 100
    timeZone: Europe/Berlin
  status:
    activeRun:
      attempt: 1
      executionHash: d50977aa36
      generation: 1
      image: shopplan:released
      inputHash: 8036fadcd502eebdb977561572aec968
      modelGeneration: 1
      name: running-1da7b55a3e
      shards: 2
      startTime: "2026-12-20T05:20:23Z"
      trigger: Input
    conditions:
    - lastTransitionTime: "2026-12-20T05:20:23Z"
      message: Run running-1da7b55a3e is 0% done, with 0 of 2 shards in.
      observedGeneration: 1
      reason: Running
      status: "False"
      type: Ready
    - lastTransitionTime: "2026-12-20T05:20:23Z"
      message: Run running-1da7b55a3e is 0% done, with 0 of 2 shards in.
      observedGeneration: 1
      reason: Running
      status: "True"
      type: Reconciling
    nextScheduleTime: "2028-02-29T04:00:00Z"
    observedGeneration: 1
    observedModelGeneration: 1
    phase: Running
    progress:
      percent: 0
      shardsDone: 0
kind: SchedulingStudyList
metadata:
  continue: ""
  resourceVersion: "272"
