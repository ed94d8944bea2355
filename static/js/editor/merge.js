// Makes a live element look like a freshly drawn one, and leaves alone what the user is doing in it:
// the focus, the caret, typed text, and whatever is unfolded. Elements are paired by id, else by their order.

const isControl = (node) => node.matches("input:not([type=hidden]), textarea, select");

function mergeAttributes(live, fresh) {
  const owned = (name) => name === "open" || name === "style" || (isControl(live) && (name === "value" || name === "checked"));
  for (const { name } of [...live.attributes]) if (!owned(name) && !fresh.hasAttribute(name)) live.removeAttribute(name);
  for (const { name, value } of fresh.attributes) {
    if ((name === "open" || !owned(name)) && live.getAttribute(name) !== value) live.setAttribute(name, value);
  }
}

function mergeOptions(live, fresh) {
  const choices = (select) => JSON.stringify([...select.options].map((option) => [option.value, option.text]));
  if (choices(live) === choices(fresh)) return;
  const wanted = [...fresh.options].some((option) => option.value === live.value) ? live.value : fresh.value;
  live.replaceChildren(...fresh.childNodes);
  live.value = wanted;
}

const alike = (live, fresh) => live.nodeName === fresh.nodeName && live.id === fresh.id && live.type === fresh.type;

function mergeChildren(live, fresh) {
  const named = new Map([...live.children].filter((child) => child.id).map((child) => [child.id, child]));
  const unnamed = [...live.childNodes].filter((child) => !child.id);
  const wanted = [...fresh.childNodes].map((child) => {
    const index = child.id ? -1 : unnamed.findIndex((each) => alike(each, child));
    const twin = child.id ? named.get(child.id) : index >= 0 && unnamed.splice(index, 1)[0];
    return twin && alike(twin, child) ? merge(twin, child) : child;
  });
  const staying = new Set(wanted);
  for (const child of [...live.childNodes]) if (!staying.has(child)) child.remove();
  // To move the child that holds the focus would lose it, so the others are moved around that one.
  let next = null;
  for (const child of wanted.reverse()) {
    const inPlace = child.parentNode === live && (child.nextSibling === next || child.contains(document.activeElement));
    if (!inPlace) live.insertBefore(child, next);
    next = child;
  }
}

export function merge(live, fresh) {
  if (live.nodeType !== Node.ELEMENT_NODE) {
    if (live.nodeValue !== fresh.nodeValue) live.nodeValue = fresh.nodeValue;
  } else if (!live.matches(".picker") && !live.isEqualNode(fresh)) {
    mergeAttributes(live, fresh);
    if (live.matches("select")) mergeOptions(live, fresh);
    else if (!live.matches("textarea")) mergeChildren(live, fresh);
  }
  return live;
}
