from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import Block, Section, has, table
from lienhouse.report.charts import Axis, chart, percent
from lienhouse.report.regressions import coefficients_to_show, regression_table, texts

# Simpler fits first, as a paper builds up to its full model.
SPECIFICATIONS = """
    select specification from estimates.coefficients join estimates.fits using (study, specification, segment)
    where study = '{}' and segment = '{}' and not starts_with(specification, 'threshold_') group by specification
    order by list_position(['cycle', 'controls', 'ltv_level', 'ltv_bands', 'lender_effects', 'full', 'with_cycle',
        'without_cycle'], specification), specification
"""
TERM_ORDER = """
    select term from (select distinct term from estimates.coefficients)
    left join dimensions.ltv_bands on ends_with(term, ltv_band) and starts_with(term, 'ltv')
    order by term = 'intercept', not starts_with(term, 'hpa'), not starts_with(term, 'ltv'), band_order,
        if(starts_with(term, 'hpa'), try_cast(regexp_extract(term, '\\d+$') as integer), 0), term
"""


def collateral(con: DuckDBPyConnection) -> Section:
    study, segment, measure = "collateral_lgd", "baseline", "confiscation"
    blocks = [
        *_by_band_and_year(con, measure, "exposure"),
        chart(
            con,
            "lines",
            "Where LTV changes regime",
            """select ltv as x, lr as y from lgd.threshold_profiles
               where variant = 'baseline' and form = 'all' and split_order = 1 order by ltv""",
            percent("Candidate threshold, LTV at origination"),
            Axis("Likelihood ratio", ".3~r"),
            "The first threshold is where the line reaches zero.",
        ),
        table(
            con,
            "LTV thresholds",
            """select split_order as "Split", threshold as "LTV", conf_low as "From", conf_high as "To",
                   p_value as "p", status as "Status"
               from lgd.thresholds where variant = 'baseline' and form = 'all' and threshold is not null order by 1""",
            {"LTV": ".1%", "From": ".1%", "To": ".1%", "p": ".3f"},
            "The LTVs at which the regression's coefficients change, with 95% intervals. The p-value is for no further "
            "threshold. A threshold marks a change in slope, and need not be a jump in losses.",
            is_wide=False,
        ),
        _cycle(con, study, segment, "('cycle', 'full')", "Quarters before origination"),
        _shares(con, study, segment),
        _regressions(con, "Confiscation LGD", study, segment, "Standard errors are in brackets, and clustered."),
    ]
    return Section(
        "collateral",
        "Loss from confiscation",
        "What a lender would lose by selling a defaulted loan's collateral at the index price, after Mateus and Ramos "
        "(2023), and how that depends on LTV and on house prices before the loan was granted.",
        blocks,
        ["collateral_lgd"],
    )


def housing_cycle(con: DuckDBPyConnection) -> Section:
    study, segment = "housing_cycle_lgd", "all"
    weights = """
        select quarter as x, y, series from lgd.risk_weights, lateral (values
            ('LGD as at origination', risk_weight_origination), ('LGD from current LTV', risk_weight_current_ltv),
            ('published model', risk_weight_published)) as models (series, y)
        where dated_by = '{}' order by series, x"""
    blocks = [
        *_by_band_and_year(con, "realised", "original amount"),
        *_by_region(con),
        _cycle(con, study, segment, "('with_cycle')", "Years before origination"),
        _shares(con, study, segment),
        chart(
            con,
            "rows",
            "LGD by path of house prices before origination",
            """select replace(scenario, '_', ' ') as x, lgd as y, model || ' model' as series from lgd.scenarios
               where exists (from core.loans) order by model desc, lgd""",
            Axis(""),
            percent("Loss over the original amount"),
            "For a loan at each model's means in all else. The published model is of US subprime loans.",
            is_wide=True,
        ),
        chart(
            con,
            "lines",
            "IRB risk weight of live loans, by vintage",
            weights.format("origination"),
            Axis("Quarter of origination"),
            percent("Risk weight"),
            f"PD is held fixed, so only LGD moves the weight. {_cures(con)}",
        ),
        chart(
            con,
            "lines",
            "IRB risk weight of the book over time",
            weights.format("reporting"),
            Axis("Quarter"),
            percent("Risk weight"),
            "A weight that follows current LTV tends to fall in a boom.",
        ),
        _regressions(con, "Realised LGD", study, segment, "Standard errors are in brackets."),
    ]
    return Section(
        "housing-cycle",
        "Realised loss and the housing cycle",
        "Losses on finished workouts against local house prices before origination, after Zhang, Ji and Liu (2010), "
        "and what that implies for capital.",
        blocks,
        ["housing_cycle_lgd"],
    )


def _price_errors(con: DuckDBPyConnection) -> str:
    if has(con, "lgd.price_term_errors"):
        return "The errors on house prices and GDP allow for all lenders sharing one path of prices."
    return "The errors on house prices are too small, because all lenders share one path of prices."


def _cures(con: DuckDBPyConnection) -> str:
    query = """select distinct format('{:.0f}% of defaults are taken to cure with no loss.', 100 * cure_rate)
               from lgd.risk_weights"""
    return " ".join(texts(con, query)) if has(con, "lgd.risk_weights", "cure_rate") else "No default is taken to cure."


def _by_region(con: DuckDBPyConnection) -> list[Block | None]:
    if not has(con, "lgd.sample_by_region"):
        return []
    return [
        chart(
            con,
            "rows",
            "Where the losses are",
            "select region as x, share as y from lgd.sample_by_region order by share desc, region",
            Axis(""),
            percent("Share of finished workouts"),
        ),
        chart(
            con,
            "lines",
            "LGD by year of loss and region",
            """select loss_year as x, years.mean_lgd as y, region as series
               from lgd.losses_by_region as years join lgd.sample_by_region using (region)
               where years.n_losses >= 5 order by share desc, region, x""",
            Axis("Year of loss", "d"),
            percent("Mean loss / original amount"),
            "The largest regions, in years with at least five losses.",
        ),
    ]


def _by_band_and_year(con: DuckDBPyConnection, measure: str, base: str) -> list[Block | None]:
    where = f"measure = '{measure}' and variant = 'baseline'"
    axis = percent(f"Mean loss / {base}")
    return [
        chart(
            con,
            "bars",
            "LGD by original LTV",
            f"""select format('{{}} ({{:,}})', band_label, count(lgd)) as x, avg(lgd) as y
                from lgd.losses join core.loans using (lender_id, loan_id) join dimensions.ltv_bands using (ltv_band)
                where {where} and lgd is not null group by band_label, band_order order by band_order""",
            Axis("LTV at origination, % (defaults)"),
            axis,
        ),
        chart(
            con,
            "lines",
            "LGD by year",
            f"""select year as x, mean_lgd as y, 'by year of ' || dated_by as series
                from lgd.losses_by_year where {where} order by series, x""",
            Axis("Year", "d"),
            axis,
        ),
    ]


def _cycle(con: DuckDBPyConnection, study: str, segment: str, specifications: str, lags: str) -> Block | None:
    return chart(
        con,
        "points",
        "Effect of earlier house price growth",
        f"""select try_cast(regexp_extract(term, '\\d+$') as integer) as x, estimate as y, conf_low as low,
                conf_high as high, replace(specification, '_', ' ') || ' model' as series
            from {coefficients_to_show(con)} where (study, segment) = ('{study}', '{segment}')
                and specification in {specifications} and starts_with(term, 'hpa_') order by x, series""",
        Axis(lags),
        Axis("LGD per unit of growth", ".2~f"),
        f"With 95% intervals. {_price_errors(con)}",
    )


def _shares(con: DuckDBPyConnection, study: str, segment: str) -> Block | None:
    return chart(
        con,
        "rows",
        "What explains LGD",
        f"""select if(length(share_group) = 3, upper(share_group), replace(share_group, '_', ' ')) as x,
                share as y, replace(specification, '_', ' ') || ' model' as series
            from lgd.r2_shares where (study, segment) = ('{study}', '{segment}') order by share desc""",
        Axis(""),
        percent("Shapley share of R²"),
    )


def _regressions(con: DuckDBPyConnection, title: str, study: str, segment: str, note: str) -> Block | None:
    specifications = texts(con, SPECIFICATIONS.format(study, segment))
    note = f"{note} {_price_errors(con)}"
    return regression_table(con, f"{title}: regressions", study, segment, specifications, texts(con, TERM_ORDER), note)
