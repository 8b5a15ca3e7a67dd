// The month grid by keyboard: Enter goes down a day and on to the next, as a log sheet is read.

import "./sending.js";

function boxesByDay() {
  const column = (box) => box.closest("td").cellIndex;
  return [...document.querySelectorAll(".month-grid [data-typed]")].sort((a, b) => column(a) - column(b));
}

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  const by = { Enter: event.shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 }[key];
  if (!by || event.ctrlKey || event.metaKey || !target.matches(".month-grid [data-typed]")) return;
  event.preventDefault();
  const boxes = boxesByDay();
  (boxes[boxes.indexOf(target) + by] ?? target).focus();
});

// On a narrow screen, begin where there is something to do.
function showWhatIsDue() {
  const grid = document.querySelector(".month-grid");
  const due = grid?.querySelector("thead .is-missing") ?? grid?.querySelector("[aria-current]");
  if (due) grid.scrollLeft = due.offsetLeft - grid.clientWidth / 2;
}

document.addEventListener("drawn", showWhatIsDue);
showWhatIsDue();
