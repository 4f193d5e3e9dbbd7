<?xml version="1.0" encoding="UTF-8"?>
<sitemapindex xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
{%- for url in sitemaps %}
<sitemap><loc>{{ url | escape_xml | safe }}</loc></sitemap>
{%- endfor %}
</sitemapindex>
