// The editor at the keyboard: Enter moves on, Greek letters are a click away, and pasted columns spread out.

const form = document.getElementById("editor");
const announce = (control) => control.dispatchEvent(new Event("input", { bubbles: true }));

form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("input")) return;
  event.preventDefault(); // a browser would press the form's first button
  if (event.target.hasAttribute("aria-activedescendant")) return;
  const stops = [...form.querySelectorAll("input:not([type=hidden]), select, textarea, .kinds > summary")];
  stops.slice(stops.indexOf(event.target) + 1).find((stop) => stop.checkVisibility())?.focus();
});

form.addEventListener("click", (event) => {
  const { letter } = event.target.dataset;
  if (letter) {
    const model = document.getElementById("b:model");
    model.setRangeText(letter, model.selectionStart, model.selectionEnd, "end");
    model.focus();
    announce(model);
  }
  const problem = event.target.closest(".problems a");
  if (problem) {
    event.preventDefault();
    const place = document.getElementById(problem.getAttribute("href").slice(1));
    (place ?? form).scrollIntoView({ block: "center" });
    (place?.querySelector("input:not([type=hidden]), textarea") ?? place)?.focus({ preventScroll: true });
  }
});

form.addEventListener("paste", (event) => {
  if (!event.target.matches(".curve textarea")) return;
  const rows = event.clipboardData.getData("text").trim().split(/\r?\n/).map((line) => line.split(/[\t;]/));
  const boxes = [...event.target.closest(".curve").querySelectorAll("textarea")];
  const targets = boxes.slice(boxes.indexOf(event.target));
  const width = rows[0].length;
  if (rows.length < 2 || width < 2 || width > targets.length || rows.some((row) => row.length !== width)) return;
  event.preventDefault();
  targets.slice(0, width).forEach((box, column) => (box.value = rows.map((row) => row[column].trim()).join("\n")));
  announce(event.target);
});
