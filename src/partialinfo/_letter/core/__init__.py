"""The letter's formulas, and where to find each of them.

==================  ========================================  ================================
in the letter       what it is                                function
==================  ========================================  ================================
equation 1          the average                               `averages.average`
equation 2          the probit average                        `averages.probit_average`
equation 3          the revealed forecast, defined            `pairs.revealed`
section 2           the model, as random draws                `model.simulate`
section 2.1         the law of one forecast                   `laws.marginal_cdf`
Figure 1            its density                               `laws.marginal_density`
**Proposition 1**   equation 4: g for a known overlap ρ       `pairs.fixed_overlap`
**Theorem 1**       equation 6: g for a uniform overlap       `pairs.revealed`
equations 7, 8      their ratio is the likelihood λ of ρ      `laws.overlap_likelihood`
equations 12, 13    the denominator I₂                        `orthants.denominator_integral`
equations 14, 19    the numerator I₁                          `orthants.numerator_integral`
equation 22         Meyer's probability, in Figure 2          `orthants.meyer_probability`
equation 23         the probability of the cut quadrant       `orthants.orthant_probability`
Figure 3            the pieces A, B and C that are cut off    `orthants.dissection_pieces`
section 4           the sum of the log odds                   `averages.log_odds_sum`
==================  ========================================  ================================

The other equations are steps of the proof. Only the audit needs them, so they are in `../audit/`.

==================  ========================================  ======================================
equation 5          g as a posterior mean                     `theorem_claims.posterior_mean`
equation 9          that mean, written out                    `theorem_claims.posterior_ratio`
equation 10         the factor that cancels from it           `theorem_claims.common_factor`
equation 11         g = I₁/I₂                                 `integrals.posterior_probability`
equation 15         the trivariate normal CDF Φ₃              `regions.trivariate_cdf`
equation 16         Plackett's derivative of Φ₃               `proof_claims.plackett_trivariate`
equations 17, 18    the argument u₃ of that derivative        `proof_claims.u3_reduction`
equation 20         the correlation matrices R and R*         `proof_claims.numerator_difference`
equation 21         Φ₃ under R, as a bivariate CDF            `proof_claims.degenerate_trivariate`
==================  ========================================  ======================================
"""
