"""Checks on the samples and results of the LGD mart."""

from lienhouse.quality.gate import Check, between, zero

MARTS = ("lgd",)


def sample_checks() -> list[Check]:
    return [
        Check(
            "lgd_default_definition_known",
            "The setting lgd_default_definition is reported, eba, overdue_3m_2pct or a row of arrears_definitions.",
            """select value as lgd_default_definition, ((value ->> '$') not in (
                   select definition from definitions union all values ('reported'), ('overdue_3m_2pct'), ('eba')
               ))::integer as n_unknown
               from settings where name = 'lgd_default_definition'""",
            zero("n_unknown"),
            "failure",
            MARTS,
        ),
        Check(
            "lgd_samples_reconcile",
            "The samples hold each confiscation loss, and each realised loss that was loaded, once.",
            """select sample, sum(n) as difference from (
                   select variant as sample, 1 as n from collateral
                   union all select variant, -1 from losses
                   where measure = 'confiscation' and null_reason is distinct from 'lender_excluded'
                   union all select 'realised', 1 from realised where segment = 'all'
                   union all select 'realised', -1 from loans where realised_loss is not null)
               group by sample""",
            zero("difference"),
            "failure",
            MARTS,
        ),
        Check(
            "lgd_baseline_covers_countries",
            "The variant baseline in lgd_variants applies to every country with a mortgage.",
            """select country, (not exists (
                   from variants where variant = 'baseline' and coalesce(variants.country, used.country) = used.country
               ))::integer as n_uncovered
               from (select distinct country from loans) as used""",
            zero("n_uncovered"),
            "failure",
            MARTS,
        ),
        Check(
            "lgd_one_default_definition",
            "Every confiscation loss is dated by one definition of default. Reports that cannot meet "
            "lgd_default_definition take another.",
            """select definition, count(*) as n_loans, row_number() over (order by n_loans desc, definition) as rank
               from losses where measure = 'confiscation' and variant = 'baseline' group by definition""",
            between("rank", 1, 1),
            "warning",
            MARTS,
        ),
        Check(
            "lgd_losses_possible",
            "Every loss has an LGD or a reason, and a confiscation LGD lies between 0 and 1.",
            """select measure, variant, count(*) filter (
                   (lgd is null) = (null_reason is null) or (measure = 'confiscation' and lgd not between 0 and 1)
               ) as n_impossible
               from losses group by all""",
            zero("n_impossible"),
            "failure",
            MARTS,
        ),
        Check(
            "lgd_realised_losses_plausible",
            "No realised loss is over three times the loan, nor a gain over the loan, as in a wrong unit.",
            """select lender_id, count(*) filter (lgd not between -1 and 3) as n_loans, max(lgd) as largest
               from losses where measure = 'realised' and lgd is not null group by all""",
            zero("n_loans"),
            "warning",
            MARTS,
        ),
        Check(
            "lgd_realised_losses_positive",
            "A lender's mean realised LGD is over 1%. Less suggests losses given as ratios, or with a minus.",
            """select lender_id, round(avg(lgd), 6) as mean_lgd from losses
               where measure = 'realised' group by all having count(lgd) >= 10""",
            between("mean_lgd", 0.01, None),
            "warning",
            MARTS,
        ),
        Check(
            "lgd_exposures_plausible",
            "No realised loss is over five times its exposure. One such ratio can sway the capital models.",
            """select lender_id, count(*) filter (abs(loss_over_exposure) > 5) as n_loans,
                   min(loan_id) filter (abs(loss_over_exposure) > 5) as such_as
               from losses where measure = 'realised' and loss_over_exposure is not null group by all""",
            zero("n_loans"),
            "warning",
            MARTS,
        ),
        Check(
            "lgd_discount_rates_plausible",
            "Discount rates lie between -5% and 50%. More suggests basis points.",
            """select discount_series, discount_geo, arg_max(discount_rate, abs(discount_rate)) as rate
               from losses where discount_rate is not null group by all""",
            between("rate", -0.05, 0.5),
            "warning",
            MARTS,
        ),
    ]


def estimate_checks() -> list[Check]:
    return [
        Check(
            "lgd_thresholds_possible",
            "Each threshold lies within its intervals, and does not raise the squared residuals.",
            """select variant, form, split_order, (
                   threshold not between conf_low and conf_high
                   or threshold not between plain_conf_low and plain_conf_high
                   or ssr > ssr_before * (1 + 1e-9)
               )::integer as n_impossible
               from thresholds where threshold is not null""",
            zero("n_impossible"),
            "failure",
            MARTS,
        ),
        Check(
            "lgd_r2_shares_add_up",
            "The shares of R2 of each fit sum to one.",
            "select study, specification, segment, round(sum(share), 9) as total from shares group by all",
            between("total", 1, 1),
            "failure",
            MARTS,
        ),
        Check(
            "lgd_scores_plausible",
            "At most 5% of live loans score outside 0 to 1.5. More suggests a model used far from its data.",
            """select model, avg((lgd not between 0 and 1.5)::integer) as share_outside
               from (unpivot (select lgd_fitted, lgd_published from scores where is_live)
                     on lgd_fitted, lgd_published into name model value lgd)
               group by model""",
            between("share_outside", 0, 0.05),
            "warning",
            MARTS,
        ),
    ]
