// The day sheet by keyboard and by scanner. Enter moves on, and saves only on the Save button.

import { echo, list, lookUp, repeat } from "./finder.js";
import "./preview.js";
import { scanEndedBy } from "./scanner.js";
import { form } from "./sending.js";

const quantities = () => [...form().querySelectorAll("[data-quantity]")];
const finder = () => document.getElementById("find");
const saveButton = () => form().querySelector(".questions .primary, .save-bar .primary");

function onEnter(event) {
  const box = event.target;
  const scan = box.matches("[inputmode=decimal]") && scanEndedBy(event);
  if (scan) {
    box.value = scan.before;
    box.dispatchEvent(new Event("input", { bubbles: true }));
    lookUp(scan.code);
  } else if (box === finder()) {
    if (box.value.trim()) lookUp(box.value);
    else saveButton().focus();
  } else {
    const follows = (other) => box.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING;
    const levels = box.closest(".levels")?.querySelectorAll("input") ?? [];
    ([...levels, ...quantities()].find(follows) ?? saveButton()).focus();
  }
}

function step(boxes, from, by) {
  boxes[boxes.indexOf(from) + by]?.focus();
}

function onKey(event) {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const by = { ArrowDown: 1, ArrowUp: -1 }[key];
  const takesText = target.matches("input:not([type=checkbox]), select, textarea");

  if (key === "Enter" && target.form === form() && target.matches("input")) {
    event.preventDefault();
    onEnter(event);
  } else if (by && target.matches("[data-quantity], #find, #found button")) {
    event.preventDefault();
    step([...quantities(), finder(), ...document.querySelectorAll("#found button")], target, by);
  } else if (key?.length === 1 && key !== " " && !takesText) {
    // A scan begins. Left on a button, its Enter would press that.
    finder().focus();
    finder().select();
  }
}

if (form()) {
  document.addEventListener("keydown", onKey);
  document.addEventListener("input", ({ target }) => {
    if (target === finder()) list();
    else if (target.closest("[data-row]")) echo(target.closest("[data-row]"));
  });
  document.addEventListener("click", ({ target }) => {
    if (target.closest("[data-again]")) repeat(target.closest("[data-row]"));
  });
  // On a touch screen the keyboard would cover the sheet.
  if (matchMedia("(pointer: fine)").matches) (quantities()[0] ?? finder()).focus({ preventScroll: true });
}
