// Keeps the limits in step with what is typed. Until they are, they say "updating".

import { contentOf } from "./drafts.js";
import { form, post } from "./sending.js";

const PAUSE_MS = 400;
const WORST_FIRST = {
  exceeds: "Over a limit",
  updating: "Updating",
  incomplete: "Cannot be judged",
  excused: "Over, but excused",
  complies: "Within limits so far",
};

const panels = () => [...document.querySelectorAll("[data-preview]")];
const busy = new WeakSet();
let timer;

// One request at a time for each panel. An answer about an earlier state of the sheet is dropped.
async function refresh(panel) {
  if (busy.has(panel)) return;
  busy.add(panel);
  const content = contentOf(form());
  const html = await post(panel.dataset.preview, content)
    .then((response) => (response.ok && !response.redirected ? response.text() : null))
    .catch(() => null);
  busy.delete(panel);
  if (!panel.isConnected) return;
  if (content !== contentOf(form())) return refresh(panel);

  panel.innerHTML = html ?? "";
  panel.dataset.state = html === null ? "incomplete" : panel.firstElementChild?.dataset.worst ?? "";
  panel.classList.toggle("has-failed", html === null);
  for (const { dataset, value } of panel.querySelectorAll("data[data-for]")) {
    showWorkedOut(form().querySelector(`[data-row="${dataset.for}"]`), value);
  }
  summarise();
}

function showWorkedOut(row, amount) {
  row.querySelector(".worked").value = amount && `= ${amount} used`;
  row.querySelector("[data-quantity]").placeholder = amount && `= ${amount.split(" ")[0]}`;
}

function summarise() {
  const states = panels().map((panel) => panel.dataset.state);
  const worst = Object.keys(WORST_FIRST).find((state) => states.includes(state));
  const outlook = document.getElementById("outlook");
  outlook.hidden = !worst;
  outlook.className = `status ${worst}`;
  outlook.textContent = WORST_FIRST[worst] ?? "";
  document.getElementById("limits-trouble").hidden = !document.querySelector(".has-failed");
}

function update(pause) {
  for (const panel of panels()) panel.dataset.state = "updating";
  summarise();
  clearTimeout(timer);
  timer = setTimeout(() => panels().forEach(refresh), pause);
}

if (form()) {
  document.addEventListener("input", ({ target }) => {
    if (target.form !== form() || !target.name) return;
    const row = target.closest("[data-row]");
    if (row) showWorkedOut(row, "");
    update(PAUSE_MS);
  });
  document.addEventListener("drawn", () => update(0));
  addEventListener("online", () => update(0));
  update(0);
}
