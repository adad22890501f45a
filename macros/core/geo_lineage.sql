{#
    The places whose series may stand for a place, nearest first: itself, its NUTS parents, its country.
    A bare two-letter region is not looked up, because the state CA would find Canada's series.
    NUTS writes Greece as EL and the United Kingdom as UK. That country's own ITL codes start with TL.
#}
{% macro geo_lineage(place, country) -%}
    {%- set nuts_country = "case " ~ country ~ " when 'GR' then 'EL' when 'GB' then 'UK' else " ~ country ~ " end" -%}
    case
        when
            regexp_full_match({{ place }}, '[A-Z]{2}[0-9A-Z]{1,3}')
            and (left({{ place }}, 2) = {{ nuts_country }} or (left({{ place }}, 2) = 'TL' and {{ country }} = 'GB'))
            then [{{ place }}, left({{ place }}, 4), left({{ place }}, 3), {{ country }}, {{ nuts_country }}]
        when length({{ place }}) > 2 then [{{ place }}, {{ country }}, {{ nuts_country }}]
        else [{{ country }}, {{ nuts_country }}]
    end
{%- endmacro %}
