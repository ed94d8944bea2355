// Finding one's way in a long grid: headings that stay in sight, and a key for the next point that needs a look.

import { cellsOf, grid, rowOf, rowsToLookAt } from "./cells.js";

let last; // the row that last had the focus

function nextToLookAt() {
  const rows = rowsToLookAt();
  const row = rows.find((row) => last?.compareDocumentPosition(row) & Node.DOCUMENT_POSITION_FOLLOWING) ?? rows[0];
  if (!row) return;
  const cells = cellsOf(row);
  const target = cells.find((cell) => cell.ariaInvalid === "true" || !cell.value) ?? cells[0] ?? row.querySelector("a");
  target.focus({ preventScroll: true });
  target.select?.();
  row.scrollIntoView({ block: "center" });
}

grid.addEventListener("focusin", ({ target }) => (last = rowOf(target) ?? last));
document.getElementById("grid-next").addEventListener("click", nextToLookAt);
document.addEventListener("keydown", (event) => {
  if (event.key !== "F8") return;
  event.preventDefault();
  nextToLookAt();
});

// A heading cannot stick inside a box that scrolls sideways, so a table that fits is let out of its box.
const bar = grid.querySelector(".grid-bar");
const tables = [...grid.querySelectorAll("table")];
const sizes = new ResizeObserver(() =>
  requestAnimationFrame(() => {
    grid.style.setProperty("--bar", `${bar.offsetHeight}px`);
    for (const { parentElement: box, offsetWidth } of tables) box.classList.toggle("fits", offsetWidth <= box.clientWidth);
  }),
);
[bar, ...tables].forEach((each) => sizes.observe(each));
