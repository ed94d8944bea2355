// Suggestions for every .picker on the page, also one that htmx brings later. Its hidden input fires "change".

const partsOf = (box) => {
  const picker = box.closest(".picker");
  return { picker, hidden: picker.querySelector("[type=hidden]"), list: picker.querySelector("[role=listbox]") };
};
const isBox = (element) => element.matches?.(".picker [role=combobox]");
let pending;

function show(box, open) {
  partsOf(box).list.hidden = !open;
  box.setAttribute("aria-expanded", open);
  box.removeAttribute("aria-activedescendant");
}

function option(list, { id, name, note }) {
  const item = Object.assign(document.createElement("li"), { id: `${list.id}_${id ?? "none"}`, textContent: name });
  item.setAttribute("role", "option");
  if (id) Object.assign(item.dataset, { id, name });
  else item.setAttribute("aria-disabled", "true");
  if (note) item.append(Object.assign(document.createElement("small"), { textContent: note }));
  return item;
}

async function suggest(box) {
  const { picker, hidden, list } = partsOf(box);
  pending?.abort();
  pending = new AbortController();
  const query = new URLSearchParams({ q: hidden.value ? "" : box.value });
  try {
    const answer = await fetch(`${picker.dataset.source}?${query}`, { signal: pending.signal });
    const { choices } = await answer.json();
    list.replaceChildren(...(choices.length ? choices : [{ name: list.dataset.none }]).map((one) => option(list, one)));
    show(box, document.activeElement === box);
  } catch {
    // Overtaken by the next key, or no answer: the server still reads what is typed.
  }
}

function choose(box, item) {
  const { hidden } = partsOf(box);
  pending?.abort();
  hidden.value = item.dataset.id;
  box.value = item.dataset.name;
  show(box, false);
  hidden.dispatchEvent(new Event("change", { bubbles: true }));
}

function step(box, by) {
  const items = [...partsOf(box).list.querySelectorAll("[data-id]")];
  const at = items.findIndex((item) => item.id === box.getAttribute("aria-activedescendant"));
  const next = items.at(at < 0 && by < 0 ? -1 : (at + by) % items.length);
  items.forEach((item) => item.setAttribute("aria-selected", item === next));
  if (next) box.setAttribute("aria-activedescendant", next.id);
  next?.scrollIntoView({ block: "nearest" });
}

document.addEventListener("input", ({ target }) => {
  if (!isBox(target)) return;
  partsOf(target).hidden.value = "";
  suggest(target);
});
document.addEventListener("click", ({ target }) => isBox(target) && suggest(target));
// A lab has few standards, so they are offered before anything is typed.
document.addEventListener("focusin", ({ target }) => {
  if (isBox(target) && !target.value && partsOf(target).picker.dataset.source.endsWith("/standards/")) suggest(target);
});
document.addEventListener("focusout", ({ target }) => isBox(target) && show(target, false));

document.addEventListener("mousedown", (event) => {
  const list = event.target.closest?.(".picker [role=listbox]");
  if (!list) return;
  event.preventDefault(); // the box keeps the focus
  const item = event.target.closest("[data-id]");
  if (item) choose(list.parentElement.querySelector("[role=combobox]"), item);
});

document.addEventListener("keydown", (event) => {
  const box = event.target;
  if (!isBox(box)) return;
  const active = document.getElementById(box.getAttribute("aria-activedescendant"));
  if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    event.preventDefault();
    if (partsOf(box).list.hidden) suggest(box);
    else step(box, event.key === "ArrowDown" ? 1 : -1);
  } else if (active && (event.key === "Enter" || event.key === "Tab")) {
    if (event.key === "Enter") event.preventDefault();
    choose(box, active);
  } else if (event.key === "Escape") show(box, false);
});
