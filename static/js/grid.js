// The grid of readings: Enter moves on, a pasted block fills it, and each row's results follow the typing.

import { blockOf } from "./grid/blocks.js";
import { cellsOf, grid, notify, rowsToLookAt } from "./grid/cells.js";
import { restoreDrafts, showLeftOver } from "./grid/drafts.js";
import "./grid/overview.js";
import { allSaved, enter, paste, type } from "./grid/saving.js";

const rows = [...grid.querySelectorAll("[data-point]")];
const inReadingOrder = rows.flatMap((row) => cellsOf(row).sort((a, b) => a.dataset.order - b.dataset.order));

function focus(cell) {
  cell?.focus();
  cell?.select?.();
  cell?.scrollIntoView({ block: "nearest" });
}

function neighbour(cell, step) {
  const row = cell.closest("[data-point]");
  const place = cellsOf(row).indexOf(cell);
  for (let index = rows.indexOf(row) + step; rows[index]; index += step) {
    const cells = cellsOf(rows[index]);
    if (cells.length) return cells[place] ?? cells.at(-1);
  }
}

function onKey(event) {
  const cell = event.target;
  if (!cell.dataset.cell || event.isComposing) return;
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (event.key === "Enter") {
    delete cell.dataset.conflict;
    enter(cell);
    const next = inReadingOrder[inReadingOrder.indexOf(cell) + (event.shiftKey ? -1 : 1)];
    focus(next ?? (event.shiftKey ? cell : document.querySelector(".page-head .primary")));
  } else if (event.key === "Escape") {
    cell.value = cell.dataset.stored;
    type(cell);
    enter(cell);
  } else if (step && cell.matches("input")) {
    focus(neighbour(cell, step));
  } else {
    return;
  }
  event.preventDefault();
}

// Rows go down the points and cells along each row, as in a spreadsheet. A block fits wholly, or is not pasted.
function onPaste(event) {
  const start = event.target;
  const text = event.clipboardData.getData("text/plain");
  const block = blockOf(text);
  if (!start.dataset.cell || block.flat().length < 2) return;
  event.preventDefault();
  const first = start.closest("[data-point]");
  const [top, left] = [rows.indexOf(first), cellsOf(first).indexOf(start)];
  const targets = block.flatMap((texts, down) => {
    const cells = rows[top + down] ? cellsOf(rows[top + down]) : [];
    return texts.map((text, along) => [cells[left + along], text]).filter(([, text]) => text);
  });
  if (targets.some(([cell, text]) => !cell?.matches("input") || text.length > cell.maxLength)) {
    return notify(grid.dataset.tooLarge);
  }
  for (const [cell, text] of targets) cell.value = text;
  paste(targets.map(([cell]) => cell), { semicolons: text.includes(";") });
}

// The next page must see the last reading.
async function leaveWhenSaved(event) {
  const link = event.type === "click" && !event.ctrlKey && !event.metaKey && event.target.closest("a[href]:not([target])");
  const form = event.type === "submit" && event.target.closest("[data-after-saving]");
  if (!link && !form) return;
  event.preventDefault();
  await allSaved();
  form ? form.submit() : location.assign(link.href);
}

if (grid.dataset.url) {
  grid.addEventListener("keydown", onKey);
  grid.addEventListener("paste", onPaste);
  grid.addEventListener("input", ({ target }) => (target.matches("select") ? enter(target) : type(target)));
  grid.addEventListener("focusout", ({ target }) => target.dataset.cell && enter(target));
  document.addEventListener("click", leaveWhenSaved);
  document.addEventListener("submit", leaveWhenSaved);
  restoreDrafts().forEach(enter);
  const asked = document.getElementById(location.hash.slice(1));
  if (asked?.dataset.point) focus(cellsOf(asked).find((cell) => !cell.value) ?? cellsOf(asked)[0]);
  else inReadingOrder.find((cell) => !cell.value)?.focus({ preventScroll: true });
}
showLeftOver();
document.getElementById("grid-next").hidden = !rowsToLookAt().length;
