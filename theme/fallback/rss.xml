<?xml version="1.0" encoding="UTF-8"?>
{%- import "feed-macros.xml" as feed %}
{%- set date_format = "%a, %d %b %Y %H:%M:%S %z" %}
<rss xmlns:atom="http://www.w3.org/2005/Atom" version="2.0">
  <channel>
    <title>{{ feed::title(term=term | default(value=false), section=section | default(value=false)) }}</title>
    <link>{{ section.permalink | default(value=config.base_url) }}</link>
    <description>{{ config.description }}</description>
    <generator>Zola</generator>
    <language>{{ lang }}</language>
    <atom:link href="{{ feed_url | escape_xml | safe }}" rel="self" type="application/rss+xml"/>
    {%- if last_updated %}
    <lastBuildDate>{{ last_updated | date(format=date_format) }}</lastBuildDate>
    {%- endif %}
    {%- for page in pages %}
    {%- set url = page.permalink | escape_xml %}
    <item>
      <title>{{ page.title }}</title>
      <pubDate>{{ page.date | date(format=date_format) }}</pubDate>
      <author>{{ page.authors.0 | default(value=config.author | default(value="Unknown")) }}</author>
      <link>{{ url | safe }}</link>
      <guid>{{ url | safe }}</guid>
      <description xml:base="{{ url | safe }}">
        {%- if page.summary %}{{ page.summary }}{% else %}{{ page.content }}{% endif -%}
      </description>
    </item>
    {%- endfor %}
  </channel>
</rss>
