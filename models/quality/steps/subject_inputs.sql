-- One row per subject that can be left out: whether it has any input.
{% set needs = declared_needs() %}
with facts as (
    select distinct series as fact from {{ ref('input_macro') }}
    {% for table in ['loans', 'households'] %}
        union all
        select '{{ table }}' as fact
        where exists (select 1 from {{ ref('input_' ~ table) }})
    {% endfor %}
),

wanted (subject, fact) as (
    values
    {% for name, subject in subjects().items() %}
        {% for need in subject.get('input', []) %}
            {% for fact in needs[need].facts %}
                ('{{ name }}', '{{ fact }}'),
            {% endfor %}
        {% endfor %}
    {% endfor %}
    (cast(null as varchar), cast(null as varchar))
)

select
    wanted.subject,
    count(facts.fact) > 0 as has_input
from wanted
left join facts on wanted.fact = facts.fact
where wanted.subject is not null
group by wanted.subject
