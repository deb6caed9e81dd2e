%YAML 1.1
---
# The authors' part of a CODECHECK. `./reproduce` makes every file below.
version: https://codecheck.org.uk/spec/config/1.0/
paper:
  title: Two forecasts, one probability
  authors:
    - name: The partialinfo developers
manifest:
  - { file: report/report.pdf, comment: The report }
  - { file: figures/marginals.pdf, comment: Figure 1 of the letter (arXiv 1608.04717) }
  - { file: figures/meyer_region.pdf, comment: Figure 2 of the letter }
  - { file: figures/dissection.pdf, comment: Figure 3 of the letter }
  - { file: figures/comparison.pdf, comment: Figure 4 of the letter }
  - { file: figures/overlap.pdf, comment: Figure 5 of the letter }
  - { file: results/comparison.csv, comment: The table of the letter }
  - { file: results/claims.csv, comment: The verdict on each claim of the letter }
  - { file: results/meyer_check.csv, comment: The check of Figure 2 }
  - { file: results/dissection_check.csv, comment: The check of Figure 3 }
  - { file: figures/surface.pdf, comment: Theorem 1 for every pair of forecasts }
  - { file: figures/crossing.pdf, comment: Where two curves of Figure 4 cross }
  - { file: figures/performance.pdf, comment: Loss and calibration in the letter's model }
  - { file: results/losses.csv, comment: The expected loss of each aggregator }
  - { file: figures/posterior.pdf, comment: The posterior distribution of the overlap }
  - { file: figures/crowd.pdf, comment: More than two forecasters }
  - { file: results/closed_form_checks.csv, comment: The checks of the formula for them }
  - { file: results/assumptions.csv, comment: The example under other assumptions }
  - { file: figures/general.pdf, comment: What Theorem 1 owes to its prior }
  - { file: figures/real_forecasts.pdf, comment: Theorem 1 on real forecasts }
