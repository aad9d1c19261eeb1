// Other people's scripts, fetched when they are first needed.

/** @type {Map<string, Promise<unknown>>} */
const askedScripts = new Map();

/**
 * @param {string} src
 * @returns {Promise<unknown>} rejects if it cannot be fetched, and then the next call tries again
 */
export function loadScript(src) {
  const loading =
    askedScripts.get(src) ??
    new Promise((onload, reject) => {
      function onerror() {
        askedScripts.delete(src);
        reject(new Error(`${src} could not be fetched.`));
      }
      document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
    });
  askedScripts.set(src, loading);
  return loading;
}
