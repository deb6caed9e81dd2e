# README.md in this folder explains each key. The first six are the letter's own values.
forecasts: [0.6, 0.8]
overlap: 0.5
betas: [7/3, 1, 3/7]
prior: [1, 1]
information: 0.5
base_rate: 0.5

seed: 2016
draws: 10_000_000

data: null
data_dir: null
clip: 0.01
pack_data: false
