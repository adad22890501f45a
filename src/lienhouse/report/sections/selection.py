from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import Block, Section, has, table
from lienhouse.report.charts import Axis, chart, percent

DENSITIES = """
    select elgd as x, density as y, {series} as series from selection.elgd_densities
    where bandwidth_rule = 'rule_of_thumb' and {where} order by {order}, x"""
HIGHEST_COST = "cost_share = (select max(cost_share) from selection.elgd_densities)"


def selection(con: DuckDBPyConnection) -> Section:
    lgd, density = percent("Expected LGD"), Axis("Density", ".2~f")
    blocks = [
        *_sample(con),
        chart(
            con,
            "lines",
            "Expected LGD by workout cost",
            DENSITIES.format(
                series="format('{:g}% costs', 100 * cost_share)", where="ltv_band = 'all'", order="cost_share"
            ),
            lgd,
            density,
        ),
        chart(
            con,
            "lines",
            "Expected LGD by LTV band",
            DENSITIES.format(
                series="'LTV ' || replace(ltv_band, '_', ' ')",
                where=f"ltv_band != 'all' and elgd >= 0.03 and {HIGHEST_COST}",
                order="not starts_with(ltv_band, 'up_to'), ltv_band",
            ),
            lgd,
            density,
            "At the highest cost level, from 3%: low bands have a spike at zero that would flatten the rest.",
        ),
        chart(
            con,
            "points",
            "Jumps in expected LGD at the LTV cuts",
            """select format('{:g}%', 100 * ltv_cut) as x, estimate as y, conf_low as low, conf_high as high,
                   replace(specification, '_', ' ') as series
               from selection.ltv_jumps where measure = 'jump'
                   and specification in (select specification from selection.corrected_errors)
               order by ltv_cut, length(specification), specification""",
            Axis("LTV cut"),
            percent("Jump in expected LGD"),
            "With 95% intervals, from the regressions with Heckman's term. Expected LGD is a smooth formula in LTV, so "
            "a jump here is no evidence that realised losses jump.",
        ),
        *_regressions(con),
        chart(
            con,
            "lines",
            "Bunching of LTV",
            """select ltv_upper as x, share as y from selection.ltv_histogram
               where income_verification = 'all' and ltv_upper <= 1.5 order by x""",
            percent("LTV at origination, to 150%"),
            percent("Share of loans"),
        ),
        table(
            con,
            "How far to trust the approximation",
            """select cost_share as "Costs", n_loans as "Loans", mean_elgd as "Mean expected LGD",
                   mean_true_lgd as "Mean realised LGD", mean_error as "Mean error", rmse as "RMSE",
                   rmse_of_mean as "RMSE of a constant", correlation as "Correlation"
               from selection.approximation_errors where basis = 'exposure_at_default' and ltv_band = 'all'
               order by 1""",
            dict.fromkeys(["Costs", "Mean expected LGD", "Mean realised LGD", "RMSE", "RMSE of a constant"], ".1%")
            | {"Mean error": "+.1%", "Correlation": ".2f"},
            "Against realised loss over exposure. Where the RMSE is above the constant's, the mean predicts better.",
        ),
        table(
            con,
            "Selection at approval",
            """select rho as "Correlation of the errors", conf_low as "From", conf_high as "To",
                   lr_p_value as "p against none", status as "Status"
               from selection.approval_correlation where rho is not null""",
            {"p against none": ".3f"},
            "The correlation is negative when traits that the data do not record both help an applicant to be approved "
            "and make default less likely.",
        ),
    ]
    return Section(
        "selection",
        "LGD with no loss history",
        "An approximation for a lender that knows which loans defaulted but not when or what was lost, after "
        "Lozinskaia, Ozhegov and Karminsky (2016).",
        blocks,
        ["selection"],
    )


def _sample(con: DuckDBPyConnection) -> list[Block | None]:
    if not has(con, "selection.applications_by_month"):
        return []
    return [
        chart(
            con,
            "lines",
            "Applications over time",
            """select month as x, y, series from selection.applications_by_month, lateral (values
                   ('applications', n_applications), ('approved', n_approved), ('contracts', n_contracts)
               ) as counts (series, y) order by series, x""",
            Axis("Month"),
            Axis("Number in the month", ",d"),
        ),
        table(
            con,
            "The applications and contracts",
            """select segment as "Sample",
                   replace(replace(replace(replace(variable, '_pct', ', %'), '_', ' '), '=', ': '), 'ltv', 'LTV')
                       as "Variable",
                   n_obs as "Known for", mean as "Mean or share", if(is_flag, null, std_dev) as "Standard deviation",
                   if(is_flag, null, minimum) as "Least", if(is_flag, null, maximum) as "Greatest"
               from (select *, regexp_matches(variable, '=|^is_|^has_') as is_flag
                     from selection.descriptive_statistics)
               where n_obs > 0 and not starts_with(variable, 'application_year')
               order by segment, is_flag, variable""",
        ),
    ]


def _regressions(con: DuckDBPyConnection) -> list[Block | None]:
    if not has(con, "selection.ltv_lines"):
        return []
    corrected = "specification in (select specification from selection.corrected_errors)"
    return [
        chart(
            con,
            "lines",
            "Fitted expected LGD by LTV",
            f"""select ltv as x, elgd as y, conf_low as low, conf_high as high,
                    format('{{:g}}% costs', 100 * cost_share) as series
                from selection.ltv_lines where {corrected} or not exists (from selection.corrected_errors)
                qualify specification = min(specification) over (partition by cost_share) order by cost_share, x""",
            percent("LTV at origination"),
            percent("Expected LGD"),
            "One straight line for each LTV band, with every other term at its mean, and 95% bands.",
        ),
        table(
            con,
            "Does Heckman's term measure selection?",
            """select if(added = 'none', 'nothing', replace(replace(added, '_pct', ''), '_', ' ')) as "Regressor added",
                   estimate as "Coefficient", std_error as "Standard error", t_statistic as "t",
                   is_selection as "Evidence of selection"
               from selection.lambda_sensitivity join assumptions.selection_regressions using (specification)
               qualify dense_rank() over (order by cost_share desc, has_borrower_traits desc) = 1
               order by added != 'none', added = 'all', added""",
            {"Coefficient": ".3f", "Standard error": ".3f", "t": ".1f"},
            "The term is built from the default model's regressors, so it stands in for any that the loss regression "
            "leaves out. It counts as evidence of selection only if it keeps its sign and significance when they are "
            "added. This is the regression at the highest workout cost.",
            is_wide=False,
        ),
        table(
            con,
            "How much the term changes the LTV coefficients",
            """select if(term = 'ltv', 'LTV', replace(replace(replace(
                       term, 'ltv_x_band_', 'Extra slope for LTV '), 'ltv_band_', 'LTV band '), '_', ' ')) as "Term",
                   estimate as "Without it", corrected_estimate as "With it", bias as "Difference",
                   std_error as "Standard error"
               from selection.selection_bias where starts_with(term, 'ltv')
               qualify specification = min(specification) over () order by term""",
            dict.fromkeys(["Without it", "With it", "Difference", "Standard error"], ".4f"),
            is_wide=False,
        ),
    ]
