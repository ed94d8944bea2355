// What is typed stays in this browser until the server has it, through a closed tab or an expired login.

import { cellNamed, grid, isChanged, nameOf, notify, rowOf } from "./cells.js";

const prefix = `taratura grid ${grid.dataset.key} `;
const names = () => Object.keys(localStorage).filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
const draftOf = (name) => JSON.parse(localStorage.getItem(prefix + name));

export function keepDraft(cell) {
  if (cell.dataset.conflict) return; // the draft keeps what was seen before it, so that it is raised again
  if (!isChanged(cell)) return localStorage.removeItem(prefix + nameOf(cell));
  const place = rowOf(cell).querySelector("a").textContent;
  localStorage.setItem(prefix + nameOf(cell), JSON.stringify({ text: cell.value, seen: cell.dataset.stored, place }));
}

export function restoreDrafts() {
  return names().flatMap((name) => {
    const [cell, draft] = [cellNamed(name), draftOf(name)];
    if (!cell) return [];
    cell.value = draft.text;
    if (isChanged(cell)) cell.dataset.stored = draft.seen;
    return [cell];
  });
}

// Drafts with no cell to go to: the calibration was closed meanwhile, or the point was skipped.
export function showLeftOver() {
  const left = names().filter((name) => !cellNamed(name));
  if (!left.length) return;
  const texts = left.map(draftOf).map((draft) => `${draft.place}: ${draft.text}`);
  const forget = Object.assign(document.createElement("button"), { className: "small", textContent: grid.dataset.forget });
  forget.addEventListener("click", () => {
    for (const name of left) localStorage.removeItem(prefix + name);
    notify("");
  });
  notify(`${grid.dataset.leftOver} ${texts.join("; ")} `).append(forget);
}
