{#
    Aggregates the three rows of one cell of intensity_models into a column for each move. The polynomial is
    flat beyond the vintages seen, and a move that was never seen has no coefficients and an intensity of zero.
#}
{% macro intensities_at(models, vintage) -%}
    {%- set seen -%}
        least(greatest({{ vintage }}, {{ models }}.min_vintage_months), {{ models }}.max_vintage_months)
    {%- endset -%}
    {%- for origin, target in [('performing', 'impaired'), ('impaired', 'performing'), ('impaired', 'default')] %}
        coalesce(
            max(exp({{ models }}.intercept + ({{ models }}.vintage + {{ models }}.vintage_squared * {{ seen }}) * {{ seen }}))
            filter (where {{ models }}.from_state = '{{ origin }}' and {{ models }}.to_state = '{{ target }}'),
            0
        ) as {{ origin }}_to_{{ target }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{# The integral of exp(-rate * s) for s from 0 to `months`. Near a rate of zero the series avoids 0 / 0. #}
{% macro decay_integral(rate, months) -%}
    {%- set x = '(' ~ rate ~ ' * ' ~ months ~ ')' -%}
    case
        when {{ x }} < 1e-3 then {{ months }} * (1 - {{ x }} / 2 * (1 - {{ x }} / 3 * (1 - {{ x }} / 4 * (1 - {{ x }} / 5))))
        else (1 - exp(-{{ x }})) / {{ rate }}
    end
{%- endmacro %}
