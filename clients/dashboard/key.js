// The API key. It lives in this tab's session storage, and never in a link.
import { byId, setText } from "./dom.js";

const storageName = "coloring-api-key";
const dialog = byId("key-dialog", HTMLDialogElement);
const input = byId("key", HTMLInputElement);

/** @type {PromiseWithResolvers<void>} */
let entered = Promise.withResolvers();
let asking = false;

export const currentKey = () => sessionStorage.getItem(storageName);

/**
 * Resolves once there is another key to try. All the requests that were refused wait on one dialog.
 * @param {string | null} refused
 */
export async function replaceKey(refused) {
  if (currentKey() !== refused) {
    return;
  }
  if (!asking) {
    asking = true;
    ask(refused ? "That key was refused. Check it, and try again." : "This tab keeps it until you close the tab.");
  }
  await entered.promise;
}

/** @param {string} message */
function ask(message) {
  setText("key-message", message);
  byId("key-button").hidden = false;
  dialog.returnValue = input.value = "";
  dialog.showModal();
}

dialog.addEventListener("close", () => {
  if (dialog.returnValue !== "use") {
    return;
  }
  sessionStorage.setItem(storageName, input.value.trim());
  input.value = "";
  if (!asking) {
    // What the page shows belongs to the previous key.
    location.reload();
  }
  entered.resolve();
  entered = Promise.withResolvers();
  asking = false;
});

byId("key-button").hidden = !currentKey();
byId("key-button").addEventListener("click", () => ask("Each key sees only its own jobs."));
