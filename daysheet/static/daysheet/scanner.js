// Telling a scan from a quantity. A scanner is a keyboard that types faster than any person.

import { isCode } from "./finder.js";

const LONGEST_GAP_MS = 50;
const SHORTEST_SCAN = 3;
const NO_QUANTITY = /[a-z]|^\d{8,}$/i;

let burst = { text: "", before: "", at: 0 };
let valueOnFocus = "";

document.addEventListener("focusin", ({ target }) => {
  valueOnFocus = target.value;
  burst.at = 0;
});

document.addEventListener("keydown", ({ key, target, timeStamp }) => {
  if (key?.length !== 1) return;
  if (timeStamp - burst.at > LONGEST_GAP_MS) burst = { text: "", before: target.value };
  Object.assign(burst, { text: burst.text + key, at: timeStamp });
});

// The code that this Enter ends, if it ends one, and what the box held before it.
export function scanEndedBy({ target, timeStamp }) {
  const { text, before, at } = burst;
  const isBurst = timeStamp - at <= 2 * LONGEST_GAP_MS && text.length >= SHORTEST_SCAN;
  if (isBurst && (isCode(text) || NO_QUANTITY.test(text))) return { code: text, before };

  // From a slow scanner, or typed by hand.
  const code = target.value.trim();
  const isWhole = code !== valueOnFocus && NO_QUANTITY.test(code) && (isCode(code) || /^\d+$/.test(code));
  return isWhole ? { code, before: valueOnFocus } : null;
}
