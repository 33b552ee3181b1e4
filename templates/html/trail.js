// Opening a derivation, and going back. Each one is an entry in the browser's history, with the figure in view.

const panel = document.querySelector(".derivation");
// The printed figure that the reader last went to.
let chosen = null;

function button(words, className, action) {
  const made = element("button", className, words);
  made.addEventListener("click", action);
  return made;
}

// A visit has the step that is open, the id of the chosen figure, and how many visits lie behind it. One that has been
// left also has how far down the page the reader was.
function show(visit) {
  chosen?.classList.remove("is-chosen");
  chosen = visit?.at ? document.getElementById(visit.at) : null;
  chosen?.classList.add("is-chosen");
  panel.hidden = visit?.step == null;
  document.querySelector(".side").classList.toggle("is-covered", !panel.hidden);
  if (panel.hidden) return;
  const back = button("\u2190 Back", "back", () => history.back());
  back.disabled = !visit.depth;
  const isChosen = chosen && Number(chosen.dataset.step) === visit.step;
  const content = derivation(step(visit.step), isChosen ? chosen.textContent : null);
  panel.replaceChildren(element("div", "buttons", back, button("Close", "close", close)), ...content);
  panel.scrollTop = 0;
  panel.focus({ preventScroll: true });
}

function go(number, at, address) {
  const visit = { step: number, at, depth: panel.hidden ? 0 : (history.state?.depth ?? 0) + 1 };
  history.replaceState({ ...history.state, top: scrollY }, "");
  history.pushState(visit, "", `#${address}`);
  show(visit);
}

function bringIntoView(figure, block) {
  // The clean pages leave out a current value.
  if (!figure.getClientRects().length) document.querySelector(".clean").checked = false;
  figure.scrollIntoView({ block, inline: "nearest" });
}

function goToFigure(figure, block, number = Number(figure.dataset.step)) {
  go(number, figure.id, figure.id);
  bringIntoView(figure, block);
}

function close() {
  const figure = chosen;
  history.replaceState(null, "");
  show(null);
  figure?.focus({ preventScroll: true });
}

// What an address asks for, when it was typed or followed from elsewhere.
function visitOf(hash) {
  let id = hash.slice(1);
  try {
    id = decodeURIComponent(id);
  } catch {
    return null;
  }
  const number = /^step~\d+$/.test(id) ? Number(id.slice(5)) : null;
  if (data.steps[number]) return { step: number, at: null, depth: 0 };
  const figure = id && printingOf(id);
  return figure?.dataset?.step ? { step: Number(figure.dataset.step), at: figure.id, depth: 0 } : null;
}

function arrive() {
  const isNew = history.state == null;
  if (isNew) history.replaceState(visitOf(location.hash), "");
  show(history.state);
  if (chosen && isNew) bringIntoView(chosen, "center");
  // The browser would go to the figure in the address, which the reader may never have gone to.
  const top = history.state?.top;
  if (top != null) requestAnimationFrame(() => scrollTo({ top }));
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const figure = document.getElementById(link.getAttribute("href").slice(1));
  if (link.dataset.part) {
    const part = step(Number(link.dataset.part));
    go(part.number, chosen?.id, part.id ?? `step~${part.number}`);
  } else if (link.matches(".go")) {
    goToFigure(figure, "center", history.state.step);
  } else if (figure?.dataset.step) {
    goToFigure(figure, link === figure ? "nearest" : "center");
  } else {
    return;
  }
  event.preventDefault();
});
document.addEventListener("keydown", (event) => event.key === "Escape" && !panel.hidden && close());
addEventListener("popstate", arrive);
document.body.classList.add("is-live");
document.querySelector(".hint").hidden = false;
if (matchMedia("(width < 60rem)").matches) document.querySelector("nav details").open = false;
// This waits for the rest of the script, which can change the heights of tables.
queueMicrotask(arrive);
