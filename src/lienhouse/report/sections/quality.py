from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import Section, table


def quality(con: DuckDBPyConnection) -> Section:
    blocks = [
        table(
            con,
            "Checks",
            """select stage as "Stage", count(*) filter (status = 'pass') as "Passed",
                   count(*) filter (status = 'warning') as "Warned",
                   count(*) filter (status = 'not_applicable') as "Not applicable"
               from quality.checks group by stage
               order by list_position(['inputs', 'core', 'samples', 'estimates'], stage)""",
            note="A failed check would have stopped this report. The warnings are at the top of the page.",
        ),
        table(
            con,
            "Rows read",
            """select kind as "Input", count(*) as "Files", sum(n_read) as "Read", sum(n_loaded) as "Loaded",
                   sum(n_duplicates) as "Duplicates", sum(n_superseded) as "Superseded", sum(n_rejected) as "Rejected"
               from quality.intake_files group by kind order by kind""",
        ),
        table(
            con,
            "Rejected rows",
            """select file as "File", count(*) as "Rows", min(line)::varchar as "First line",
                   arg_min(reason, line) as "Its reason"
               from quality.rejected_rows group by file order by 2 desc, 1""",
            note="Every row is in quality.rejected_rows.",
        ),
        table(
            con,
            "What did not run in full, and why",
            """select analysis as "Analysis", replace(status, '_', ' ') as "Status", reason as "Why"
               from quality.coverage where status != 'ran' order by analysis""",
        ),
        table(
            con,
            "Fits with a caveat",
            """select study as "Study", replace(status, '_', ' ') as "Status", count(*) as "Fits",
                   arg_min(specification || ', ' || segment || ': ' || reason, (specification, segment))
                       as "For example"
               from estimates.fits where status not in ('ok', 'not_estimable') group by all order by all""",
            note="estimates.fits has every fit and its reason.",
        ),
    ]
    return Section("quality", "Data quality", "What was read, what was set aside, and what could not be done.", blocks)
