// Using the browser's storage, which may be forbidden, full or damaged.

/**
 * What `use` returns, or null if storage throws.
 * @template T
 * @param {() => T} use
 */
export function tryStorage(use) {
  try {
    return use();
  } catch {
    return null;
  }
}

/** @param {unknown} error that a write has thrown */
export const isStorageFull = (error) => error instanceof Error && error.name === "QuotaExceededError";

/** @param {string | null | undefined} text */
export function parseJsonOrNull(text) {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return null;
  }
}
