// Tables: one that fits across the page scrolls with it, and each is one stop for the Tab key.

function fitTables() {
  const frames = [...document.querySelectorAll(".scrolls")];
  const fits = frames.map((frame) => frame.firstElementChild.offsetWidth <= frame.offsetWidth);
  frames.forEach((frame, position) => frame.classList.toggle("fits", fits[position]));
}

function figuresIn(part) {
  return [...(part?.querySelectorAll("[data-step]") ?? [])].filter((figure) => figure.getClientRects().length);
}

function neighbour(figure, key) {
  const cell = figure.closest("td, th");
  if (key === "ArrowLeft" || key === "ArrowRight") {
    const across = figuresIn(cell.parentElement);
    return across[across.indexOf(figure) + (key === "ArrowLeft" ? -1 : 1)];
  }
  const onward = key === "ArrowUp" ? "previousElementSibling" : "nextElementSibling";
  for (let row = cell.parentElement[onward]; row; row = row[onward]) {
    const next = figuresIn(row.cells[cell.cellIndex]).at(-1) ?? figuresIn(row)[0];
    if (next) return next;
  }
}

function makeTheStop(figure) {
  figure.closest("tbody").querySelector("[tabindex='0']")?.setAttribute("tabindex", -1);
  figure.tabIndex = 0;
}

for (const body of document.querySelectorAll("tbody")) {
  const figures = [...body.querySelectorAll("[data-step]")];
  figures.forEach((figure) => (figure.tabIndex = -1));
  const first = figures.find((figure) => !figure.closest("del")) ?? figures[0];
  if (first) makeTheStop(first);
}
document.addEventListener("focusin", ({ target }) => target.matches?.("tbody ins [data-step], tbody :not(del) > [data-step]") && makeTheStop(target));
document.addEventListener("keydown", (event) => {
  if (!event.key.startsWith("Arrow") || event.altKey || !event.target.matches("tbody [data-step]")) return;
  const next = neighbour(event.target, event.key);
  next?.focus();
  if (next) event.preventDefault();
});
addEventListener("resize", fitTables);
document.querySelector(".clean").addEventListener("change", fitTables);
fitTables();
