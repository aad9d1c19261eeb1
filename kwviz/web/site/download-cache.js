// Python's files: from the browser's cache if they are there, and otherwise downloaded, checked and kept.

/** @typedef {{url: string, size: number, sha256: string}} RuntimeFile */
/** @typedef {Uint8Array<ArrayBuffer>} FileBytes */

export class DownloadCache {
  /** @type {Cache | undefined} */
  cache;
  /** @type {Map<string, Blob>} What the cache held at the start, which can be read without waiting. */
  cached = new Map();
  /** @type {Set<string>} Files of which the browser's own cache may hold a damaged copy. */
  maybeDamaged = new Set();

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
        if (response) this.cached.set(url, await response.blob());
        else await this.cache.delete(url);
      }
    } catch {
      // Plain HTTP has no cache, and a private window may forbid it.
    }
  }

  /**
   * @param {RuntimeFile} file
   * @param {(count: number) => void} onBytes Told the size of each chunk.
   */
  async get(file, onBytes) {
    const cached = this.readCached(file.url);
    if (cached && (await isIntact(cached, file))) {
      onBytes(file.size);
      return cached;
    }
    const url = this.address(file.url);
    let download = await downloadChecked(url, file, "default", onBytes);
    // The second try goes past the browser's own cache.
    if (!download.intact) download = await downloadChecked(url, file, "reload", onBytes);
    if (!download.intact) throw fileError(url, describeDamage(download.bytes, file));
    this.store(file.url, download.bytes);
    return download.bytes;
  }

  /**
   * For an import, which cannot wait for a promise. The caller checks the bytes, and then calls `store` or `forget`.
   * @param {string} url
   */
  getNow(url) {
    const query = this.maybeDamaged.has(url) ? `?again=${Date.now()}` : "";
    try {
      return this.readCached(url) ?? downloadNow(this.address(url) + query);
    } catch {
      return undefined;
    }
  }

  /**
   * @param {string} url
   * @param {FileBytes} bytes
   */
  store(url, bytes) {
    this.cache?.put(this.address(url), new Response(bytes)).catch(() => {}); // it may be full
  }

  /** @param {string} url */
  forget(url) {
    this.maybeDamaged.add(url);
    this.cached.delete(this.address(url));
    this.cache?.delete(this.address(url)).catch(() => {});
  }

  /** @param {string} url */
  readCached(url) {
    const blob = this.cached.get(this.address(url));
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
 * @param {(count: number) => void} onBytes
 */
async function downloadChecked(url, file, cache, onBytes) {
  if (!crypto.subtle) {
    // Then fetch itself must check. It does not say why it fails, so the plain download below finds that out.
    const bytes = await downloadFile(url, { cache, integrity: integrityOf(file) }, onBytes).catch(() => null);
    if (bytes) return { bytes, intact: true };
  }
  const bytes = await downloadFile(url, { cache }, onBytes);
  return { bytes, intact: Boolean(crypto.subtle) && (await isIntact(bytes, file)) };
}

/**
 * @param {string} url
 * @param {RequestInit} options
 * @param {(count: number) => void} onBytes
 */
async function downloadFile(url, options, onBytes) {
  const noConnection = () =>
    Promise.reject(fileError(url, "could not be downloaded. Check your connection."));
  const response = await fetch(url, options).catch(noConnection);
  if (!response.ok || !response.body)
    throw fileError(url, `could not be downloaded: the server answered ${response.status}.`);
  const chunks = [];
  const reader = response.body.getReader();
  const nextChunk = () => reader.read().catch(noConnection);
  for (let chunk = await nextChunk(); !chunk.done; chunk = await nextChunk()) {
    chunks.push(chunk.value);
    onBytes(chunk.value.length);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/**
 * @param {FileBytes} bytes
 * @param {RuntimeFile} file
 */
function describeDamage(bytes, file) {
  const extraBytes = bytes.length - file.size;
  const windowsLineEnds = new TextDecoder().decode(bytes).split("\r\n").length - 1;
  return extraBytes > 0 && extraBytes === windowsLineEnds
    ? "arrived damaged: its line endings were converted, perhaps by Git. The site must be built and published again."
    : "arrived damaged.";
}

/**
 * @param {string} url
 * @param {string} problem
 */
const fileError = (url, problem) => new Error(`The file ${url.split("/").at(-1)} ${problem}`);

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
