// Sends cells to the server, one request at a time, so that answers cannot overtake each other.

import { csrfToken, reportStatus } from "../site.js";
import { cellsOf, grid, isChanged, nameOf, notify, rowOf, showResults, showTotals } from "./cells.js";
import { keepDraft } from "./drafts.js";

const [SHOW_AFTER, STORE_AFTER, RETRY_AFTER, LEAVE_AFTER] = [120, 3000, 3000, 5000]; // ms

let waiting = new Map(); // cell → "unfinished", "entered" or "pasted"
let semicolons = false;
let running = null;
let showTimer, storeTimer;

// While a number is half typed it is evaluated and not stored, so that the history holds only whole readings.
export function type(cell) {
  delete cell.dataset.conflict;
  queue(cell, "unfinished");
  clearTimeout(showTimer);
  clearTimeout(storeTimer);
  showTimer = setTimeout(send, SHOW_AFTER);
  storeTimer = setTimeout(() => enter(cell), STORE_AFTER);
}

export function enter(cell) {
  keepDraft(cell);
  if (!isChanged(cell) && !("unfinished" in cell.dataset)) return;
  queue(cell, waiting.get(cell) === "pasted" ? "pasted" : "entered");
  queueMicrotask(send);
}

export function paste(cells, options) {
  semicolons = options.semicolons;
  for (const cell of cells) queue(cell, "pasted");
  send();
}

export const allSaved = () => Promise.race([send(), new Promise((resolve) => setTimeout(resolve, LEAVE_AFTER))]);

function queue(cell, how) {
  waiting.set(cell, how);
  cell.dataset.unfinished = "";
  rowOf(cell).classList.add("stale");
  keepDraft(cell);
  notify("");
  showState("saving");
}

function showState(state) {
  const line = document.getElementById("grid-state");
  line.textContent = grid.dataset[state];
  line.className = state === "unsaved" ? state : "muted";
}

function send() {
  if (waiting.size) running ??= sendAll().finally(() => (running = null));
  return running;
}

async function sendAll() {
  while (waiting.size) {
    const batch = waiting;
    waiting = new Map();
    const texts = new Map([...batch.keys()].map((cell) => [cell, cell.value]));
    const answer = await ask(batch);
    if (!answer?.rows) {
      waiting = new Map([...batch, ...waiting]);
      showState("unsaved");
      return answer ? notify(answer.refusal) : setTimeout(send, RETRY_AFTER);
    }
    show(answer, batch, texts);
  }
  const pending = grid.querySelector("[data-unfinished]");
  showState(grid.querySelector("[data-conflict]") ? "unsaved" : pending ? "saving" : "saved");
}

async function ask(batch) {
  const body = { entered: [], pasted: [], unfinished: [], semicolons, points: [] };
  for (const row of new Set([...batch.keys()].map(rowOf))) {
    body.points.push(row.dataset.point);
    for (const cell of cellsOf(row).filter((cell) => isChanged(cell) || batch.get(cell) === "pasted")) {
      const [point, column, index] = nameOf(cell).split("/");
      const how = cell.dataset.conflict ? "unfinished" : (batch.get(cell) ?? "unfinished");
      body[how].push({ point, column, index: Number(index), text: cell.value.trim(), seen: cell.dataset.stored });
    }
  }
  const headers = { "Content-Type": "application/json", "X-CSRFToken": csrfToken(), "HX-Request": "true" };
  const response = await fetch(grid.dataset.url, { method: "POST", headers, body: JSON.stringify(body) }).catch(() => null);
  reportStatus(response?.status ?? 0);
  return response?.ok ? response.json().catch(() => null) : null;
}

function show(answer, batch, texts) {
  for (const [point, result] of Object.entries(answer.rows)) {
    const row = document.getElementById(`point-${point}`);
    for (const cell of cellsOf(row)) {
      const [stored, conflict] = [result.stored[cell.dataset.cell], answer.conflicts[nameOf(cell)]];
      const sent = batch.has(cell) && batch.get(cell) !== "unfinished";
      if (conflict) cell.dataset.conflict = conflict;
      // An untouched cell follows a colleague's reading. One being typed in must still meet theirs as a conflict.
      const follows = !cell.dataset.conflict && (sent ? cell.value === texts.get(cell) : !isChanged(cell) && !waiting.has(cell));
      if (follows && cell.value !== stored) cell.value = stored;
      if (follows || sent) cell.dataset.stored = stored;
      if (follows || conflict) delete cell.dataset.unfinished;
      keepDraft(cell);
    }
    showResults(row, result);
    row.classList.toggle("stale", cellsOf(row).some((cell) => waiting.has(cell)));
  }
  for (const [section, html] of Object.entries(answer.statistics)) {
    grid.querySelector(`[data-section="${section}"] .statistics`).innerHTML = html;
  }
  showTotals();
}
