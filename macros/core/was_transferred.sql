{#
    Whether the second of two loans on a property took over from the first, at a sale or a renumbering: it comes on to
    a book as the first leaves one, or it is the same contract at another lender.
#}
{% macro was_transferred(first, second, overlap_months) -%}
    {%- set is_same_contract -%}
        {{ first }}.contract_month = {{ second }}.contract_month
        and {{ first }}.original_amount = {{ second }}.original_amount
    {%- endset -%}
    coalesce(
        (
            {{ first }}.end_date is not null
            and {{ second }}.first_month > {{ first }}.first_month
            and {{ second }}.first_month >= {{ first }}.last_month
        )
        or (
            {{ is_same_contract }}
            and {{ first }}.lender_id != {{ second }}.lender_id
            and (
                {{ first }}.loan_id = {{ second }}.loan_id
                or ({{ first }}.first_month is null and {{ second }}.first_month is not null)
                or (
                    {{ first }}.exit_reason = 'sold'
                    and {{ months_between(second ~ '.first_month', first ~ '.end_date') }} <= {{ overlap_months }}
                )
            )
        ),
        false
    )
{%- endmacro %}
