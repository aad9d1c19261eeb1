// Starts Pyodide in a worker, from the files that site/python_files.py describes.

import { DownloadCache } from "./download-cache.js";

/** @typedef {import("./download-cache.js").RuntimeFile} PythonFile */
/** @typedef {Record<"loader" | "glue" | "wasm" | "stdlib", PythonFile>} PythonCore */
/** @typedef {{atStart: PythonFile[], onDemand: PythonFile[]}} PythonPackages */
/** @typedef {{lock: object, core: PythonCore, bytecode: string} & PythonPackages} PythonConfig */
/** @typedef {(file: PythonFile) => Promise<import("./download-cache.js").FileBytes>} GetPythonFile */

/** @typedef {any} Pyodide Its interface, and proxies of Python's objects. */

const SHARE_OF_DOWNLOADS = 0.8;

/**
 * @param {PythonConfig} config
 * @param {string} base The site's absolute URL.
 * @param {(share: number | null, words: string) => void} progress The share is null for a later download.
 * @returns {Promise<Pyodide>} with kwviz imported.
 */
export async function loadPython(config, base, progress) {
  if (!globalThis.WebAssembly) throw new Error("This browser has WebAssembly switched off.");
  const needed = [...Object.values(config.core), ...config.atStart];
  const downloads = new DownloadCache(base);
  await downloads.open([config.bytecode, ...[...needed, ...config.onDemand].map((file) => file.url)]);
  const get = countingBytes(downloads, needed, progress);
  const [pyodide, ...archives] = await Promise.all([
    startInterpreter(config, base, get),
    ...config.atStart.map(get),
  ]);

  progress(0.85, "Starting Python…");
  try {
    for (const archive of archives) {
      pyodide.unpackArchive(archive, "zip", { extractDir: packagesFolder(pyodide) });
    }
    progress(0.9, "Starting NumPy and SciPy…");
    importKwviz(pyodide, config, downloads, (words) => progress(null, words));
  } catch (error) {
    downloads.forget(config.bytecode); // in case that was the cause
    throw new Error(`Python could not start: ${String(error).trim().split("\n").at(-1)}`, { cause: error });
  }
  return pyodide;
}

/** @param {Pyodide} pyodide */
function packagesFolder(pyodide) {
  return pyodide.pyimport("sysconfig").get_path("purelib");
}

/**
 * @param {Pyodide} pyodide
 * @param {PythonConfig} config
 * @param {DownloadCache} downloads
 * @param {(words: string) => void} tellFetching
 */
function importKwviz(pyodide, config, downloads, tellFetching) {
  const names = pyodide.toPy({});
  const source = pyodide.FS.readFile(`${packagesFolder(pyodide)}/kwviz/site/bytecode_cache.py`, {
    encoding: "utf8",
  });
  pyodide.runPython(source, { globals: names });
  const finish = names.get("reuse_bytecode")(downloads.readCached(config.bytecode));
  pyodide.pyimport("kwviz.site.lazy_imports").fetch_on_demand(config.onDemand, downloads, tellFetching);
  pyodide.pyimport("kwviz.site.host");
  const compiled = finish();
  if (compiled) downloads.store(config.bytecode, compiled.toJs());
  compiled?.destroy();
}

/**
 * @param {DownloadCache} downloads
 * @param {PythonFile[]} files
 * @param {(share: number, words: string) => void} progress Told of each further per cent.
 * @returns {GetPythonFile}
 */
function countingBytes(downloads, files, progress) {
  const total = files.reduce((sum, file) => sum + file.size, 0);
  let arrived = 0;
  let lastPercent = -1;
  return (file) =>
    downloads.get(file, (count) => {
      arrived += count;
      const percent = Math.min(100, Math.floor((100 * arrived) / total));
      if (percent > lastPercent) progress((SHARE_OF_DOWNLOADS * percent) / 100, "Loading Python…");
      lastPercent = percent;
    });
}

/**
 * @param {PythonConfig} config
 * @param {string} base A worker made from a Blob has no address against which to resolve Pyodide's.
 * @param {GetPythonFile} get
 */
async function startInterpreter({ core, lock }, base, get) {
  const [loader, glue, wasm, stdlib] = await Promise.all(
    [core.loader, core.glue, core.wasm, core.stdlib].map(get),
  );
  // Pyodide would wait for ever for a module that does not compile.
  if (!WebAssembly.validate(wasm)) throw new Error("This browser is too old to run Python.");
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all(
    [loader, glue].map(importBytes),
  );

  // It has no option for files that are already here, so its two requests are answered in place.
  const realFetch = globalThis.fetch;
  const headers = { "Content-Type": "application/wasm" };
  globalThis.fetch = async (url) =>
    String(url).endsWith(".wasm") ? new Response(wasm, { headers }) : new Response(stdlib);
  try {
    return await loadPyodide({ indexURL: base, lockFileContents: lock, createPyodideModule });
  } finally {
    globalThis.fetch = realFetch;
  }
}

/** @param {import("./download-cache.js").FileBytes} source */
function importBytes(source) {
  return import(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
}
