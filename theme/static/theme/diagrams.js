// Draws mermaid diagrams in the page's colours. One that cannot be drawn stays as its source.
const { library } = document.querySelector("script[data-library]").dataset;
const { default: mermaid } = await import(library);
const blocks = [...document.querySelectorAll("pre[data-mermaid]")];
const sources = blocks.map((block) => block.textContent);
let drawings = 0;

async function draw() {
  const chosen = document.documentElement.dataset.theme;
  const isDark = chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  mermaid.initialize({
    startOnLoad: false,
    suppressErrorRendering: true,
    theme: isDark ? "dark" : "neutral",
  });
  for (const [index, block] of blocks.entries()) {
    try {
      block.innerHTML = (await mermaid.render(`diagram-${drawings++}`, sources[index])).svg;
    } catch (error) {
      console.warn(error);
    }
  }
}

document.addEventListener("colourchange", draw);
await draw();
