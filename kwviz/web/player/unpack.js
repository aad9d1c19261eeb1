// Arrays as kwviz.playback.array_encoding encodes them. Each is decoded when it is first needed, and only once.

/**
 * @typedef {Uint8Array | Uint16Array | Uint32Array | Int32Array | Float32Array | Float64Array} UnpackedArray
 * @typedef {[type: keyof typeof ARRAY_TYPES, values: string, patch?: ArrayPatch]} PackedArray
 * @typedef {[type: "text", texts: string[], picks: number]} PackedTexts
 *
 * @typedef {object} ArrayPatch
 * @property {number} length
 * @property {number | null} base the array in the pool to start from; null for zeros
 * @property {string} where one bit for each entry, set if it differs from the base
 * @property {PackedArray} picks which of the values each such entry takes; empty if there is only one
 */

const ARRAY_TYPES = {
  uint8: Uint8Array,
  uint16: Uint16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
};

/** @type {WeakMap<PackedArray | PackedTexts, any>} */
const unpackedArrays = new WeakMap();

/** @param {string} base64 */
export function bytesOf(base64) {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/**
 * @param {PackedArray} packed
 * @param {PackedArray[]} pool
 * @returns {UnpackedArray}
 */
export function unpacked(packed, pool) {
  let array = unpackedArrays.get(packed);
  if (!array) {
    const patch = packed[2];
    array = patch ? patchedArray(packed, patch, pool) : listedValues(packed);
    unpackedArrays.set(packed, array);
  }
  return array;
}

/**
 * @param {PackedTexts} packed
 * @param {PackedArray[]} pool
 * @returns {string[]}
 */
export function unpackedTexts(packed, pool) {
  const [, texts, picks] = packed;
  if (!unpackedArrays.has(packed)) {
    const picked = Array.from(unpacked(pool[picks], pool), (pick) => texts[pick]);
    unpackedArrays.set(packed, picked);
  }
  return unpackedArrays.get(packed);
}

/** @param {PackedArray} packed */
function listedValues([type, values]) {
  return new ARRAY_TYPES[type](bytesOf(values).buffer);
}

/**
 * @param {PackedArray} packed
 * @param {ArrayPatch} patch
 * @param {PackedArray[]} pool
 */
function patchedArray(packed, patch, pool) {
  const array = new ARRAY_TYPES[packed[0]](patch.length);
  if (patch.base !== null) array.set(unpacked(pool[patch.base], pool));
  const values = listedValues(packed);
  const picks = listedValues(patch.picks);
  const where = bytesOf(patch.where);
  let taken = 0;
  for (let byte = 0; byte < where.length; byte++) {
    for (let bits = where[byte], entry = 8 * byte; bits; bits >>= 1, entry++) {
      if (bits & 1) array[entry] = values[picks.length ? picks[taken++] : 0];
    }
  }
  return array;
}
