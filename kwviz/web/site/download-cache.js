// Python's files: from the browser's cache if they are there, and otherwise downloaded, checked and kept.

/** @typedef {{url: string, size: number, sha256: string}} RuntimeFile */
/** @typedef {Uint8Array<ArrayBuffer>} FileBytes */

export class Downloads {
  /** @type {Cache | undefined} */
  cache;
  /** @type {Map<string, Blob>} What the cache held at the start, which can be read without waiting. */
  kept = new Map();
  /** @type {Set<string>} Files of which the browser's own cache may hold a damaged copy. */
  doubted = new Set();

  /** @param {string} base The site's URL. Sites may share a host, so each has a cache of its own. */
  constructor(base) {
    this.base = new URL(".", base).href;
  }

  /** @param {string[]} urls All that the site uses. Any other entry is outdated. */
  async open(urls) {
    const current = new Set(urls.map((url) => this.address(url)));
    try {
      this.cache = await caches.open(`kwviz ${this.base}`);
      for (const { url } of await this.cache.keys()) {
        const response = current.has(url) && (await this.cache.match(url));
        if (response) this.kept.set(url, await response.blob());
        else await this.cache.delete(url);
      }
    } catch {
      // Plain HTTP has no cache, and a private window may forbid it.
    }
  }

  /**
   * @param {RuntimeFile} file
   * @param {(count: number) => void} arrived Told the size of each piece.
   */
  async get(file, arrived) {
    const kept = this.readKept(file.url);
    if (kept && (await isIntact(kept, file))) {
      arrived(file.size);
      return kept;
    }
    const name = file.url.split("/").at(-1);
    // The second try goes past the browser's own cache.
    for (const cache of /** @type {const} */ (["default", "reload"])) {
      const bytes = await downloadFile(this.address(file.url), file, cache, arrived).catch(() => null);
      if (!bytes) throw new Error(`The file ${name} could not be downloaded. Check your connection.`);
      if (await isIntact(bytes, file)) {
        this.keep(file.url, bytes);
        return bytes;
      }
    }
    throw new Error(`The file ${name} arrived damaged.`);
  }

  /**
   * For an import, which cannot wait for a promise. The caller checks the bytes, and keeps or forgets them.
   * @param {string} url
   */
  getNow(url) {
    const query = this.doubted.has(url) ? `?again=${Date.now()}` : "";
    try {
      return this.readKept(url) ?? downloadNow(this.address(url) + query);
    } catch {
      return undefined;
    }
  }

  /**
   * @param {string} url
   * @param {FileBytes} bytes
   */
  keep(url, bytes) {
    this.cache?.put(this.address(url), new Response(bytes)).catch(() => {}); // it may be full
  }

  /** @param {string} url */
  forget(url) {
    this.doubted.add(url);
    this.kept.delete(this.address(url));
    this.cache?.delete(this.address(url)).catch(() => {});
  }

  /** @param {string} url */
  readKept(url) {
    const blob = this.kept.get(this.address(url));
    try {
      return blob && new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));
    } catch {
      return undefined; // the browser has evicted it since
    }
  }

  /** @param {string} url */
  address(url) {
    return new URL(url, this.base).href;
  }
}

/**
 * @param {string} url
 * @param {RuntimeFile} file
 * @param {RequestCache} cache
 * @param {(count: number) => void} arrived
 */
async function downloadFile(url, file, cache, arrived) {
  // Without `crypto.subtle` fetch itself must check, and then holds back the pieces until it has all.
  const integrity = crypto.subtle ? "" : integrityOf(file);
  const response = await fetch(url, { cache, integrity });
  if (!response.ok || !response.body) return null;
  const pieces = [];
  const reader = response.body.getReader();
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    pieces.push(piece.value);
    arrived(piece.value.length);
  }
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}

/** @param {string} url */
function downloadNow(url) {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  request.responseType = "arraybuffer";
  request.timeout = 300_000;
  request.send();
  return request.status === 200 ? new Uint8Array(request.response) : undefined;
}

/**
 * @param {FileBytes} bytes
 * @param {RuntimeFile} file
 */
async function isIntact(bytes, file) {
  if (!crypto.subtle) return true;
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return `sha256-${btoa(String.fromCharCode(...digest))}` === integrityOf(file);
}

/** @param {RuntimeFile} file */
function integrityOf(file) {
  const digest = file.sha256.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)));
  return `sha256-${btoa(digest)}`;
}
