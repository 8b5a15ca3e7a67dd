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

// Say so at once, rather than after a long upload.
for (const box of document.querySelectorAll("[data-largest-mb]")) {
  box.addEventListener("change", () => {
    const { largestMb } = box.dataset;
    const isTooLarge = box.files[0]?.size > largestMb * 2 ** 20;
    box.parentElement.querySelector(".too-large")?.remove();
    if (!isTooLarge) return;
    const textContent = `${box.files[0].name} is larger than ${largestMb} MB. Choose a smaller file.`;
    box.after(Object.assign(document.createElement("p"), { className: "errorlist too-large", role: "alert", textContent }));
    box.value = "";
  });
}

document.addEventListener("click", (event) => {
  const menu = document.querySelector(".menu[open]");
  if (menu && !menu.contains(event.target)) menu.open = false;
});
