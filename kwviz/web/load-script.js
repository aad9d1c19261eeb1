// Loads a third-party script when it is first needed, and only once.

/** @type {Map<string, Promise<unknown>>} */
const scriptLoads = new Map();

/**
 * @param {string} src
 * @returns {Promise<unknown>} rejects if it cannot be fetched, and then the next call tries again
 */
export function loadScript(src) {
  const loading =
    scriptLoads.get(src) ??
    new Promise((onload, reject) => {
      function onerror() {
        scriptLoads.delete(src);
        reject(new Error(`${src} could not be fetched.`));
      }
      document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
    });
  scriptLoads.set(src, loading);
  return loading;
}
