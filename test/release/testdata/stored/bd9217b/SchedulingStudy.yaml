apiVersion: shopplan.dev/v1alpha1
items:
- apiVersion: shopplan.dev/v1alpha1
  kind: SchedulingStudy
  metadata:
    creationTimestamp: "2026-12-24T20:52:19Z"
    generation: 1
    name: finished
    namespace: default
    resourceVersion: "256"
    uid: 623a9862-302d-4c8a-b105-2391ddadb9c9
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
      queueName: planning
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
    maxModelAge: 99999h
    methods:
    - lookahead: 2
      setupLookahead: 2
      type: ATC
      waitFactor: 1
    - criterion: Expectation
      resequence: Both
      type: BestCase
      whenWaiting: Reconsider
    - candidates: BestByATC
      firstPlan: ATC
      horizon: 50
      name: wide
      type: WorstCase
      window: 4
    - effort: 0.02
      type: Optimized
    - tunedOn:
        scenario: usual
      type: TunedATC
    - effort: 0.02
      type: WorkList
    objective: Mean
    onModelChange: Refresh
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
    assumption: The dates allow for a new order every 90 minutes, on average.
    conditions:
    - lastTransitionTime: "2026-12-24T20:52:22Z"
      message: 'BestCase leads with a mean tardiness of 154 minutes, <1% below wide,
        but over 10 replications that could be chance; about 50 replications would
        settle it. It is clearly below TunedATC, by 13%. Working from printed lists
        (WorkList) instead costs 22% more: a mean tardiness of 188 minutes.'
      observedGeneration: 1
      reason: Succeeded
      status: "True"
      type: Ready
    decisive: false
    dispatchList: finished-184746101a-dispatch
    heldCount: 1
    heldJobs:
    - name: held
    history:
    - executionHash: c3e6d69858
      experimentHash: 99bec7f2e13b2cda40c2778681d60c34
      finishTime: "2026-12-24T20:52:22Z"
      generation: 1
      inputHash: 6ac2f0c47ed5d7f6247eb85c8a832ca3
      meanTardiness: 154.4006
      medianTardiness: 127.8925
      modelGeneration: 1
      name: finished-184746101a
      outcome: Succeeded
      startTime: "2026-12-24T20:52:19Z"
      trigger: Input
      winner: BestCase
    jobsAtRisk:
    - meanTardiness: 59.6001
      name: dated
      onTimeProbability: 0
      p90Completion: 161.477
      p90CompletionAt: "2026-12-21T08:41:29+01:00"
      p95Tardiness: 70.2884
    - meanTardiness: 18.7404
      name: queued
      onTimeProbability: 0
      p90Completion: 128.978
      p90CompletionAt: "2026-12-21T08:08:59+01:00"
      p95Tardiness: 30.7398
    - meanTardiness: 18.524
      name: running
      onTimeProbability: 0.4
      p90Completion: 165.8932
      p90CompletionAt: "2026-12-21T08:45:54+01:00"
      p95Tardiness: 40.8884
    - meanTardiness: 22.8812
      name: later
      onTimeProbability: 0.45
      p90Completion: 96.7184
      p90CompletionAt: "2026-12-21T07:36:43+01:00"
      p95Tardiness: 48.1786
    - meanTardiness: 0.09034
      name: assembly
      onTimeProbability: 0.9
      p90Completion: 69.2934
      p90CompletionAt: "2026-12-21T07:09:18+01:00"
      p95Tardiness: 0.1282
    lastRun:
      executionHash: c3e6d69858
      experimentHash: 99bec7f2e13b2cda40c2778681d60c34
      finishTime: "2026-12-24T20:52:22Z"
      generation: 1
      inputHash: 6ac2f0c47ed5d7f6247eb85c8a832ca3
      meanTardiness: 154.4006
      medianTardiness: 127.8925
      modelGeneration: 1
      name: finished-184746101a
      outcome: Succeeded
      startTime: "2026-12-24T20:52:19Z"
      trigger: Input
      winner: BestCase
    meanTardiness: 154.4006
    medianTardiness: 127.8925
    methods:
    - bestCount: 6
      betterThanWinner: 0
      confidence: 0.875
      exceedance: 0.55
      maxTardiness: 353.6768
      meanInterval:
        high: 180.1258
        low: 128.6753
      meanTardiness: 154.4006
      medianTardiness: 127.8925
      minTardiness: 43.2259
      name: BestCase
      openMeanTardiness: 138.36
      p95Tardiness: 315.0869
    - bestCount: 3
      betterThanWinner: 0
      confidence: 0.9893
      exceedance: 0.55
      maxTardiness: 353.6768
      meanInterval:
        high: 180.5802
        low: 129.531
      meanTardiness: 155.0556
      medianTardiness: 127.8925
      minTardiness: 43.2259
      name: wide
      openMeanTardiness: 139.015
      p95Tardiness: 315.0869
    - bestCount: 1
      betterThanWinner: 1
      confidence: 0.6562
      exceedance: 0.65
      maxTardiness: 401.834
      meanInterval:
        high: 200.5333
        low: 140.1089
      meanTardiness: 170.3211
      medianTardiness: 150.0671
      minTardiness: 69.5343
      name: Optimized
      openMeanTardiness: 147.0669
      p95Tardiness: 317.4948
    - bestCount: 0
      betterThanWinner: 1
      confidence: 0.9375
      exceedance: 0.8
      maxTardiness: 380.6192
      meanInterval:
        high: 211.1013
        low: 142.1203
      meanTardiness: 176.6108
      medianTardiness: 164.0434
      minTardiness: 77.542
      name: TunedATC
      openMeanTardiness: 150.2787
      p95Tardiness: 316.4341
      parameters:
        lookahead: 0.19
        setupLookahead: 0.042
        waitFactor: 0.03
      tunedOn:
        scenario: usual
    - bestCount: 0
      betterThanWinner: 1
      confidence: 0.3125
      exceedance: 0.9
      maxTardiness: 391.0952
      meanInterval:
        high: 217.2512
        low: 147.9207
      meanTardiness: 182.586
      medianTardiness: 171.0635
      minTardiness: 91.4097
      name: ATC
      openMeanTardiness: 160.8956
      p95Tardiness: 337.3677
    - bestCount: 0
      betterThanWinner: 1
      exceedance: 0.8
      maxTardiness: 489.0236
      meanInterval:
        high: 237.9695
        low: 138.0667
      meanTardiness: 188.0181
      medianTardiness: 164.0434
      minTardiness: 77.542
      name: WorkList
      openMeanTardiness: 164.9787
      p95Tardiness: 435.6092
    modelTime: "2026-12-21T05:00:00Z"
    nextScheduleTime: "2028-02-29T04:00:00Z"
    observedGeneration: 1
    observedModelGeneration: 1
    phase: Scheduled
    policy:
      configMap: finished-184746101a-policy
      lists:
        configMap: finished-184746101a-policy-lists
        method: WorkList
      method: BestCase
      tunedBy:
        executionHash: c3e6d69858
        experimentHash: 99bec7f2e13b2cda40c2778681d60c34
        generation: 1
        inputHash: 6ac2f0c47ed5d7f6247eb85c8a832ca3
        modelGeneration: 1
        name: finished-184746101a
        startTime: "2026-12-24T20:52:19Z"
        trigger: Input
    replicationsNeeded: 50
    resultRun:
      executionHash: c3e6d69858
      experimentHash: 99bec7f2e13b2cda40c2778681d60c34
      finishTime: "2026-12-24T20:52:22Z"
      generation: 1
      inputHash: 6ac2f0c47ed5d7f6247eb85c8a832ca3
      meanTardiness: 154.4006
      medianTardiness: 127.8925
      modelGeneration: 1
      name: finished-184746101a
      outcome: Succeeded
      startTime: "2026-12-24T20:52:19Z"
      trigger: Input
      winner: BestCase
    runCounts:
      succeeded: 1
    scenarios:
    - decisive: false
      methods:
      - bestCount: 4.5
        betterThanWinner: 0
        confidence: 0
        exceedance: 0.1
        maxTardiness: 122.9812
        meanInterval:
          high: 87.3901
          low: 56.8227
        meanTardiness: 72.1064
        medianTardiness: 69.4371
        minTardiness: 43.2259
        name: BestCase
        openMeanTardiness: 72.1064
        p95Tardiness: 106.286
      - bestCount: 4.5
        betterThanWinner: 0
        confidence: 0.9893
        exceedance: 0.1
        maxTardiness: 122.9812
        meanInterval:
          high: 87.3901
          low: 56.8227
        meanTardiness: 72.1064
        medianTardiness: 69.4371
        minTardiness: 43.2259
        name: wide
        openMeanTardiness: 72.1064
        p95Tardiness: 106.286
      - bestCount: 1
        betterThanWinner: 1
        confidence: 0.6562
        exceedance: 0.3
        maxTardiness: 154.6264
        meanInterval:
          high: 119.7312
          low: 78.5323
        meanTardiness: 99.1318
        medianTardiness: 90.7038
        minTardiness: 69.5343
        name: Optimized
        openMeanTardiness: 94.0553
        p95Tardiness: 150.523
      - bestCount: 0
        betterThanWinner: 1
        confidence: 0
        exceedance: 0.6
        maxTardiness: 173.4605
        meanInterval:
          high: 135.2375
          low: 92.4278
        meanTardiness: 113.8326
        medianTardiness: 104.67
        minTardiness: 77.542
        name: TunedATC
        openMeanTardiness: 104.1862
        p95Tardiness: 164.9851
        parameters:
          lookahead: 0.19
          setupLookahead: 0.042
          waitFactor: 0.03
      - bestCount: 0
        betterThanWinner: 1
        confidence: 0.875
        exceedance: 0.6
        maxTardiness: 173.4605
        meanInterval:
          high: 135.2375
          low: 92.4278
        meanTardiness: 113.8326
        medianTardiness: 104.67
        minTardiness: 77.542
        name: WorkList
        openMeanTardiness: 104.1862
        p95Tardiness: 164.9851
      - bestCount: 0
        betterThanWinner: 1
        exceedance: 0.8
        maxTardiness: 173.4605
        meanInterval:
          high: 142.5723
          low: 102.6016
        meanTardiness: 122.587
        medianTardiness: 117.0621
        minTardiness: 91.4097
        name: ATC
        openMeanTardiness: 115.6385
        p95Tardiness: 171.3032
      name: usual
      winner: BestCase
    - decisive: false
      methods:
      - bestCount: 2.1833
        betterThanWinner: 0
        confidence: 0.875
        exceedance: 1
        maxTardiness: 353.6768
        meanInterval:
          high: 281.9933
          low: 191.3962
        meanTardiness: 236.6947
        medianTardiness: 228.8361
        minTardiness: 132.8038
        name: BestCase
        openMeanTardiness: 204.6136
        p95Tardiness: 335.3974
      - bestCount: 1.5833
        betterThanWinner: 0
        confidence: 0.0625
        exceedance: 1
        maxTardiness: 353.6768
        meanInterval:
          high: 283.2064
          low: 192.803
        meanTardiness: 238.0047
        medianTardiness: 228.9178
        minTardiness: 132.8038
        name: wide
        openMeanTardiness: 205.9236
        p95Tardiness: 335.3974
      - bestCount: 1.6833
        betterThanWinner: 0
        confidence: 0.5
        exceedance: 1
        maxTardiness: 380.6192
        meanInterval:
          high: 288.8614
          low: 189.9165
        meanTardiness: 239.389
        medianTardiness: 228.8361
        minTardiness: 132.8038
        name: TunedATC
        openMeanTardiness: 196.3713
        p95Tardiness: 350.2157
        parameters:
          lookahead: 0.19
          setupLookahead: 0.042
          waitFactor: 0.03
      - bestCount: 1.6833
        betterThanWinner: 0
        confidence: 0.25
        exceedance: 1
        maxTardiness: 401.834
        meanInterval:
          high: 294.5319
          low: 188.489
        meanTardiness: 241.5104
        medianTardiness: 228.8361
        minTardiness: 132.8038
        name: Optimized
        openMeanTardiness: 200.0785
        p95Tardiness: 361.8838
      - bestCount: 1.4333
        betterThanWinner: 0
        confidence: 0.75
        exceedance: 1
        maxTardiness: 391.0952
        meanInterval:
          high: 295.7115
          low: 189.4584
        meanTardiness: 242.585
        medianTardiness: 228.8361
        minTardiness: 132.8038
        name: ATC
        openMeanTardiness: 206.1527
        p95Tardiness: 365.6453
      - bestCount: 1.4333
        betterThanWinner: 0
        exceedance: 1
        maxTardiness: 489.0236
        meanInterval:
          high: 342.0733
          low: 182.3339
        meanTardiness: 262.2036
        medianTardiness: 228.8361
        minTardiness: 132.8038
        name: WorkList
        openMeanTardiness: 225.7713
        p95Tardiness: 463.722
      name: rough
      winner: BestCase
    summary: 'BestCase leads with a mean tardiness of 154 minutes, <1% below wide,
      but over 10 replications that could be chance; about 50 replications would settle
      it. It is clearly below TunedATC, by 13%. Working from printed lists (WorkList)
      instead costs 22% more: a mean tardiness of 188 minutes.'
    timeUnit: Minutes
    winner: BestCase
    workLists:
    - finished-184746101a-worklist
- apiVersion: shopplan.dev/v1alpha1
  kind: SchedulingStudy
  metadata:
    creationTimestamp: "2026-12-24T20:52:23Z"
    generation: 1
    name: running
    namespace: default
    resourceVersion: "271"
    uid: 8ea2bf61-1d8d-4d4f-8e68-0c5310e61cdf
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
      queueName: planning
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
    maxModelAge: 99999h
    methods:
    - lookahead: 2
      setupLookahead: 2
      type: ATC
      waitFactor: 1
    - criterion: Expectation
      resequence: Both
      type: BestCase
      whenWaiting: Reconsider
    - candidates: BestByATC
      firstPlan: ATC
      horizon: 50
      name: wide
      type: WorstCase
      window: 4
    - effort: 0.02
      type: Optimized
    - tunedOn:
        scenario: usual
      type: TunedATC
    - effort: 0.02
      type: WorkList
    objective: Mean
    onModelChange: Refresh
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
      executionHash: c3e6d69858
      experimentHash: 99bec7f2e13b2cda40c2778681d60c34
      generation: 1
      image: shopplan:released
      inputHash: 6ac2f0c47ed5d7f6247eb85c8a832ca3
      modelGeneration: 1
      name: running-ad38042baf
      shards: 2
      startTime: "2026-12-24T20:52:23Z"
      timeZero: "2026-12-24T20:52:23Z"
      trigger: Input
    conditions:
    - lastTransitionTime: "2026-12-24T20:52:23Z"
      message: Run running-ad38042baf is 0% done, with 0 of 2 shards in.
      observedGeneration: 1
      reason: Running
      status: "False"
      type: Ready
    - lastTransitionTime: "2026-12-24T20:52:23Z"
      message: Run running-ad38042baf is 0% done, with 0 of 2 shards in.
      observedGeneration: 1
      reason: Running
      status: "True"
      type: Reconciling
    modelTime: "2026-12-21T05:00:00Z"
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
  resourceVersion: "297"
