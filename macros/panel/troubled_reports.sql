{#
    The reports that eba_months has to sort, once for each definition: a loan's months from its first trouble to a
    whole probation after its last irregular report. In a monthly close, its last kept rows come before them.
#}
{% macro troubled_reports(start) -%}
    with
    {% if start %}
        carried as (
            select
                lender_id, loan_id, definition, month, last_trigger_month, is_in_default, is_forborne, is_blind,
                material_days as days_past_due, material_days is not null as is_material,
                clean_months, clean_months is not null as is_clean
            from {{ this }}
            semi join (
                select lender_id, loan_id, definition, max(month) as month from {{ this }}
                where month < {{ start }}
                group by all
            ) using (lender_id, loan_id, definition, month)
            where is_in_default or material_days is not null
        ),
    {% endif %}

    irregular as (
        select
            lender_id,
            loan_id,
            month,
            is_forborne,
            is_material or is_past_due or is_doubtful or is_liquidated as is_trouble
        from ({{ new_months(ref('eba_reports')) }}) as new_rows
        where
            coalesce(is_material, true) or is_late or is_past_due or is_doubtful or is_forborne
            or previous_month + 31 < month
        {% if start %}
            union all
            select lender_id, loan_id, month, is_forborne, true from carried
        {% endif %}
    ),

    spans as (
        select
            lender_id,
            loan_id,
            min(case when is_trouble then month end) as first_month,
            {{ add_months('max(month)', '1 + ' ~ var('eba_probation_months') ~ ' + if(bool_or(is_forborne), '
                ~ var('eba_forborne_probation_months') ~ ', 0)') }} as last_month
        from irregular
        group by lender_id, loan_id
        having bool_or(is_trouble)
    )

    select
        new_rows.*,
        definitions.definition,
        false as is_carried,
        0 as carried_clean_months,
        cast(null as date) as carried_trigger_month
    from ({{ new_months(ref('eba_reports')) }}) as new_rows
    inner join spans on new_rows.lender_id = spans.lender_id and new_rows.loan_id = spans.loan_id
    cross join (select 'eba' as definition union all select 'standard' as definition) as definitions
    where new_rows.month between spans.first_month and spans.last_month
    {% if start %}
        union all by name
        select
            * exclude (clean_months, last_trigger_month, is_in_default),
            true as is_carried,
            clean_months as carried_clean_months,
            if(is_in_default, last_trigger_month, null) as carried_trigger_month
        from carried
    {% endif %}
{%- endmacro %}
