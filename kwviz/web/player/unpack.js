// Decodes the arrays of kwviz.playback.array_encoding, each when it is first needed and only once.

/** @import { ArrayPatch, EncodedNumbers, EncodedTexts, NumberArray } from "../run-data.js" */

const ARRAY_TYPES = {
  uint8: Uint8Array,
  uint16: Uint16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
};

/** @type {WeakMap<EncodedNumbers, NumberArray>} */
const decodedNumbers = new WeakMap();
/** @type {WeakMap<EncodedTexts, string[]>} */
const decodedTexts = new WeakMap();

/** @param {string} base64 */
export function bytesOf(base64) {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/**
 * @param {EncodedNumbers} encoded
 * @param {EncodedNumbers[]} pool
 * @returns {NumberArray}
 */
export function decodeNumbers(encoded, pool) {
  let array = decodedNumbers.get(encoded);
  if (!array) {
    const patch = encoded[2];
    array = patch ? patchedArray(encoded, patch, pool) : listedValues(encoded);
    decodedNumbers.set(encoded, array);
  }
  return array;
}

/**
 * @param {EncodedTexts} encoded
 * @param {EncodedNumbers[]} pool
 * @returns {string[]}
 */
export function decodeTexts(encoded, pool) {
  let array = decodedTexts.get(encoded);
  if (!array) {
    const [, texts, picks] = encoded;
    array = Array.from(decodeNumbers(pool[picks], pool), (pick) => texts[pick]);
    decodedTexts.set(encoded, array);
  }
  return array;
}

/** @param {EncodedNumbers} encoded */
function listedValues([type, values]) {
  return new ARRAY_TYPES[type](bytesOf(values).buffer);
}

/**
 * @param {EncodedNumbers} encoded
 * @param {ArrayPatch} patch
 * @param {EncodedNumbers[]} pool
 */
function patchedArray(encoded, patch, pool) {
  const array = new ARRAY_TYPES[encoded[0]](patch.length);
  if (patch.base !== null) array.set(decodeNumbers(pool[patch.base], pool));
  const values = listedValues(encoded);
  const picks = listedValues(patch.picks);
  const changedBits = bytesOf(patch.where);
  let nextPick = 0;
  for (let byte = 0; byte < changedBits.length; byte++) {
    for (let bits = changedBits[byte], entry = 8 * byte; bits; bits >>= 1, entry++) {
      if (bits & 1) array[entry] = values[picks.length ? picks[nextPick++] : 0];
    }
  }
  return array;
}
