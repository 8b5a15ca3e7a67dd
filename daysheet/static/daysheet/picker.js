// Choosing another operation or date opens it: at once by touch, and on leaving the box by keyboard,
// where each arrow or digit is a change.

document.documentElement.classList.add("has-scripts");

let isByKeyboard = false;
let isChanged = false;
document.addEventListener("keydown", () => (isByKeyboard = true));
document.addEventListener("pointerdown", () => (isByKeyboard = false));

document.addEventListener("change", ({ target }) => {
  if (!target.closest(".picker")) return;
  isChanged = true;
  if (!isByKeyboard) target.form.requestSubmit();
});

document.addEventListener("keydown", ({ key, target }) => {
  if (key === "Enter" && isChanged && target.matches(".picker select")) target.form.requestSubmit();
});

document.addEventListener("focusout", ({ target, relatedTarget }) => {
  const picker = target.closest(".picker");
  if (picker && isChanged && !picker.contains(relatedTarget)) picker.requestSubmit();
});

document.addEventListener("submit", () => (isChanged = false));

// An address that does not name today is still right tomorrow.
document.addEventListener("formdata", ({ target, formData }) => {
  const day = target.querySelector("[data-default]");
  if (day && day.value === day.dataset.default) formData.delete(day.name);
});

// Coming back must not show one day's name over another day's sheet.
addEventListener("pageshow", () => {
  isChanged = false;
  document.querySelector(".picker")?.reset();
});
