// Lists the satin steps for the number of shafts that the reader types.
const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));
const shafts = document.getElementById("shafts");

function listSteps() {
  const count = Math.min(40, Number(shafts.value));
  const all = Array.from({ length: Math.max(0, count - 3) }, (_, index) => index + 2);
  const steps = all.filter((step) => gcd(count, step) === 1);
  document.getElementById("steps").value = `Steps: ${steps.join(", ") || "none"}`;
}

shafts.addEventListener("input", listSteps);
listSteps();
