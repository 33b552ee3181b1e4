// Search, in headings, paragraphs and rows of tables. A row is found by its table's title and headings too.

const MOST_FOUND = 60;
const box = document.querySelector(".search");
const found = document.querySelector(".found");
let passages;

// Figures match with or without their commas.
function plain(words) {
  return words.toLowerCase().replace(/,(?=\d)/g, "");
}

function wordsOf(part) {
  const spaced = (node) => (node.nodeType === Node.TEXT_NODE ? node.data : [...node.childNodes].map(spaced).join("") + (node.matches("td, th, del, br, span") ? " " : ""));
  return part ? spaced(part).replace(/\s+/g, " ").trim() : "";
}

function readPassages() {
  return [...document.querySelectorAll("main section")].flatMap((section) => {
    const title = [...section.querySelectorAll("h2, .subtitle")].map(wordsOf).join(", ");
    const heads = new Map([...section.querySelectorAll("figure.table")].map((table) => [table, plain([...table.querySelectorAll("figcaption, thead, .caption")].map(wordsOf).join(" "))]));
    return [...section.querySelectorAll("h2, h3, h4, p, figcaption, tr")].map((part) => {
      const words = wordsOf(part);
      return { part, title, words, own: plain(words), around: `${plain(title)} ${part.matches("tr") ? heads.get(part.closest("figure")) : ""}` };
    });
  });
}

function result({ part, title, words, own }, terms) {
  const start = Math.max(0, Math.min(...terms.map((term) => own.indexOf(term)).filter((at) => at >= 0)) - 50);
  const link = element("a", "", (start ? "\u2026" : "") + words.slice(start, start + 140) + (words.length > start + 140 ? "\u2026" : ""));
  const figure = [...part.querySelectorAll("[data-step]")].find((it) => plain(it.textContent).includes(terms.at(-1)));
  link.href = `#${(figure ?? part.closest("section")).id}`;
  link.addEventListener("click", (event) => {
    if (figure) return;
    event.preventDefault();
    part.tabIndex = -1;
    bringIntoView(part, "center");
    part.focus({ preventScroll: true, focusVisible: true });
  });
  return element("li", "", link, element("small", "", title));
}

function search() {
  const terms = plain(box.value).split(/\s+/).filter(Boolean);
  found.hidden = !terms.length;
  document.querySelector("nav").hidden = !found.hidden;
  if (!panel.hidden) show(null);
  if (found.hidden) return;
  passages ??= readPassages();
  const named = document.getElementById(box.value.trim());
  const holds = ({ own, around }) => terms.some((term) => own.includes(term)) && terms.every((term) => own.includes(term) || around.includes(term));
  const whole = ({ own }) => terms.filter((term) => own.includes(term)).length;
  const hits = passages.filter(holds).sort((left, right) => whole(right) - whole(left));
  const items = hits.slice(0, MOST_FOUND).map((hit) => result(hit, terms));
  if (named?.dataset.step) {
    items.unshift(element("li", "", element("a", "", named.textContent), element("small", "", named.id)));
    items[0].firstChild.href = `#${named.id}`;
  }
  const count = hits.length > MOST_FOUND ? `The first ${MOST_FOUND} of ${hits.length} places` : `Found: ${items.length}`;
  found.replaceChildren(element("p", "", count), element("ul", "", ...items));
}

box.hidden = false;
box.addEventListener("input", search);
box.addEventListener("keydown", (event) => event.key === "Enter" && found.querySelector("a")?.click());
document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === box) return;
  event.preventDefault();
  box.focus();
});
