"""A data folder that goes through the changes that a real register does."""

import numpy as np
import pandas as pd

from support.register import LENDERS, make_register, month, rows_of, write_csv

N_MONTHS = 40
ARREARS_COLUMNS = ("days_past_due", "overdue_amount")


def make_troubled_register(seed, n_loans):
    """With all that a kept reduction must carry over: forbearance, doubt, joint loans and a quarterly lender."""
    rng, frames = np.random.default_rng(seed), make_register(seed, n_loans, N_MONTHS)
    rows, loans = frames["snapshots"], frames["loans"]
    rows = rows[(rows["lender_id"] != LENDERS[2]) | (rows["month"].dt.month % 3 == 0)]
    # Some loans never have a status.
    rows = rows.assign(**{name: rows[name].mask(rows["loan_id"].str.endswith("7")) for name in ARREARS_COLUMNS})
    # A few balances are in cents.
    rows = rows.assign(balance=rows["balance"].mask(rng.random(len(rows)) < 0.002, 100 * rows["balance"]))
    flags = {"is_forborne": rng.random(len(rows)) < 0.04, "is_unlikely_to_pay": rng.random(len(rows)) < 0.01}
    joint = loans.sample(frac=0.2, random_state=rng)[["lender_id", "loan_id"]]
    borrowers = joint.assign(borrower_id=rng.choice(loans["borrower_id"], len(joint)), borrower_order=1)
    return frames | {"snapshots": rows.assign(**flags), "loans": with_default_dates(rng, loans), "borrowers": borrowers}


def with_default_dates(rng, loans):
    dates = pd.Series(map(month, rng.integers(0, N_MONTHS, len(loans))), loans.index)
    return loans.assign(default_date=dates.where((rng.random(len(loans)) < 0.1) & (dates > loans["origination_date"])))


class ChangingRegister:
    """It starts at 14 months, with the ninth missing and five loans unlisted."""

    def __init__(self, folder, seed):
        self.folder, self.rng = folder, np.random.default_rng(seed)
        self.frames = make_troubled_register(seed, n_loans=300)
        self.n_months = 14
        self.settings = {"max_rejected_share": 0.5}
        loans = self.frames["loans"]
        self.old_loans = loans[loans["origination_date"] < month(self.n_months)]
        write_csv(self.frames["macro"], folder / "macro" / "series.csv")
        write_csv(self.old_loans.iloc[5:], folder / "loans" / "1-old.csv")
        for number in set(range(self.n_months)) - {8}:
            self.send(number, self.rows(number))

    def rows(self, number):
        return rows_of(self.frames, number)

    def send(self, number, rows, suffix=""):
        write_csv(rows, self.folder / "snapshots" / f"{month(number):%Y-%m}{suffix}.csv")

    def any_month(self):
        return int(self.rng.integers(9, self.n_months))

    def add_month(self):
        loans = self.frames["loans"]
        new = loans[loans["origination_date"] == month(self.n_months)]
        write_csv(new, self.folder / "loans" / f"2-new-{self.n_months}.csv")
        self.send(self.n_months, self.rows(self.n_months))
        self.n_months += 1

    def restate_month(self):
        number = self.any_month()
        self.send(number, self.rows(number).sample(30, random_state=self.rng).assign(days_past_due=400), "_restated")

    def send_late_month(self):
        self.send(8, self.rows(8))

    def remove_file(self):
        self.rng.choice(sorted((self.folder / "snapshots").iterdir())[-4:]).unlink()

    def drop_loans_from_resent_file(self):
        number = self.any_month()
        self.send(number, self.rows(number).sample(frac=0.9, random_state=self.rng))

    def revise_price_index(self):
        macro = self.frames["macro"]
        revised = macro["value"] * self.rng.uniform(0.98, 1.02, len(macro))
        write_csv(macro.assign(value=revised), self.folder / "macro" / "series.csv")

    def change_setting(self):
        self.settings |= {"impaired_days": 60, "default_days": 180, "overdue_months": 2}

    def add_definition(self, **days):
        days = days or {"dpd_60": 60, "dpd_90": 90, "dpd_360": 360}
        definitions = pd.DataFrame(days.items(), columns=["definition", "days_past_due"])
        write_csv(definitions, self.folder / "assumptions" / "arrears_definitions.csv")

    def send_missing_loans(self):
        write_csv(self.old_loans.iloc[:5], self.folder / "loans" / "3-found.csv")

    def correct_loans(self):
        corrected = self.old_loans.iloc[5:40].assign(buyer_type="buy_to_let", interest_rate_pct=9.0)
        write_csv(corrected, self.folder / "loans" / "4-corrected.csv")

    def move_default_dates_and_add_borrowers(self):
        write_csv(with_default_dates(self.rng, self.old_loans.iloc[5:]), self.folder / "loans" / "1-old.csv")
        write_csv(self.frames["borrowers"].merge(self.old_loans[["loan_id"]]), self.folder / "borrowers" / "joint.csv")


CHANGES = [
    ChangingRegister.restate_month,
    ChangingRegister.send_late_month,
    ChangingRegister.remove_file,
    ChangingRegister.drop_loans_from_resent_file,
    ChangingRegister.revise_price_index,
    ChangingRegister.change_setting,
    ChangingRegister.add_definition,
    ChangingRegister.send_missing_loans,
    ChangingRegister.correct_loans,
    ChangingRegister.move_default_dates_and_add_borrowers,
]
