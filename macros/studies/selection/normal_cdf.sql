{# The standard normal distribution function, which DuckDB lacks, by Hart's rational approximation. #}
{% macro normal_cdf(x) -%}
    {%- set numerator = polynomial('abs(' ~ x ~ ')', [
        '3.52624965998911e-2', '7.00383064443688e-1', '6.37396220353165e0', '3.3912866078383e1',
        '1.12079291497871e2', '2.21213596169931e2', '2.20206867912376e2',
    ]) -%}
    {%- set denominator = polynomial('abs(' ~ x ~ ')', [
        '8.83883476483184e-2', '1.75566716318264e0', '1.6064177579207e1', '8.67807322029461e1',
        '2.96564248779674e2', '6.37333633378831e2', '7.93826512519948e2', '4.40413735824752e2',
    ]) -%}
    abs(cast({{ x }} > 0 as double) - exp(-({{ x }}) * ({{ x }}) / 2) * {{ numerator }} / {{ denominator }})
{%- endmacro %}


{# Horner's form, highest power first. #}
{% macro polynomial(x, coefficients) -%}
    {{ '(' * (coefficients | length - 1) }}{{ coefficients[0] }}
    {%- for coefficient in coefficients[1:] %} * {{ x }} + {{ coefficient }}){% endfor -%}
{%- endmacro %}
