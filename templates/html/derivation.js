// What the panel says of one step.

const LISTED_AT_ONCE = 40;
const ROLES = {
  input: "An input",
  stated: "Stated: taken as given, since the data behind it is not in the filing",
  selected: "Selected by the actuary",
  fitted: "Tallied from a file of records, or fitted to one",
  computed: "A formula that the filing gives",
};

function linkTo(it, words) {
  const link = element("a", "", words);
  link.href = `#step~${it.number}`;
  link.dataset.part = it.number;
  link.title = it.words.join(", ");
  return link;
}

// A part's name, less what it shares with the figure that it belongs to.
function shortName(part, whole) {
  const own = part.words.filter((words) => !whole.words.includes(words));
  return (own.length ? own : part.words.slice(-1)).join(", ");
}

function formula(whole, className, spell) {
  const pieces = whole.formula.split(PART).map((piece, position) => {
    return position % 2 ? linkTo(step(Number(piece)), spell(step(Number(piece)))) : piece;
  });
  const line = element("p", className, "= ");
  pieces.forEach((piece) => line.append(piece));
  return line;
}

function source(it) {
  return [it.source, it.within].filter(Boolean).join(", ");
}

function listOf(steps) {
  const entry = (it) => {
    const place = element("small", "", it.exhibit ?? source(it));
    const value = it.shown ?? (it.value?.startsWith("[") ? "a list" : it.value);
    return element("li", "", element("span", "", linkTo(it, it.words.join(", ")), place), element("b", "", value));
  };
  const list = element("ul", "", ...steps.slice(0, LISTED_AT_ONCE).map(entry));
  const rest = steps.slice(LISTED_AT_ONCE);
  return element("div", "", list, rest.length ? folded(`${rest.length} more`, rest) : null);
}

// A list that is made when it is opened.
function folded(summary, steps) {
  const details = element("details", "", element("summary", "", summary));
  details.addEventListener("toggle", () => details.append(listOf(steps)), { once: true });
  return details;
}

function dependants(it) {
  const printed = printedDependants(it.number);
  const byExhibit = new Map();
  for (const user of printed) {
    if (!byExhibit.has(user.exhibit)) byExhibit.set(user.exhibit, []);
    byExhibit.get(user.exhibit).push(user);
  }
  const count = printed.length === 1 ? "One printed figure depends" : `${printed.length.toLocaleString("en-US")} printed figures depend`;
  return [
    element("p", "", printed.length ? `${count} on it.` : "No other printed figure depends on it."),
    ...[...byExhibit].map(([exhibit, steps]) => folded(`${exhibit} (${steps.length})`, steps)),
  ];
}

function value(it, shown) {
  if (it.value == null) {
    return [element("p", "", "Its value is left out. It comes from single policies or claims, and the filing does not print it.")];
  }
  const isExact = shown == null || shown.replace(/[$,+]/g, "") === it.value || Number(shown.replace(/[$,+]/g, "")) === Number(it.value);
  const printed = shown ?? it.value;
  return [element("p", printed.length > 24 ? "value is-long" : "value", printed), isExact ? null : element("small", "", `In full: ${it.value}`)];
}

// `shown` is how the figure is printed where the reader chose it.
function derivation(it, shown) {
  const titled = (title, ...content) => [element("h3", "", title), ...content];
  const children = [element("h2", "", it.words.join(", ")), ...value(it, shown ?? it.shown)];
  if (it.id && printingOf(it.id)) {
    const link = element("a", "go", it.exhibit);
    link.href = `#${printingOf(it.id).id}`;
    children.push(element("p", "", "Printed in ", link));
  }
  if (it.role) {
    children.push(...titled("Source", element("p", "", ROLES[it.role]), element("p", "source", element("b", "", source(it)), element("small", "", it.key))));
  }
  if (it.defence || it.role === "stated" || it.role === "selected") {
    const words = element("p", "defence", it.defence ?? "The inputs give none.");
    children.push(...titled(it.role === "stated" ? "Support" : "Reason", words));
  }
  if (it.indicated != null) children.push(...titled("Indicated", listOf([step(it.indicated)])));
  if (it.formula != null) {
    children.push(...titled("In words", formula(it, "in-words", (part) => shortName(part, it))));
    children.push(...titled("In numbers", formula(it, "in-numbers", (part) => part.value ?? "(left out)")));
    if (partsOf(it.number).length) children.push(...titled("Its parts", element("div", "parts", listOf(partsOf(it.number).map(step)))));
  }
  if (usersOf(it.number).length) children.push(...titled("Used in", listOf(usersOf(it.number).map(step))));
  if (it.formula == null || it.role) children.push(...titled("What depends on it", element("div", "dependants", ...dependants(it))));
  return children.filter(Boolean);
}
