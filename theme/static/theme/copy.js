// A copy button on each block of code.
const labels = document.querySelector("script[data-copy]").dataset;

function textOf(code) {
  const copy = code.cloneNode(true);
  for (const number of copy.querySelectorAll(".giallo-ln")) number.remove();
  return copy.textContent;
}

function addButton(code) {
  const button = Object.assign(document.createElement("button"), {
    type: "button",
    className: "copy",
    textContent: labels.copy,
    ariaLive: "polite",
  });
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(textOf(code));
    button.textContent = labels.copied;
    setTimeout(() => button.replaceChildren(labels.copy), 2000);
  });
  // The button stands outside the block, so that it stays put when the code scrolls.
  const frame = Object.assign(document.createElement("div"), { className: "code-frame" });
  const block = code.parentElement;
  block.replaceWith(frame);
  frame.append(block, button);
}

if (navigator.clipboard) document.querySelectorAll(".prose pre > code").forEach(addButton);
