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
  - { file: figures/surface.pdf, comment: The opening figure of the report }
  - { file: figures/marginals.pdf, comment: Figure 1 of the report and of arXiv 1608.04717 }
  - { file: figures/meyer_region.pdf, comment: Figure 2 of both }
  - { file: figures/dissection.pdf, comment: Figure 3 of both }
  - { file: figures/comparison.pdf, comment: Figure 4 of both }
  - { file: figures/overlap.pdf, comment: Figure 5 of both }
  - { file: figures/crossing.pdf, comment: Figure 6 of the report }
  - { file: figures/performance.pdf, comment: Figure 7 of the report }
  - { file: figures/posterior.pdf, comment: Figure 8 of the report }
  - { file: figures/crowd.pdf, comment: Figure 9 of the report }
  - { file: figures/general.pdf, comment: Figure 10 of the report }
  - { file: results/comparison.csv, comment: "Table 1 of the report, which is the letter's table" }
  - { file: results/losses.csv, comment: Table 2 of the report }
  - { file: results/claims.csv, comment: "The ledger of claims, in Appendix A" }
  - { file: results/meyer_check.csv, comment: "The check of Figure 2, in Appendix B" }
  - { file: results/dissection_check.csv, comment: "The check of Figure 3, in Appendix B" }
  - { file: results/closed_form_checks.csv, comment: "The checks of Theorem 2, in Appendix B" }
