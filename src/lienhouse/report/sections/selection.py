from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import Section, table
from lienhouse.report.charts import Axis, chart, percent

DENSITIES = """
    select elgd as x, density as y, {series} as series from selection.elgd_densities
    where bandwidth_rule = 'rule_of_thumb' and {where} order by {order}, x"""
HIGHEST_COST = "cost_share = (select max(cost_share) from selection.elgd_densities)"


def selection(con: DuckDBPyConnection) -> Section:
    lgd, density = percent("Expected LGD"), Axis("Density", ".2~f")
    blocks = [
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
            "With 95% intervals, from the regressions corrected for selection.",
        ),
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
            "Negative when whatever wins approval, unseen in the data, also makes default less likely.",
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
