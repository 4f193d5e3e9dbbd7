<?xml version="1.0" encoding="UTF-8"?>
{%- import "feed-macros.xml" as feed %}
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="{{ lang }}">
  <title>{{ feed::title(term=term | default(value=false), section=section | default(value=false)) }}</title>
  {%- if config.description %}
  <subtitle>{{ config.description }}</subtitle>
  {%- endif %}
  <link rel="self" type="application/atom+xml" href="{{ feed_url | escape_xml | safe }}"/>
  <link rel="alternate" type="text/html" href="{{ section.permalink | default(value=config.base_url) }}"/>
  <generator uri="https://www.getzola.org/">Zola</generator>
  {%- if last_updated %}
  <updated>{{ last_updated | date(format="%+") }}</updated>
  {%- endif %}
  <id>{{ feed_url | escape_xml | safe }}</id>
  {%- for page in pages %}
  {%- set url = page.permalink | escape_xml %}
  <entry xml:lang="{{ page.lang }}">
    <title>{{ page.title }}</title>
    <published>{{ page.date | date(format="%+") }}</published>
    <updated>{{ page.updated | default(value=page.date) | date(format="%+") }}</updated>
    {%- for name in page.authors %}
    <author><name>{{ name }}</name></author>
    {%- else %}
    <author><name>{{ config.author | default(value="Unknown") }}</name></author>
    {%- endfor %}
    <link rel="alternate" type="text/html" href="{{ url | safe }}"/>
    <id>{{ url | safe }}</id>
    {%- if page.summary %}
    <summary type="html">{{ page.summary }}</summary>
    {%- else %}
    <content type="html" xml:base="{{ url | safe }}">{{ page.content }}</content>
    {%- endif %}
  </entry>
  {%- endfor %}
</feed>
