%YAML 1.1
---
# The authors' part of a CODECHECK. `./reproduce` makes every file below.
version: https://codecheck.org.uk/spec/config/1.0/
paper:
  title: Two forecasts, one probability
  authors:
    - name: The partialinfo developers
manifest:
  - { file: report/report.pdf, comment: The full report that holds every other exhibit }
  - { file: report/letter/replication.pdf, comment: The replication alone }
  - { file: figures/marginals.pdf, comment: Figure 1 of the letter (arXiv 1608.04717) }
  - { file: figures/meyer_region.pdf, comment: Figure 2 of the letter }
  - { file: figures/dissection.pdf, comment: Figure 3 of the letter }
  - { file: figures/comparison.pdf, comment: Figure 4 of the letter }
  - { file: figures/overlap.pdf, comment: Figure 5 of the letter }
  - { file: results/comparison.csv, comment: The table of the letter }
  - { file: results/claims.csv, comment: The verdict on each claim of the letter }
  - { file: results/meyer_check.csv, comment: The check of Figure 2 }
  - { file: results/dissection_check.csv, comment: The check of Figure 3 }
