from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import Block, Section, table
from lienhouse.report.charts import Axis, chart, percent
from lienhouse.report.phrases import words
from lienhouse.report.terms import STUDIES

MODEL = f"""{words("split_part(model, '.', 1)", STUDIES)} || ': '
    || replace(replace(substr(model, strpos(model, '.') + 1), '_', ' '), 'lgd', 'LGD')"""
AGE = Axis("Months since origination")


def validation(con: DuckDBPyConnection) -> Section:
    return Section(
        "validation",
        "The studies' back-tests, and prepayment",
        "Each model is fitted again on what was known at a cut-off, and judged on what followed, beside a naive "
        "benchmark. Repayment competes with default here, as it does in the provision.",
        [*_backtests(con), *_exits(con), *_chains(con), *_losses(con)],
        ["validation"],
    )


def _pick(statistic: str, column: str, title: str) -> str:
    return f"""max({column}) filter (statistic = '{statistic}') as "{title}" """


def _backtest_table(con: DuckDBPyConnection, kind: str, columns: list[str], spec: str, note: str) -> Block | None:
    score = "brier" if kind == "pd" else "rmse"
    return table(
        con,
        f"{kind.upper()} models after the cut-off",
        f"""select {MODEL} as "Model", replace(outcome, '_', ' ') as "Outcome", cut_off_month as "Cut-off",
                max(n_obs) as "Judged", {", ".join(columns)}, {_pick(score, "beats_benchmark", "Beats the benchmark")}
            from validation.backtests where segment = 'all' and kind = '{kind}'
            group by model, outcome, cut_off_month having count(value) > 0
            order by outcome, max(value) filter (statistic = '{score}'), model""",
        dict.fromkeys(("Predicted", "Benchmark", "Observed"), spec) | {"p": ".3f"},
        f"A small p means that the model underestimated. {note} Compare models of one outcome only.",
    )


def _backtests(con: DuckDBPyConnection) -> list[Block | None]:
    def levels(statistic: str) -> list[str]:
        titles = {"value": "Predicted", "benchmark_value": "Benchmark", "observed_value": "Observed", "p_value": "p"}
        return [_pick(statistic, column, title) for column, title in titles.items()]

    def score(statistic: str, title: str) -> list[str]:
        return [_pick(statistic, "value", title), _pick(statistic, "benchmark_value", f"Benchmark's {title}")]

    return [
        _backtest_table(
            con,
            "pd",
            [*levels("jeffreys"), _pick("auc", "value", "AUC"), *score("brier", "Brier score")],
            ".2%",
            "The benchmark is the default rate of the window before the cut-off; the lower Brier score wins.",
        ),
        _backtest_table(
            con,
            "lgd",
            [*levels("t_test"), _pick("gauc", "value", "Generalised AUC"), *score("rmse", "RMSE")],
            ".1%",
            "The benchmark is the mean loss known at the cut-off; the lower root mean squared error wins.",
        ),
    ]


def _exits(con: DuckDBPyConnection) -> list[Block | None]:
    return [
        chart(
            con,
            "lines",
            "Default and repayment compete",
            """select age_months as x, unnest([default_incidence, default_if_censored, repaid_incidence]) as y,
                   unnest(['defaulted', 'defaulted, if repayment is censored', 'repaid']) as series
               from validation.incidence_curves where segment = 'all' order by series, x""",
            AGE,
            percent("Share of loans granted"),
            "Aalen-Johansen incidence of first default. Loans first seen late count from then on.",
        ),
        chart(
            con,
            "lines",
            "Default and prepayment rates",
            """select make_date(year(month), 1, 1) as x,
                   unnest(['one-year default rate', 'prepayment (CPR)']) as series,
                   unnest([
                       sum(n_defaults_12m) / nullif(sum(n_at_risk) filter (n_defaults_12m is not null), 0),
                       1 - power(1 - sum(smm * open_balance) / nullif(sum(open_balance), 0), 12)
                   ]) as y
               from validation.monthly_rates group by x order by series, x""",
            Axis("Year"),
            percent("Yearly rate"),
            "The default rate is over the twelve months that follow each report.",
        ),
        table(
            con,
            "Roll rates",
            """select from_bucket as "Days past due",
                   coalesce(sum(n_loans) filter (to_days < from_days), 0) / sum(n_loans) as "Better",
                   coalesce(sum(n_loans) filter (to_days = from_days), 0) / sum(n_loans) as "Same",
                   coalesce(sum(n_loans) filter (to_days > from_days or to_bucket in ('default', 'liquidated')), 0)
                       / sum(n_loans) as "Worse",
                   coalesce(sum(n_loans) filter (to_bucket in ('repaid', 'sold')), 0) / sum(n_loans) as "Left",
                   sum(n_loans) as "Pairs"
               from validation.roll_rates where from_days is not null and to_bucket != 'unknown'
               group by from_bucket, from_days order by from_days""",
            dict.fromkeys(("Better", "Same", "Worse", "Left"), ".1%"),
            "From one report to the next, by count.",
            is_wide=False,
        ),
    ]


def _chains(con: DuckDBPyConnection) -> list[Block | None]:
    return [
        chart(
            con,
            "lines",
            "Default probability under three chains",
            """select horizon_months / 12 as x, default_probability as y, replace(chain, '_', ' ') as series
               from validation.chain_curves where segment = 'all' and from_state in ('performing', '0-29')
               order by series desc, x""",
            Axis("Years ahead", ".3~f"),
            percent("Reached the default state"),
            "For a performing loan; under roll rates, one less than 30 days past due. Three states ignore repayment.",
        ),
        table(
            con,
            "Pairs seen and expected",
            """select from_state as "From", to_state as "To", n_observed as "Seen", n_expected as "Expected"
               from validation.pair_fit where segment = 'all' and chain = 'three_state' and n_expected is not null
               order by from_state desc, to_state desc""",
            {"Expected": ",.1f"},
            "Arrears take months to grow, so a three-state chain tends to expect too many direct jumps to default.",
            is_wide=False,
        ),
    ]


def _losses(con: DuckDBPyConnection) -> list[Block | None]:
    return [
        table(
            con,
            "Expected loss without and with repayment",
            """select scenario as "Scenario", three_state_loss as "Three states", four_state_loss as "Four states",
                   unvalued_exposure as "Balance not valued"
               from validation.four_state_losses where segment = 'all' and three_state_loss is not null order by 1""",
            note="The same loans, scenarios and horizon as under Arrears and expected loss.",
        ),
    ]
