package study

// TrainingOf lets tests see the samples that a search gets.
var TrainingOf = (*Study).training
