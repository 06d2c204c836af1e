// What this browser remembers. Where it refuses to store, the page works without.

/** Small choices. @template T @param {string} key @param {T} otherwise @returns {T} */
export function recall(key, otherwise) {
  try {
    return JSON.parse(localStorage.getItem(`nestd.${key}`) ?? "null") ?? otherwise;
  } catch {
    return otherwise;
  }
}

/** @param {string} key @param {unknown} value */
export function remember(key, value) {
  try {
    localStorage.setItem(`nestd.${key}`, JSON.stringify(value));
  } catch {
    // It is full or turned off.
  }
}

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
const answerTo = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** @param {IDBTransactionMode} mode */
async function drafts(mode) {
  if (!database) {
    const opening = indexedDB.open("nestd");
    opening.onupgradeneeded = () => opening.result.createObjectStore("drafts");
    database = answerTo(opening);
  }
  return (await database).transaction("drafts", mode).objectStore("drafts");
}

/** A draft holds files, and so is too large for the above. @returns {Promise<unknown>} */
export const recallDraft = () =>
  drafts("readonly")
    .then((store) => answerTo(store.get("draft")))
    .catch(() => undefined);

/** @param {unknown} draft */
export const rememberDraft = (draft) =>
  drafts("readwrite")
    .then((store) => answerTo(store.put(draft, "draft")))
    .catch(() => undefined);
