// What every page does: CSRF and failures of its own requests, confirmations, menus and the search key.

import "./picker.js";

// Read at each request, because logging in again in another tab changes it.
export const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";

// Shows or clears the notice for a request's status; 0 is no answer at all.
export function reportStatus(status) {
  document.getElementById("login-expired")?.toggleAttribute("hidden", status !== 401);
  document.getElementById("no-answer")?.toggleAttribute("hidden", status > 0 && status < 500);
}

document.addEventListener("htmx:configRequest", ({ detail }) => {
  detail.headers["X-CSRFToken"] = csrfToken();
  delete detail.parameters.csrfmiddlewaretoken;
});
document.addEventListener("htmx:afterOnLoad", ({ detail }) => reportStatus(detail.xhr.status));
document.addEventListener("htmx:sendError", () => reportStatus(0));

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.dataset.confirm && !confirm(form.dataset.confirm)) event.preventDefault();
  if (form.elements.csrfmiddlewaretoken && csrfToken()) form.elements.csrfmiddlewaretoken.value = csrfToken();
});

const closeMenus = (except) =>
  document.querySelectorAll("details.menu[open]").forEach((menu) => (menu.open = menu.contains(except)));
document.addEventListener("click", ({ target }) => closeMenus(target));
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") closeMenus(null);
  if (event.key === "/" && !event.target.closest("input, textarea, select")) {
    event.preventDefault();
    document.getElementById("site-search")?.focus();
  }
});

// A form opens at its first fault; else, where there is no keyboard to pop up, at the first thing that it asks for.
const fault = document.querySelector("form [aria-invalid=true]");
if (fault) fault.focus();
else if (matchMedia("(pointer: fine)").matches && document.activeElement === document.body) {
  const form = document.querySelector("form.form, .entrance form");
  const fields = [...((form?.querySelector("[data-start]") ?? form)?.querySelectorAll("input:not([type=hidden]), select, textarea") ?? [])];
  fields.find((field, place) => !field.value && (field.required || !place))?.focus({ preventScroll: true });
}

// A new lab is most likely where its manager's browser is.
const zone = document.querySelector(".entrance [data-time-zone]");
const here = Intl.DateTimeFormat().resolvedOptions().timeZone;
if (zone?.value === "UTC" && [...zone.options].some((option) => option.value === here)) zone.value = here;
