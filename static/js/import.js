// The page of an import: reads again when a choice changes, shows progress, and refuses a large file before sending it.

const form = () => document.getElementById("import");

function showProgress(share) {
  const line = form().querySelector(".import-progress");
  const bar = line.querySelector("progress");
  line.hidden = false;
  if (share < 1) bar.value = share;
  else bar.removeAttribute("value");
}

document.addEventListener("change", ({ target }) => {
  if (target.type === "file") {
    const tooLarge = target.files[0]?.size > Number(target.dataset.largest);
    document.getElementById("too-large").hidden = !tooLarge;
    if (tooLarge) target.value = "";
    if (!target.files.length) return;
  } else if (!target.closest("[data-rereads]") || !form().querySelector(".import-settings, .import-question")) {
    return;
  } else if (target.type === "radio" || target.type === "text") {
    return; // arrow keys move through radio buttons, and leaving a text field is often a click on a button
  }
  htmx.trigger(form(), "reread");
});

// The worker reads a large file. When its progress stops asking for more, the preview is ready.
document.addEventListener("htmx:afterSettle", () => {
  const job = form().querySelector(".import-job");
  if (!job || job.querySelector("[hx-get]")) return;
  job.classList.remove("import-job");
  htmx.trigger(form(), "reread");
});

document.addEventListener("submit", () => showProgress(1));
document.addEventListener("htmx:xhr:progress", ({ target, detail }) => {
  if (target === form()) showProgress(detail.loaded / detail.total);
});
document.addEventListener("htmx:afterRequest", () => (form().querySelector(".import-progress").hidden = true));
addEventListener("pageshow", () => (form().querySelector(".import-progress").hidden = true));
