// The grid of a standard's certificate: it always ends in a spare row, Enter moves on, and a pasted block fills it.

const grid = document.querySelector(".point-grid");
const rows = () => [...grid.querySelectorAll("tr.point")];
const cellsOf = (row) => [...row.querySelectorAll("input, select")];
const cell = (row, name) => row.querySelector(`[name="point-${name}"]`);
const MEASURED = ["nominal", "value", "U"];
const CARRIED_DOWN = ["unit", "k", "function", "range", "frequency", "as_found"];
const isEmpty = (row) => MEASURED.every((name) => !cell(row, name).value.trim());
const rowAfter = (row) => rows()[rows().indexOf(row) + 1];

function addRow() {
  const last = rows().at(-1);
  const row = last.cloneNode(true);
  for (const input of cellsOf(row)) {
    input.value = "";
    input.removeAttribute("aria-invalid");
    input.removeAttribute("aria-describedby");
  }
  carryDown(last, row);
  grid.tBodies[0].append(row);
  return row;
}

function carryDown(from, to) {
  for (const name of CARRIED_DOWN) cell(to, name).value = cell(from, name).value;
}

function keepSpareRow() {
  if (!isEmpty(rows().at(-1)) && rows().length < grid.dataset.most) addRow();
}

grid?.addEventListener("input", ({ target }) => {
  keepSpareRow();
  const row = target.closest("tr");
  for (let next = rowAfter(row); next && isEmpty(next); next = rowAfter(next)) carryDown(row, next);
});

grid?.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("input")) return;
  event.preventDefault();
  const row = event.target.closest("tr");
  const path = ["nominal", "unit", "value", "U"].map((name) => cell(row, name));
  const ahead = path.slice(path.indexOf(event.target) + 1 || path.length);
  const next = ahead.find((input) => input.name !== "point-unit" || !input.value) ?? cell(rowAfter(row) ?? row, "nominal");
  next.focus();
  next.select();
});

grid?.addEventListener("paste", (event) => {
  const lines = event.clipboardData.getData("text").replace(/[\r\n]+$/, "").split(/\r\n?|\n/);
  if (lines.length === 1 && !lines[0].includes("\t")) return;
  event.preventDefault();
  let row = event.target.closest("tr");
  const tooMany = rows().indexOf(row) + lines.length > grid.dataset.most;
  document.getElementById("too-many-points").hidden = !tooMany;
  if (tooMany) return;
  const start = cellsOf(row).indexOf(event.target);
  for (const line of lines) {
    const texts = line.split("\t").map((text) => text.trim());
    const inputs = cellsOf(row).slice(start).filter((input) => input.matches("input"));
    // Most certificates have no column for the unit: a number in its place is the value.
    if (start === 0 && /^[-+−±]?\s*[.,]?\d/.test(texts[1] ?? "") && !(texts[1] === "1" && inputs[1].value === "1")) inputs.splice(1, 1);
    texts.forEach((text, index) => inputs[index] && (inputs[index].value = text));
    row = rowAfter(row) ?? addRow();
  }
});

grid?.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-remove]")) return;
  const row = target.closest("tr");
  cell(rowAfter(row) ?? addRow(), "nominal").focus();
  if (row.nextElementSibling?.matches(".fault")) row.nextElementSibling.remove();
  row.remove();
});
