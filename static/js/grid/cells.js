// The grid's cells, and how an answer from the server is shown in it.

export const grid = document.getElementById("grid");

export const rowOf = (cell) => cell.closest("[data-point]");
export const cellsOf = (row) => [...row.querySelectorAll("[data-cell]")];
export const nameOf = (cell) => `${rowOf(cell).dataset.point}/${cell.dataset.cell}`;
export const isChanged = (cell) => cell.value.trim() !== cell.dataset.stored;

// Those with a problem or a decision other than a pass; if there is none, those that lack readings.
export function rowsToLookAt() {
  const marked = grid.querySelectorAll("tbody[data-point]:is(:has(.problem), [data-decision*=fail], [data-decision^=conditional])");
  return [...(marked.length ? marked : grid.querySelectorAll("[data-point]:not([data-settled])"))];
}

export function cellNamed(name) {
  const [point, ...place] = name.split("/");
  const row = document.getElementById(`point-${point}`);
  return row && cellsOf(row).find((cell) => cell.dataset.cell === place.join("/"));
}

export function notify(text) {
  const notice = document.getElementById("grid-notice");
  notice.textContent = text;
  notice.hidden = !text;
  return notice;
}

export function showResults(row, answer) {
  const fresh = Object.assign(document.createElement("template"), { innerHTML: answer.html }).content;
  for (const part of fresh.querySelectorAll("[data-result]")) {
    row.querySelector(`[data-result=${part.dataset.result}]`).replaceWith(part);
  }
  row.toggleAttribute("data-settled", answer.settled);
  row.dataset.decision = answer.decision;
  const notes = row.querySelector(".notes");
  for (const cell of cellsOf(row)) {
    cell.setAttribute("aria-invalid", answer.faults.includes(cell.dataset.cell));
    if (!cell.dataset.conflict) continue;
    notes.hidden = false;
    notes.cells[0].append(Object.assign(document.createElement("p"), { className: "problem", textContent: cell.dataset.conflict }));
  }
}

export function showTotals() {
  document.getElementById("grid-next").hidden = !rowsToLookAt().length;
  document.getElementById("grid-settled").value = grid.querySelectorAll("[data-settled]").length;
  document.getElementById("grid-so-far").hidden = !grid.querySelector("[data-point]:not([data-settled])");
  const badges = [...document.querySelectorAll("#grid-decision > span")];
  const worst = badges.findLast((badge) => grid.querySelector(`tbody[data-decision=${badge.dataset.decision}]`));
  for (const badge of badges) badge.hidden = badge !== worst;
}
