// Pasted text as rows of cells. What each cell means is for the server to say.

const WITH_POINT = /^[+−-]?\d*\.\d+(e[+-]?\d+)?$/i;
const WITH_MARK = /^[+−-]?\d+[.,]\d+(e[+-]?\d+)?$/i;

function cellsIn(line, separator) {
  if (separator) return line.split(separator).map((cell) => cell.trim());
  // A comma or a space may be part of one number, so it parts cells only where each has its own decimal mark.
  const [byComma, bySpace] = [line.trim().split(/\s*,\s*/), line.trim().split(/\s+/)];
  if (byComma.every((cell) => WITH_POINT.test(cell))) return byComma;
  return bySpace.every((cell) => WITH_MARK.test(cell)) ? bySpace : [line.trim()];
}

export function blockOf(text) {
  const separator = ["\t", ";"].find((candidate) => text.includes(candidate));
  return text.trimEnd().split(/\r\n|\r|\n/).map((line) => cellsIn(line, separator));
}
