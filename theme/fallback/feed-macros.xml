{% macro title(term, section) -%}
  {{ config.title }}
  {%- if term %} - {{ term.name }}{% elif section.title %} - {{ section.title }}{% endif %}
{%- endmacro %}
