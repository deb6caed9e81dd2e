# What commit d52fa1a added to the interface of version 1, as that commit gave it. Never edit this file.
functions:
  aggregate: [source, clip=0.01, aggregator=None, event=None, forecaster=None, probability=None, outcome=None,
    cluster=None, scale=None, sheet=None, encoding=None, layout=None, time=None, before=None, where=None,
    ignore=None, outcomes=None, outcomes_sheet=None, missing=None, void=None]
  evaluate: [source, clip=0.01, seed=2016, event=None, forecaster=None, probability=None, outcome=None,
    cluster=None, scale=None, sheet=None, encoding=None, layout=None, time=None, before=None, where=None,
    ignore=None, outcomes=None, outcomes_sheet=None, missing=None, void=None]
  forecasters: [source, clip=0.01, event=None, forecaster=None, probability=None, outcome=None, cluster=None,
    scale=None, sheet=None, encoding=None, layout=None, time=None, before=None, where=None, ignore=None,
    outcomes=None, outcomes_sheet=None, missing=None, void=None]
  revealed_panel: [forecasts]
commands:
  aggregate: [--aggregator, --before, --ignore, --layout, --missing, --outcomes, --outcomes-sheet, --time,
    --void, --where]
  evaluate: [--before, --ignore, --layout, --missing, --outcomes, --outcomes-sheet, --time, --void, --where]
  forecasters: [--before, --clip, --cluster, --encoding, --event, --forecaster, --format, --ignore, --layout,
    --missing, --outcome, --outcomes, --outcomes-sheet, --probability, --scale, --sheet, --time, --void,
    --where]
targets: [closed_form, surface]
figures: [surface]
results:
  claims.csv: [id, verdict, where, statement, method, worst_error, tolerance, printed_off_by, worst_z,
    z_limit, stricter]
  closed_form_checks.csv: [route, subject, cases, error, tolerance, holds]
  crowd_growth.csv: [n, lowest, highest, log_odds_sum, neyman, median, average, logit_average, probit_average,
    crowd, revealed_panel]
  nearest_overlap.csv: [aggregator, rho, excess_brier]
  printed_table.csv: [p, q, overlap, aggregator, printed]
  statements.csv: [id, where, statement, stricter]
  surface.csv: [revealed, diagonal]
  surface_point.csv: [p, q, revealed]
study:
  disputed.csv: [dataset, event, n, outcome, average, median, probit_average, logit_average, neyman, log_odds_sum,
    crowd, gaussian, learned]
  datasets.csv: [dataset, events, happened, forecasts, clusters, missing, unresolved, clip, clipped, certain,
    paired_events, paired_clusters, pairs, pairs_sampled, seed, pair_overlap, information, overlap, disagreement,
    confidence, accuracy, pair_average, pair_revealed, pair_accuracy]
  changes.csv: [dataset, panel, aggregator, change, low, high, verdict, change_from_given, turns_on_clip]
public:
  summary.csv: [panel, aggregator, sets, median, mean, worst, lower, higher, better, worse, lowest]
  sources.csv: [dataset, title, repository, subject, credit, licence, paper, caveat, reposted, shaped_crowd,
    misleading]
  absent.csv: [folder, dataset, title]
