// Small comforts. Every page works without them.
"use strict";

// Go straight to the first field that was refused.
document.querySelector(".has-error :is(input, select, textarea)")?.focus();

const narrow = matchMedia("(max-width: 44rem)");
function foldFilters() {
  for (const filters of document.querySelectorAll('[data-fold-on-phone=""]')) filters.open = !narrow.matches;
}
foldFilters();
narrow.addEventListener("change", foldFilters);

for (const current of document.querySelectorAll(":is(.tabs, .subtabs) [aria-current]")) {
  current.parentElement.scrollLeft = current.offsetLeft - 130;
}

for (const box of document.querySelectorAll("[data-select]")) {
  box.addEventListener("focus", () => box.select());
}

document.addEventListener("click", (event) => {
  const menu = document.querySelector(".menu[open]");
  if (menu && !menu.contains(event.target)) menu.open = false;
});
