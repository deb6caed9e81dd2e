# What commit f75cd8b added to the interface of version 2, as that commit gave it. Never edit this file.
functions:
  average: [forecasts, axis=-1]
  median: [forecasts, axis=-1]
  probit_average: [forecasts, axis=-1]
  log_odds_sum: [forecasts, axis=-1]
  logit_average: [forecasts, axis=-1]
  neyman: [forecasts, axis=-1]
  fixed_overlap: [forecasts, rho=0.5, axis=-1]
  revealed: [forecasts, axis=-1]
  gaussian: [forecasts, structure, base_rate=0.5, axis=-1]
  crowd: [forecasts, information=None, base_rate=0.5, axis=-1]
  aggregate: [source, clip=0.01, aggregator=None, event=None, forecaster=None, probability=None, outcome=None,
    cluster=None, scale=None, sheet=None, encoding=None, layout=None, time=None, before=None, where=None,
    ignore=None, outcomes=None, outcomes_sheet=None, missing=None, void=None, keep=None, option=None,
    yes=None, resolved=None, keep_index=False]
  evaluate: [source, clip=0.01, seed=2016, event=None, forecaster=None, probability=None, outcome=None,
    cluster=None, scale=None, sheet=None, encoding=None, layout=None, time=None, before=None, where=None,
    ignore=None, outcomes=None, outcomes_sheet=None, missing=None, void=None, keep=None, option=None,
    yes=None, resolved=None]
  forecasters: [source, clip=0.01, event=None, forecaster=None, probability=None, outcome=None, cluster=None,
    scale=None, sheet=None, encoding=None, layout=None, time=None, before=None, where=None, ignore=None,
    outcomes=None, outcomes_sheet=None, missing=None, void=None, keep=None, option=None, yes=None, resolved=None]
  revealed_panel: [forecasts, axis=-1]
  revealed_general: [forecasts, axis=-1]
commands:
  aggregate: [--keep, --option, --resolved, --yes]
  evaluate: [--keep, --option, --resolved, --yes]
  forecasters: [--keep, --option, --resolved, --yes]
targets: [general, running]
figures: [general]
results:
  claims.csv: [id, verdict, where, statement, method, worst_error, tolerance, printed_off_by, worst_z,
    z_limit, stricter, counted]
  general.csv: [p, q, revealed, probit_average, general, sets, beta_1_3, beta_2_2, beta_3_1, beta_9_1]
  general_growth.csv: [n, lowest, highest, probit_average, general]
  general_losses.csv: [prior, aggregator, excess, kept, kept_error]
study:
  rivals.csv: [dataset, panel, aggregator, brier_difference, brier_low, brier_high, brier_verdict, log_score_difference,
    log_score_low, log_score_high, log_score_verdict, against]
  running.csv: [dataset, panel, moment, events, aggregator, change]
  datasets.csv: [dataset, events, happened, forecasts, clusters, missing, unresolved, clip, clipped, certain,
    paired_events, paired_clusters, pairs, pairs_sampled, seed, pair_overlap, information, overlap, disagreement,
    confidence, accuracy, pair_average, pair_revealed, pair_accuracy, pair_boldness, pair_boldness_low,
    pair_boldness_high, single_boldness, single_boldness_low, single_boldness_high]
public:
  summary_by_kind.csv: [kind, panel, aggregator, sets, median, mean, worst, lower, higher, better, worse,
    lowest]
  sources.csv: [dataset, title, repository, subject, credit, licence, paper, caveat, reposted, shaped_crowd,
    misleading, kind, unseen, outcome_used_from]
