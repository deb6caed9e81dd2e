seed: 11
draws: 1e4
data: updates.csv
data_event: [place, week]
data_forecaster: model
data_probability: value
data_outcome: happened
data_cluster: region
data_scale: percent
data_layout: long
data_time: made
data_before: '2026-01-20'
data_where: {round: 1}
data_ignore: house
data_outcomes: truth.csv
data_outcomes_sheet: null
data_missing: -1
data_void: draw
