# What commit cbb4c57 added to the interface of version 3, as that commit gave it. Never edit this file.
names: [CheckWarning]
learned_pool:
  __init__: [clip=0.01]
  fit: [X, y, groups=None]
  predict_proba: [X]
  predict: [X]
targets: [default, real_forecasts]
figures: [real_forecasts]
results:
  general_limits.csv: [lowest_information, highest_information, highest_overlap]
  general_sets.csv: [n, without_sets]
  general_shares.csv: [information, aggregator, excess, kept]
  posterior_examples.csv: [p, q, mean]
  real_forecasts.csv: [dataset, title, kind, change, low, high, verdict]
  real_sides.csv: [dataset, sides, share, average, revealed, frequency, change, part_of_change]
  real_summary.csv: [sides, share, average, revealed, frequency, change, sets, loses]
public:
  sides.csv: [dataset, sides, share, average, revealed, frequency, change, part_of_change]
macros: [Version, P, Q, Overlap, Average, ProbitAverage, FixedOverlap, Revealed, LogOddsSum, Statements,
  Confirmed, Misprints, Qualified, Refuted, GainKept, GainKeptGeneral, GainKeptAtTenth, RealSets, RealSetsLost,
  RealSetsClearlyLost]
fragments: [closed, comparison, concordance, ledger, losses]
