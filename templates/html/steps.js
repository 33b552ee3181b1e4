// The steps of the calculation, read from the data in the page. All words go into the page as text, never as markup.

const data = JSON.parse(document.querySelector("script.steps").textContent);
const PART = /\{(\d+)\}/g;

function element(name, className, ...children) {
  const made = document.createElement(name);
  if (className) made.className = className;
  made.append(...children.filter((child) => child != null));
  return made;
}

function step(number) {
  const [name, value, formula, printed, written] = data.steps[number];
  const [id, shown, exhibit] = printed ?? [];
  const [role, key, source, within, defence, indicated] = written ?? [];
  const phrase = (position) => data.phrases[position];
  const words = name.map(phrase).filter(Boolean);
  return {
    number, value, formula, id, shown, key, within, indicated,
    words: words.length ? words : [formula == null ? "A count or a constant" : "A step of the calculation"],
    exhibit: phrase(exhibit), role: phrase(role), source: phrase(source), defence: phrase(defence),
  };
}

function partsOf(number) {
  return [...new Set([...(data.steps[number][2] ?? "").matchAll(PART)].map((part) => Number(part[1])))];
}

let users;

// The steps whose formulas name this one.
function usersOf(number) {
  if (!users) {
    users = data.steps.map(() => []);
    data.steps.forEach((_, user) => partsOf(user).forEach((part) => users[part].push(user)));
  }
  return users[number];
}

// Every printed figure that rests on a step, however far down.
function printedDependants(number) {
  const reached = new Set(usersOf(number));
  for (const user of reached) usersOf(user).forEach((next) => reached.add(next));
  return [...reached].sort((left, right) => left - right).map(step).filter((it) => it.id);
}

// Where a figure is printed. A current value that does not change is printed once, as the revised one.
function printingOf(id) {
  return document.getElementById(id) ?? document.getElementById(id.replace(/\.current$/, ""));
}
