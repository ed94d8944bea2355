// The budget editor. The server draws the form; this sends each edit, one request at a time, and merges the answer.

import { csrfToken, reportStatus } from "../site.js";
import { merge } from "./merge.js";
import "./typing.js";

const TYPING_PAUSE = 150;
const THOROUGH_PAUSE = 400;
const form = document.getElementById("editor");
const undo = document.getElementById("undo");
const draftKey = `taratura:editor:${form.dataset.user}:${location.pathname}${location.search}`;
const actions = []; // of the buttons that were pressed and are not sent yet
let edited = false; // since the last request was sent
let sending = false;
let thorough; // the slow request under way, which any edit makes pointless
let timer;
let beforeRemoval;

const entries = () => [...new FormData(form)].filter(([name, value]) => value && name !== "csrfmiddlewaretoken");

function keepDraft(kept) {
  try {
    if (kept) localStorage.setItem(draftKey, JSON.stringify(kept));
    else localStorage.removeItem(draftKey);
  } catch {
    // Storage is full or switched off: the page itself still holds what was typed.
  }
}

async function post(sent, signal) {
  const headers = { "HX-Request": "true", "X-CSRFToken": csrfToken() };
  try {
    const answer = await fetch(location.href, { method: "POST", body: new URLSearchParams(sent), headers, signal });
    reportStatus(answer.ok || answer.status === 401 ? answer.status : 0);
    if (answer.ok && answer.headers.has("HX-Redirect")) {
      keepDraft(null);
      location.assign(answer.headers.get("HX-Redirect"));
      return new Promise(() => {}); // nothing more is sent from this page
    }
    return answer.ok && new DOMParser().parseFromString(await answer.text(), "text/html").getElementById("editor");
  } catch (error) {
    if (error.name !== "AbortError") reportStatus(0);
  }
}

function show(fresh) {
  const anchor = document.activeElement;
  const top = anchor.getBoundingClientRect().top;
  if (fresh) merge(form, fresh);
  form.classList.toggle("stale", !fresh);
  if (anchor.closest("#editor-forms")) scrollBy(0, anchor.getBoundingClientRect().top - top);
  const added = fresh && document.getElementById(form.dataset.focus);
  added?.querySelector("input:not([type=hidden]), textarea, .line select")?.focus();
  if (fresh) form.querySelector("#editor-conflict .notice")?.scrollIntoView({ block: "center" });
}

async function send() {
  if (sending) return;
  sending = true;
  while (edited || actions.length) {
    edited = false;
    const action = actions.shift() ?? "";
    show(await post([...entries(), ["action", action]]));
    form.setAttribute("aria-busy", "true");
    keepDraft(entries());
  }
  sending = false;
  finishLater();
}

// Plots and Monte Carlo runs wait until the typing has paused.
function finishLater() {
  const unfinished = "unfinished" in form.dataset && !form.classList.contains("stale");
  form.setAttribute("aria-busy", unfinished);
  clearTimeout(timer);
  if (!unfinished) return;
  timer = setTimeout(async () => {
    const { signal } = (thorough = new AbortController());
    const fresh = await post([...entries(), ["action", "thorough"], ["job", form.dataset.job ?? ""]], signal);
    if (signal.aborted) return;
    show(fresh);
    finishLater();
  }, THOROUGH_PAUSE);
}

function changed(pause) {
  edited = true;
  thorough?.abort();
  form.setAttribute("aria-busy", "true");
  document.getElementById("unsaved").hidden = undo.hidden = true;
  keepDraft(entries());
  clearTimeout(timer);
  timer = setTimeout(send, pause);
}

form.addEventListener("input", ({ target }) => changed(target.matches("select") ? 0 : TYPING_PAUSE));
form.addEventListener("change", ({ target }) => target.matches("[type=hidden]") && changed(0));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  event.submitter?.closest(".menu")?.removeAttribute("open");
  actions.push(event.submitter?.value ?? "");
  changed(0);
  if (actions.at(-1).startsWith("remove ")) [beforeRemoval, undo.hidden] = [entries(), false];
});

async function goBackTo(earlier) {
  thorough?.abort();
  clearTimeout(timer);
  const fresh = await post(earlier);
  if (!fresh) return;
  form.replaceChildren(...fresh.childNodes);
  changed(0);
}

const unsaved = localStorage.getItem(draftKey);
document.getElementById("unsaved").hidden = !unsaved || unsaved === JSON.stringify(entries());
document.getElementById("discard").addEventListener("click", ({ target }) => {
  keepDraft(null);
  target.parentElement.hidden = true;
});
document.getElementById("restore").addEventListener("click", () => goBackTo(JSON.parse(unsaved)));
undo.querySelector("button").addEventListener("click", () => goBackTo(beforeRemoval));

finishLater();
