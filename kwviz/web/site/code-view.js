/** @param {...unknown} parts */
export function addCodeView(...parts) {
  return parts;
}
