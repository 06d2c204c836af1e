// Builds elements. Text only ever becomes a text node, so a user's names cannot become markup.

/** @typedef {Node | string | false | null | undefined} Child */
/**
 * @typedef {Record<string, string | number | boolean | undefined | ((event: any) => void)>}
 *   Attributes
 */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes A function listens to the event of its name.
 * @param {Child[]} children
 */
function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value === true) element.setAttribute(name, "");
    else if (value !== false && value !== undefined) element.setAttribute(name, String(value));
  }
  fill(element, ...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  return build(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {Element} element @param {Child[]} children */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/**
 * Leaves equal text alone, so that a selection survives.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

const ICONS = {
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  close: "M6 6l12 12M18 6L6 18",
  fit: "M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5",
  stop: "M7 7h10v10H7z",
  play: "M8 5l11 7-11 7z",
  download: "M12 4v11M7 11l5 5 5-5M5 20h14",
  upload: "M12 16V5M7 9l5-5 5 5M4 15v5h16v-5",
  warning: "M12 4l9 16H3zM12 10v4M12 17v.1",
  theme: "M20 14.5A8.5 8.5 0 0 1 9.5 4 8.5 8.5 0 1 0 20 14.5z",
  lock: "M6 11h12v9H6zM8 11V8a4 4 0 0 1 8 0v3",
  left: "M9 5L4 9l5 4M4 9h10a5.5 5.5 0 0 1 0 11h-3",
  right: "M15 5l5 4-5 4M20 9H10a5.5 5.5 0 0 0 0 11h3",
  layout: "M3 5h18v14H3zM3 12h7V5M10 12l4 7M15 5v6h6",
};

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  const attributes = { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" };
  return svg("svg", attributes, svg("path", { d: ICONS[name] }));
}

/** @param {keyof typeof ICONS} name @param {string} label @param {() => void} click */
export function iconButton(name, label, click) {
  const attributes = { type: "button", class: "quiet square", "aria-label": label, title: label };
  return h("button", { ...attributes, click }, icon(name));
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** @param {"warning" | "error"} kind @param {Child[]} children */
export function notice(kind, ...children) {
  return h("div", { class: `notice ${kind}` }, icon("warning"), h("div", {}, ...children));
}

/**
 * What a view shows when it has nothing else.
 * @param {keyof typeof ICONS} symbol
 * @param {string} title
 * @param {string} text
 * @param {Child[]} actions
 */
export function emptyState(symbol, title, text, ...actions) {
  return h(
    "div",
    { class: "empty" },
    icon(symbol),
    h("h2", {}, title),
    h("p", {}, text),
    h("div", { class: "actions" }, ...actions),
  );
}

/** @param {Element} toasts @param {HTMLElement} toast */
function showToast(toasts, toast) {
  toast.append(iconButton("close", "Dismiss", () => toast.remove()));
  fill(toasts, toast);
}

/** Says what an action that succeeded has left undone. @param {string} text */
export function warn(text) {
  const toasts = document.querySelector("dialog[open] .toasts") ?? byId("toasts");
  showToast(toasts, notice("warning", text));
}

/**
 * A button that does one thing at a time, and says so if it fails.
 * @param {Attributes} attributes @param {() => Promise<unknown>} action @param {Child[]} children
 */
export function actionButton(attributes, action, ...children) {
  const element = h("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", async () => {
    if (element.ariaBusy === "true") return;
    element.ariaBusy = "true";
    // Nothing outside an open dialog can be read or reached.
    const toasts = element.closest("dialog")?.querySelector(".toasts") ?? byId("toasts");
    fill(toasts);
    try {
      await action();
    } catch (error) {
      showToast(toasts, notice("error", messageOf(error)));
    } finally {
      element.ariaBusy = "false";
    }
  });
  return element;
}

/** @param {string} label @param {HTMLElement} control */
export function field(label, control) {
  return h("label", { class: "field" }, h("span", {}, label), control);
}

/**
 * @param {number | undefined} value
 * @param {(value: number, isEmpty: boolean) => void} change An empty field is 0.
 * @param {Attributes} attributes
 */
export function numberInput(value, change, attributes = {}) {
  const input = h("input", { type: "number", min: 0, step: "any", value, ...attributes });
  input.addEventListener("input", () => change(input.valueAsNumber || 0, input.value === ""));
  return input;
}

/**
 * @param {[string, string][]} options Values and labels.
 * @param {string} chosen
 * @param {Attributes} attributes
 */
export function select(options, chosen, attributes = {}) {
  return h(
    "select",
    attributes,
    ...options.map(([value, label]) => h("option", { value, selected: value === chosen }, label)),
  );
}

/** @param {string} value @param {(value: string) => void} change @param {Attributes} attributes */
export function textInput(value, change, attributes = {}) {
  const input = h("input", { value, maxlength: 250, autocomplete: "off", ...attributes });
  input.addEventListener("input", () => change(input.value.trim()));
  return input;
}

/** @param {boolean} checked @param {(checked: boolean) => void} change @param {Attributes} attributes */
export function checkbox(checked, change, attributes = {}) {
  const input = h("input", { type: "checkbox", checked, ...attributes });
  input.addEventListener("change", () => change(input.checked));
  return input;
}

/** @param {Attributes} attributes @param {() => void} click @param {Child[]} children */
export const button = (attributes, click, ...children) =>
  h("button", { type: "button", click, ...attributes }, ...children);

/** Lets Enter in a field press a button. @param {HTMLElement} submit */
export const enterPresses = (submit) => (/** @type {KeyboardEvent} */ event) => {
  if (event.key !== "Enter") return;
  // The same key would also press whatever gets the focus next.
  event.preventDefault();
  submit.click();
};

/**
 * Opens a dialog that fills the window, until it is closed or the view changes.
 * @param {string} title @param {Child[]} actions @param {Child[]} children
 */
export function openDialog(title, actions, ...children) {
  // However it is closed, a listener for "cancel" can keep it open.
  const close = () => {
    if (dialog.dispatchEvent(new Event("cancel", { cancelable: true }))) dialog.close();
  };
  const dialog = h(
    "dialog",
    { "aria-label": title },
    h(
      "div",
      { class: "heading" },
      h("h1", {}, title),
      h("div", { class: "actions" }, ...actions, iconButton("close", "Close", close)),
    ),
    ...children,
    h("div", { class: "toasts", role: "alert" }),
  );
  const { hash } = location;
  const leave = () => {
    if (location.hash === hash) return;
    close();
    if (dialog.open) location.hash = hash;
  };
  addEventListener("hashchange", leave);
  dialog.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || event.defaultPrevented) return;
    event.preventDefault(); // Browsers do not ask on a second Escape.
    close();
  });
  dialog.addEventListener("close", () => {
    removeEventListener("hashchange", leave);
    dialog.remove();
  });
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/**
 * Opens a dialog that is only as large as its content.
 * @param {string} title @param {Child[]} children
 */
export function openSmallDialog(title, ...children) {
  const dialog = openDialog(title, [], ...children);
  dialog.classList.add("compact");
  return dialog;
}

/**
 * Draws part of the page again. The focus goes back to the control of the same name or, where that
 * is gone, to the first that `fallback` selects.
 * @param {() => void} draw @param {string} fallback
 */
export function keepingFocus(draw, fallback) {
  const focused = document.activeElement;
  const scope = focused?.closest("[id]")?.id ?? "";
  draw();
  if (!focused || document.activeElement === focused) return;
  const nameOf = (/** @type {Element} */ each) =>
    each.ariaLabel ?? each.getAttribute("name") ?? each.textContent;
  const peers = [...(document.getElementById(scope)?.querySelectorAll(focused.tagName) ?? [])];
  const successor = [
    focused,
    ...peers.filter((peer) => nameOf(peer) === nameOf(focused)),
    ...document.querySelectorAll(fallback),
  ].find((each) => each.isConnected && each.checkVisibility());
  if (successor instanceof HTMLElement) successor.focus({ preventScroll: true });
}

/**
 * A list that is folded away, and stays as the user left it when it is drawn again.
 * @param {string} id @param {string} title @param {Child[]} items @param {Child[]} more
 */
export function listing(id, title, items, ...more) {
  const open = document.getElementById(id)?.hasAttribute("open");
  return (
    items.length > 0 &&
    h(
      "details",
      { id, class: "listing", open },
      h("summary", {}, title),
      h("ul", {}, ...items),
      ...more,
    )
  );
}

/** Gives the browser a file to save. @param {Blob} content @param {string} name */
export function download(content, name) {
  const href = URL.createObjectURL(content);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A bar that is `fraction` full. @param {number} fraction */
export function meter(fraction) {
  const bar = h("span");
  bar.style.width = `${100 * Math.min(1, fraction)}%`;
  return h("span", { class: "meter", "aria-hidden": "true" }, bar);
}

/** One figure, with its label above and a note below. @param {string} label @param {string} id */
export function figure(label, id) {
  const title = h("span", { class: "label" }, label);
  const value = h("strong", { id }, "–");
  const note = h("span", { class: "note" });
  return { element: h("div", { class: "card figure" }, title, value, note), title, value, note };
}
