// The address says what is shown: #finding/NAME, #case/ID/PROFILE or #point/POINT/PROFILE.
const byId = (id) => document.getElementById(id);
const { profiles, points, heat, cases } = JSON.parse(byId("data").textContent);
const caseOf = new Map(cases.map((c) => [c.id, c]));
const rows = byId("verdicts").tBodies[0];
const filters = byId("filters");
const pageTitle = document.title;

function element(name, attributes, ...children) {
  const node = Object.assign(document.createElement(name), attributes);
  node.append(...children);
  return node;
}

const address = (...parts) => "#" + parts.map(encodeURIComponent).join("/");
const link = (text, ...parts) => element("a", { href: address(...parts) }, text);
const chip = (verdict) => element("span", { className: `chip ${verdict}` }, verdict);
const counted = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;

function drawCase(figure, c, ...sharing) {
  figure.replaceChildren(drawGraph(c.triples, [c, ...sharing].flatMap(({ nodes }) => nodes)));
  if (c.undrawn) figure.append(`${counted(c.undrawn, "more triple")} not drawn.`);
}

function filter() {
  const { text, verdict, profile, diverges, printed } = filters.elements;
  const words = text.value.toLowerCase().split(/\s+/);
  const counts = (v, i) => v !== "undecided" && (printed.checked || profiles[i] !== "z-printed");
  let shown = 0;
  cases.forEach((c, i) => {
    const searched = `${c.id} ${c.why} ${c.schema}`.toLowerCase();
    const verdicts = profile.value ? [c.verdicts[profile.value]] : c.verdicts;
    const differs = new Set(c.verdicts.filter(counts)).size > 1;
    // An undecided verdict may hide a divergence, so its row stays.
    const keep = words.every((word) => searched.includes(word))
      && (!verdict.value || verdicts.includes(verdict.value))
      && (!diverges.checked || differs || c.verdicts.includes("undecided"));
    rows.rows[i].hidden = !keep;
    shown += keep;
  });
  byId("count").textContent = `${shown} of ${counted(cases.length, "case")}. Choose a verdict to see why.`;
}

function proofTree(node) {
  const branch = node.branch ? `, branch ${node.branch}` : "";
  const item = element("li", {}, element("b", {}, `${node.rule}${branch}: `),
    element("code", {}, node.expression), element("small", {}, `{${node.triples.join(", ")}}`));
  if (node.children.length) item.append(element("ul", {}, ...node.children.map(proofTree)));
  return item;
}

function caseView(id, profile = profiles[0]) {
  const c = caseOf.get(id), column = profiles.indexOf(profile);
  if (!c || column < 0) return null;
  const { text, tree } = c.reasons[c.reason_of[column]];
  const texts = {
    title: c.id, why: c.why, question: `${c.schema.trim()}\n\n${c.graph.trim()}`, asked: c.asked,
    under: `Why, under ${profile}`, reasons: text,
  };
  for (const [place, value] of Object.entries(texts)) byId(place).textContent = value;
  drawCase(byId("drawing"), c);
  byId("profiles").replaceChildren(...profiles.map((name, i) =>
    element("li", { className: i === column ? "chosen" : "" }, link(name, "case", id, name), chip(c.verdicts[i]))));
  byId("tree").replaceChildren(
    ...tree ? [element("h3", {}, "Proof tree"), element("ul", {}, proofTree(tree))] : []);
  return byId("case");
}

function pointView(point, profile) {
  const cell = Object.hasOwn(heat, point) && profiles.includes(profile) && heat[point][profile];
  if (!cell) return null;
  const move = ([from, to, numbers]) => element("details", { open: numbers.length < 8 },
    element("summary", {}, chip(from), " → ", chip(to), ` ${counted(numbers.length, "case")}`),
    element("ul", {},
      ...numbers.map((n) => element("li", {}, link(cases[n].id, "case", cases[n].id, profile)))));
  const other = ({ reading, moves, undecided, unpaired }) => [
    element("h3", {}, `${cell.reading} → ${reading}`),
    element("p", {}, points[point][reading], moves.length ? "" : " No verdict changes.",
      undecided ? ` ${counted(undecided, "case")} undecided.` : "",
      unpaired.length ? ` No text has this reading without ${unpaired.join(" and ")}.` : ""),
    ...moves.map(move),
  ];
  byId("point").replaceChildren(
    element("h2", {}, `${point} under ${profile}`),
    element("p", {}, `The profile reads it as ${cell.reading}. ${points[point][cell.reading]} `,
      byId(`finding/${point}`) ? link("The report", "finding", point) : ""),
    ...cell.others.flatMap(other));
  return byId("point");
}

function viewOf(hash) {
  let kind, rest;
  try {
    [kind, ...rest] = hash.slice(1).split("/").map(decodeURIComponent);
  } catch {
    return null; // not an address that this page wrote
  }
  if (kind === "case") return caseView(...rest);
  if (kind === "point") return pointView(...rest);
  return kind === "finding" ? byId(`finding/${rest[0]}`) : null;
}

let current = byId("start"), left = { hash: null, top: 0 };

function route(event) {
  const start = byId("start"), view = viewOf(location.hash) ?? start, before = current;
  if (before === start && view !== start && event) left = { hash: new URL(event.oldURL).hash, top: scrollY };
  before.hidden = true;
  view.hidden = false;
  current = view;
  document.title = view === start ? pageTitle : view.querySelector("h2").textContent;
  if (view !== before && view !== start) scrollTo(0, 0);
  else if (view !== before && location.hash === left.hash) scrollTo(0, left.top);
  else if (view === start) byId(location.hash.slice(1))?.scrollIntoView();
}

rows.append(...cases.map((c) => element("tr", {},
  element("th", { scope: "row" }, link(c.id, "case", c.id)),
  ...c.verdicts.map((verdict, i) =>
    element("td", { className: verdict }, link(verdict, "case", c.id, profiles[i]))))));
for (const figure of document.querySelectorAll("figure[data-cases]")) {
  drawCase(figure, ...figure.dataset.cases.split(" ").map((id) => caseOf.get(id)));
}
filters.addEventListener("input", filter);
filters.addEventListener("submit", (event) => event.preventDefault());
filters.addEventListener("reset", () => setTimeout(filter)); // the fields are cleared only afterwards
addEventListener("hashchange", route);
history.scrollRestoration = "manual";
filter();
route();
