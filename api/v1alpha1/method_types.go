package v1alpha1

// MethodType is a way to decide what each machine does next.
//
// +kubebuilder:validation:MaxLength=32
// +kubebuilder:validation:Enum=ATC;TunedATC;COVERT;EDD;WSPT;MinSlack;CriticalRatio;FIFO;FixedPlan;BestCase;WorstCase;WorkList;Optimized
type MethodType string

// The method types.
const (
	MethodATC           MethodType = "ATC"
	MethodTunedATC      MethodType = "TunedATC"
	MethodCOVERT        MethodType = "COVERT"
	MethodEDD           MethodType = "EDD"
	MethodWSPT          MethodType = "WSPT"
	MethodMinSlack      MethodType = "MinSlack"
	MethodCriticalRatio MethodType = "CriticalRatio"
	MethodFIFO          MethodType = "FIFO"
	MethodFixedPlan     MethodType = "FixedPlan"
	MethodBestCase      MethodType = "BestCase"
	MethodWorstCase     MethodType = "WorstCase"
	MethodWorkList      MethodType = "WorkList"
	MethodOptimized     MethodType = "Optimized"
)

// Method is one competitor.
//
// +kubebuilder:validation:XValidation:rule="!(has(self.window) || has(self.resequence) || has(self.candidates) || has(self.criterion) || has(self.whenWaiting)) || self.type in ['BestCase', 'WorstCase']",message="only BestCase and WorstCase have a window, resequence, candidates, criterion or whenWaiting; remove it"
// +kubebuilder:validation:XValidation:rule="!has(self.horizon) || self.type == 'WorstCase'",message="only WorstCase has a horizon; remove it"
// +kubebuilder:validation:XValidation:rule="!has(self.firstPlan) || self.type in ['FixedPlan', 'BestCase', 'WorstCase']",message="only FixedPlan, BestCase and WorstCase have a firstPlan; remove it"
// +kubebuilder:validation:XValidation:rule="!has(self.effort) || self.type in ['Optimized', 'WorkList'] || has(self.firstPlan) && self.firstPlan != 'ATC'",message="only Optimized, WorkList and a firstPlan that is searched for have an effort; remove it"
// +kubebuilder:validation:XValidation:rule="!(has(self.lookahead) || has(self.waitFactor) || has(self.setupLookahead)) || !(self.type in ['EDD', 'WSPT', 'MinSlack', 'CriticalRatio', 'FIFO'])",message="this rule has no lookahead, waitFactor or setupLookahead; remove them"
// +kubebuilder:validation:XValidation:rule="!(has(self.lookahead) || has(self.waitFactor) || has(self.setupLookahead)) || self.type != 'TunedATC'",message="TunedATC chooses its own lookahead, waitFactor and setupLookahead; remove them, or use the type ATC"
// +kubebuilder:validation:XValidation:rule="!has(self.tunedOn) || self.type in ['TunedATC', 'WorkList', 'Optimized', 'FixedPlan', 'BestCase', 'WorstCase']",message="this rule is not tuned, so it has no tunedOn; remove it",fieldPath=".tunedOn"
// +kubebuilder:validation:XValidation:rule="!has(self.tunedOn) || has(self.tunedOn.scenario) || !(self.type in ['FixedPlan', 'BestCase', 'WorstCase'])",message="a first plan is made for the mean times of one scenario; name it, as in tunedOn: {scenario: base}",fieldPath=".tunedOn"
type Method struct {
	// The method's name in results. Unset: its type.
	// +optional
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Name string `json:"name,omitempty"`

	// ATC, COVERT, EDD, WSPT, MinSlack, CriticalRatio and FIFO pick from a machine's queue.
	// TunedATC is ATC with its parameters chosen by simulation: the rule that any other method has to beat.
	// FixedPlan keeps to ATC's plan on mean times. BestCase and WorstCase revise that plan whenever
	// a machine comes free, by a lower or an upper bound on its expected tardiness.
	// Optimized is tuned by simulation to the shop, the scenario and the objective.
	// WorkList is tuned in the same way, but is a printed list for each group that a floor can follow with no computer.
	Type MethodType `json:"type"`

	// How far ahead ATC and COVERT see a due date coming (k). It also shapes a first plan. Unset: 3.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000000
	Lookahead *float64 `json:"lookahead,omitempty"`

	// The queueing that ATC and COVERT expect before each step, as a multiple of its time (b). Unset: 2.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	WaitFactor *float64 `json:"waitFactor,omitempty"`

	// How readily ATC accepts a changeover: the lower, the more it keeps a family together. Unset: 1.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000000
	SetupLookahead *float64 `json:"setupLookahead,omitempty"`

	// How far BestCase and WorstCase look for a replacement: up to this many standard deviations
	// past the expected end of the operation planned next (c). Unset: 2.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	Window *float64 `json:"window,omitempty"`

	// Which of a replacement's neighbours in its job BestCase and WorstCase may move with it. Unset: Successors.
	// +optional
	Resequence Resequence `json:"resequence,omitempty"`

	// Which replacements in the window BestCase and WorstCase try: All, or only the one that ATC likes best. Unset: All.
	// +optional
	Candidates Candidates `json:"candidates,omitempty"`

	// What BestCase and WorstCase bound when the objective is Exceedance: that chance (Objective),
	// or the expected tardiness all the same. Unset: Expectation, which does as well or better for both.
	// +optional
	Criterion Criterion `json:"criterion,omitempty"`

	// What a machine does under BestCase and WorstCase while its next operation has not come: Wait for it, Reconsider
	// whenever other work comes, or LoadAnother. On a large, busy shop LoadAnother is far better. Unset: Wait.
	// +optional
	WhenWaiting WhenWaiting `json:"whenWaiting,omitempty"`

	// How many operations ahead WorstCase uses the upper bound. Jobs that end later count by the lower bound.
	// On a shop with no more operations than this, it is exact. Unset: 100.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	Horizon *int32 `json:"horizon,omitempty"`

	// The plan that FixedPlan, BestCase and WorstCase start from: ATC's, one that is Optimized on mean times,
	// or by BranchAndBound the one with the least bound, for shops of up to 20 operations. Unset: ATC.
	// +optional
	FirstPlan FirstPlan `json:"firstPlan,omitempty"`

	// Scales the search of Optimized or WorkList, or for a first plan. 1 is 10 to 15 seconds of one core on 100 operations,
	// for each scenario unless it has tunedOn. Unset: 1.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1000
	Effort *float64 `json:"effort,omitempty"`

	// Has TunedATC, WorkList, Optimized or a first plan tuned once and scored on every scenario, to show what a wrong assumption costs.
	// The method sees each scenario's due dates, but goes on expecting the repairs that it was tuned for.
	// Unset: it is tuned anew for each scenario.
	// +optional
	// +kubebuilder:validation:XValidation:rule="has(self.scenario) != (has(self.allScenarios) && self.allScenarios)",message="give either scenario: NAME or allScenarios: true, or remove tunedOn to tune anew for each scenario"
	TunedOn *TunedOn `json:"tunedOn,omitempty"`
}

// TunedOn is what a method is tuned on, once. It has one of its fields.
type TunedOn struct {
	// The name of one of the study's scenarios.
	// +optional
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Scenario string `json:"scenario,omitempty"`

	// All the study's scenarios, pooled. They must have the same dueDateFactor, or none. It is not for a first plan.
	// +optional
	AllScenarios bool `json:"allScenarios,omitempty"`
}

// Resequence is what moves with a replacement.
//
// +kubebuilder:validation:Enum=Successors;None;Both
type Resequence string

// The choices of what to resequence. Both is successors and predecessors.
const (
	ResequenceSuccessors Resequence = "Successors"
	ResequenceNone       Resequence = "None"
	ResequenceBoth       Resequence = "Both"
)

// Candidates is which replacements are tried.
//
// +kubebuilder:validation:Enum=All;BestByATC
type Candidates string

// The choices of candidates.
const (
	CandidatesAll       Candidates = "All"
	CandidatesBestByATC Candidates = "BestByATC"
)

// Criterion is what plans are compared by.
//
// +kubebuilder:validation:Enum=Objective;Expectation
type Criterion string

// The criteria.
const (
	CriterionObjective   Criterion = "Objective"
	CriterionExpectation Criterion = "Expectation"
)

// WhenWaiting is what a machine does whose next operation has not come.
//
// +kubebuilder:validation:Enum=Wait;Reconsider;LoadAnother
type WhenWaiting string

// The choices for a waiting machine.
const (
	WhenWaitingWait        WhenWaiting = "Wait"
	WhenWaitingReconsider  WhenWaiting = "Reconsider"
	WhenWaitingLoadAnother WhenWaiting = "LoadAnother"
)

// FirstPlan is where a first plan comes from.
//
// +kubebuilder:validation:MaxLength=32
// +kubebuilder:validation:Enum=ATC;Optimized;BranchAndBound
type FirstPlan string

// The sources of a first plan.
const (
	FirstPlanATC            FirstPlan = "ATC"
	FirstPlanOptimized      FirstPlan = "Optimized"
	FirstPlanBranchAndBound FirstPlan = "BranchAndBound"
)
