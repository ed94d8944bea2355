// The grid of a section's test points: Enter moves down, a pasted block fills it, and it is sent as one field.

import { blockOf } from "./grid/blocks.js";

const form = document.getElementById("points");
const table = form.querySelector("table");
const isShown = (element) => element.offsetParent !== null;
const cellsOf = (row) => [...row.querySelectorAll("input")];
const cellIn = (row, field) => row.querySelector(`[data-field=${field}]`);
const emptyRow = table.tBodies[table.tBodies.length - 1].cloneNode(true);
let changed = "changed" in form.dataset;

const rowAfter = (row) => row.nextElementSibling ?? table.appendChild(emptyRow.cloneNode(true));

// The fields that a row of headings names, or null if it is a row of points.
function fieldsNamedBy(texts) {
  const headings = [...table.tHead.querySelectorAll("[data-field]")];
  const names = (heading, text) => [heading.textContent.toLowerCase(), heading.dataset.field].includes(text.toLowerCase());
  const fields = texts.map((text) => headings.find((heading) => names(heading, text))?.dataset.field);
  return fields.every(Boolean) ? fields : null;
}

table.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  if (!event.target.matches("input") || !/[\t\r\n]/.test(text.trim())) return;
  event.preventDefault();
  const block = blockOf(text);
  let row = event.target.closest("tbody");
  const shown = cellsOf(row).filter(isShown);
  const named = fieldsNamedBy(block[0]);
  const fields = named ?? shown.slice(shown.indexOf(event.target)).map((cell) => cell.dataset.field);
  const tooWide = block.some((texts) => texts.slice(fields.length).some(Boolean));
  document.getElementById("too-wide").hidden = !tooWide;
  if (tooWide) return;
  for (const texts of block.slice(named ? 1 : 0)) {
    fields.slice(0, texts.length).forEach((field, index) => (cellIn(row, field).value = texts[index]));
    row = rowAfter(row);
  }
  if (fields.some((field) => !isShown(cellIn(row, field)))) form.elements["all-columns"].checked = true;
  changed = true;
});

table.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("input")) return;
  event.preventDefault();
  const row = event.target.closest("tbody");
  const next = event.shiftKey ? row.previousElementSibling : rowAfter(row);
  if (next.matches("tbody")) cellIn(next, event.target.dataset.field).select();
});

table.addEventListener("input", ({ target }) => {
  changed = true;
  rowAfter(target.closest("tbody"));
});

table.addEventListener("click", ({ target }) => {
  if (!target.dataset.act) return;
  const row = target.closest("tbody");
  const next = target.dataset.act === "insert" ? table.insertBefore(emptyRow.cloneNode(true), row) : rowAfter(row);
  if (target.dataset.act === "remove") row.remove();
  cellsOf(next)[0].focus();
  changed = true;
});

form.addEventListener("submit", () => {
  const values = (row) => Object.fromEntries(cellsOf(row).map((cell) => [cell.dataset.field, cell.value]));
  form.elements.rows.value = JSON.stringify([...table.tBodies].map((row) => ({ key: row.dataset.key, ...values(row) })));
  changed = false;
});

addEventListener("beforeunload", (event) => changed && event.preventDefault());
