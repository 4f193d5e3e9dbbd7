// The benchmark's blog, respelt for Hugo.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { median, repeat, report, timeCommand } from "./measure.ts";

const FILES = {
  "config.toml":
    'baseURL = "https://bench.example"\npaginate = 10\nrssLimit = 20\n[markup.highlight]\nstyle = "github-dark"',
  "layouts/_default/single.html":
    '<h1>{{ .Title }}</h1>{{ .ReadingTime }}{{ .TableOfContents }}{{ .Content }}{{ range .GetTerms "tags" }}{{ .Permalink }}{{ end }}{{ with .NextInSection }}{{ .Title }}{{ end }}',
  "layouts/_default/list.html":
    '{{ range .Paginator.Pages }}<a href="{{ .Permalink }}">{{ .Title }}</a>{{ .Date }}{{ .Summary }}{{ end }}',
  "layouts/shortcodes/aside.html": "<aside>{{ .Inner | markdownify }}</aside>",
};

function respell(post: string): string {
  return post
    .replace("[taxonomies]\n", "")
    .replace("<!-- more -->", "<!--more-->")
    .replace("{% aside() %}", "{{< aside >}}")
    .replace("{% end %}", "{{< /aside >}}")
    .replace(/@(\/blog\/[\w-]+\.md)/, '{{< ref "$1" >}}');
}

export async function hugoBuilds(hugo: string, name: string, blog: string): Promise<void> {
  const root = `${blog}-hugo`;
  const posts = join(root, "content/blog");
  cpSync(join(blog, "content"), join(root, "content"), { recursive: true });
  for (const post of readdirSync(posts))
    writeFileSync(join(posts, post), respell(readFileSync(join(posts, post), "utf8")));
  for (const [file, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  }
  const runs = await repeat(3, () => timeCommand([hugo], root));
  report(`Hugo's build, ${name}`, median(runs.map(({ seconds }) => seconds)), "s");
}
