forecasts: [0.35, 0.9]
overlap: 0.25
betas: [2, 1/2]
prior: [2, 5]
information: [0.3, 0.6]
base_rate: 0.2
seed: 7
draws: 100_000
clip: 0.02
