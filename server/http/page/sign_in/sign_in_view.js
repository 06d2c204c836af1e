// Asks for a token, and keeps it only if the server takes it.

import * as api from "../api.js";
import { field, fill, h, icon, messageOf, notice } from "../dom.js";

/** @param {HTMLElement} root @param {() => void} signedIn */
export function showSignIn(root, signedIn) {
  const input = h("input", {
    id: "token",
    type: "password",
    required: true,
    autocomplete: "current-password",
  });
  const remember = h("input", { type: "checkbox" });
  const refusal = h("div", { id: "refusal", class: "notices", role: "alert" });

  /** @param {SubmitEvent} event */
  async function submit(event) {
    event.preventDefault();
    const token = input.value.trim();
    try {
      // A header cannot carry other characters.
      if (!/^[ -~]+$/.test(token)) throw new api.ApiError(401, "");
      await api.send("v1/status", { token });
      api.token.set(token, remember.checked);
      signedIn();
    } catch (error) {
      const isWrong = error instanceof api.ApiError && error.status === 401;
      fill(
        refusal,
        notice("error", isWrong ? "The server does not know this token." : messageOf(error)),
      );
      input.select();
    }
  }

  fill(
    root,
    h(
      "form",
      { class: "card stack sign-in", submit },
      icon("lock"),
      h("h1", {}, "Sign in"),
      h("p", {}, "This server needs an access token. Whoever runs it can give you one."),
      field("Token", input),
      h("label", { class: "check" }, remember, "Remember on this device"),
      refusal,
      h("button", { class: "primary large" }, "Sign in"),
    ),
  );
  input.focus();
}
