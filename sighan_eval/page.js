"use strict";

// Filtering runs over the data, and only a page of lines is ever drawn, so size costs little.
const PAGE = 50;

const byId = (id) => document.getElementById(id);
const unspaced = (text) => text.replace(/\s+/g, "");

const lines = JSON.parse(byId("data").textContent)
  .map((parts, index) => {
    const stretches = parts.map((part) => {
      const [kind, gold, test] = Array.isArray(part) ? part : [null, part, part];
      return { kind, gold, test };
    });
    const text = (side) => unspaced(stretches.map((stretch) => stretch[side]).join(""));
    const errors = stretches.filter((stretch) => stretch.kind);
    return { number: index + 1, stretches, errors, gold: text("gold"), test: text("test") };
  })
  .filter((line) => line.stretches.length);

let chosen = null; // One of the most frequent errors.
let isWanted = () => true;
let matching = [];

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function drawSide(line, side) {
  const cell = element("td");
  for (const stretch of line.stretches) {
    const words = stretch[side].split(" ").map((word) => element("span", "", word));
    if (stretch.kind) {
      const mark = element("mark", isWanted(stretch) ? stretch.kind : "other", ...words);
      mark.title = byId("kind").querySelector(`[value=${stretch.kind}]`).textContent;
      cell.append(mark, " ");
    } else {
      for (const word of words) cell.append(word, " ");
    }
  }
  return cell;
}

function drawMore() {
  const body = byId("lines");
  for (const line of matching.slice(body.rows.length, body.rows.length + PAGE)) {
    const number = element("td", "", String(line.number));
    body.append(element("tr", "", number, drawSide(line, "gold"), drawSide(line, "test")));
  }
  byId("more").hidden = body.rows.length >= matching.length;
}

function applyFilter() {
  const kind = byId("kind").value;
  const query = unspaced(byId("query").value);
  const within = byId("within").checked;
  const holdsQuery = ({ gold, test }) => gold.includes(query) || test.includes(query);

  isWanted = (error) =>
    (kind === "all" || kind === "errors" || kind === error.kind) &&
    (!chosen || (error.gold === chosen.gold && error.test === chosen.test)) &&
    (!within || holdsQuery({ gold: unspaced(error.gold), test: unspaced(error.test) }));
  const needsError = kind !== "all" || within || chosen;
  matching = lines.filter((line) => holdsQuery(line) && (!needsError || line.errors.some(isWanted)));

  byId("chosen").hidden = !chosen;
  if (chosen) byId("chosen").textContent = `${chosen.gold} → ${chosen.test} ×`;
  const [found, total] = [matching, lines].map((list) => list.length.toLocaleString("en"));
  byId("count").textContent = `${found} of ${total} lines`;
  byId("lines").replaceChildren();
  drawMore();
}

function choose(error) {
  chosen = error;
  byId("kind").value = "errors";
  byId("query").value = "";
  applyFilter();
  byId("comparison").scrollIntoView();
}

byId("filter").addEventListener("input", applyFilter);
byId("more").addEventListener("click", drawMore);
byId("chosen").addEventListener("click", () => choose(null));
for (const button of byId("frequent").querySelectorAll("button")) {
  button.addEventListener("click", () => choose(button.dataset));
}
applyFilter();
