// Runs before the page is painted, so that a chosen colour scheme never flashes.
(() => {
  const root = document.documentElement;
  const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
  const system = () => (systemIsDark.matches ? "dark" : "light");
  const current = () => root.dataset.theme ?? system();

  function announce() {
    const isDark = String(current() === "dark");
    document.querySelector(".colour-switch")?.setAttribute("aria-pressed", isDark);
    document.dispatchEvent(new Event("colourchange"));
  }

  /** Storage may be blocked. The choice then lasts for this page only. */
  function withStorage(use) {
    try {
      return use(localStorage);
    } catch {
      return null;
    }
  }

  const saved = withStorage((storage) => storage.getItem("theme"));
  if (saved === "light" || saved === "dark") root.dataset.theme = saved;
  root.classList.add("js");

  document.addEventListener("click", ({ target }) => {
    if (!target.closest?.(".colour-switch")) return;
    const chosen = current() === "dark" ? "light" : "dark";
    root.dataset.theme = chosen;
    // Choosing the system's scheme goes back to following the system.
    withStorage((storage) =>
      chosen === system() ? storage.removeItem("theme") : storage.setItem("theme", chosen),
    );
    announce();
  });
  document.addEventListener("DOMContentLoaded", announce);
  systemIsDark.addEventListener("change", announce);
})();
