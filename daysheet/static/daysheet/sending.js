// Saving with no page load, and with nothing lost if it fails. The server draws every page.

import * as drafts from "./drafts.js";

const PATIENCE_MS = 30_000;

// False while something is typed that the browser could not keep.
let isKept = true;
// From a save until something is typed. Saving again would put an error in place of "Saved".
let isJustSaved = false;

export const form = () => document.getElementById("form");
const copyOf = (id) => document.getElementById(id).content.firstElementChild.cloneNode(true);

export function post(address, content) {
  return fetch(address, {
    method: "POST",
    body: new URLSearchParams(content),
    // The first has an ended sign-in answered with 401, not with the sign-in page.
    headers: { "HX-Request": "true", "X-CSRFToken": form().elements.csrfmiddlewaretoken.value },
    signal: AbortSignal.timeout?.(PATIENCE_MS),
  });
}

// Says whether the server answered with a page, which has then taken this one's place.
async function send(address, content) {
  const sent = form();
  const token = new URLSearchParams(content).get("submission");
  document.getElementById("trouble").hidden = true;
  sent.inert = true;
  let trouble = "offline";
  try {
    const response = await post(address, content);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const answer = response.ok && page.querySelector("#form[data-owner]");
    if (answer) {
      if (drafts.tokenOf(answer) !== token) drafts.discard(sent, token);
      draw(page, answer.dataset.address !== sent.dataset.address);
      return true;
    }
    // A form from before the latest sign-in gets 403, whoever is signed in now.
    trouble = [401, 403].includes(response.status) ? "signed-out" : "failed";
    trouble = page.querySelector("[data-outage]")?.dataset.outage ?? trouble;
  } catch (error) {
    if (!sent.isConnected) throw error;
  } finally {
    sent.inert = false;
  }
  report(trouble, isKept ? "kept" : "not-kept");
  return false;
}

function report(...reasons) {
  const notice = document.getElementById("trouble");
  for (const line of notice.children) line.hidden = !reasons.includes(line.dataset.when);
  notice.hidden = false;
  notice.focus();
}

function draw(page, hasMoved) {
  const main = document.getElementById("content");
  // A parsed page runs no scripts, and so takes these for ordinary content.
  for (const fallback of page.querySelectorAll("noscript")) fallback.remove();
  main.replaceChildren(...page.getElementById("content").childNodes);
  htmx.process(main);
  if (hasMoved) history.replaceState(null, "", form().dataset.address);
  isKept = drafts.keep(form());
  isJustSaved = Boolean(main.querySelector("#content > .notice.success"));
  listDrafts();
  document.dispatchEvent(new Event("drawn"));

  const refused = main.querySelector(".has-error :is(input, select), .is-refused [data-quantity]");
  const next = refused ?? main.querySelector("[data-answer], #content > .notice");
  if (next && !refused) next.tabIndex = -1;
  next?.focus({ preventScroll: true });
  next?.scrollIntoView({ block: "center" });
}

async function restore(draft) {
  const wasDrawn = await send(form().action, `${draft.content}&redraw=draft`);
  if (!wasDrawn) listDrafts();
  else if (drafts.tokenOf(form()) === draft.token) {
    document.getElementById("drafts").prepend(copyOf("draft-restored"));
  }
}

function listDrafts() {
  const isFree = !drafts.typedIn(form()).length && !("unmovable" in form().dataset);
  const notices = drafts.others(form()).map((draft) => {
    const notice = copyOf("draft-elsewhere");
    Object.assign(notice.querySelector("a"), { href: draft.address, textContent: draft.title });
    const move = notice.querySelector("[data-move]");
    const isSamePage = draft.address.split("?")[0] === form().dataset.address.split("?")[0];
    move.hidden = !(isFree && isSamePage && draft.isMovable);
    move.addEventListener("click", () => restore(draft));
    return notice;
  });
  document.getElementById("drafts").replaceChildren(...notices);
}

// A question is about what was sent, so any change withdraws it.
function withdrawQuestions() {
  form().querySelector(".questions")?.remove();
}

function start() {
  document.addEventListener("input", (event) => {
    if (event.target.form !== form()) return;
    isJustSaved = false;
    isKept = drafts.keep(form());
    withdrawQuestions();
    for (const move of form().querySelectorAll("[data-move]")) move.hidden = true;
  });

  document.addEventListener("submit", (event) => {
    if (event.target !== form()) return;
    event.preventDefault();
    const button = event.submitter;
    const isRepeat = isJustSaved && button?.closest(".save-bar") && !drafts.typedIn(form()).length;
    if (form().inert || isRepeat) return;
    const pressed = new URLSearchParams(button?.name ? { [button.name]: button.value } : {});
    isKept = drafts.keep(form());
    send(button?.getAttribute("formaction") ?? form().action, `${drafts.contentOf(form())}&${pressed}`);
  });

  document.addEventListener("click", ({ target }) => {
    if (target.closest("[data-change]")) {
      const asked = target.closest(".questions").textContent;
      const codeOf = (box) => box.closest("[data-row]")?.querySelector("[data-code]").textContent;
      const typed = drafts.typedIn(form());
      withdrawQuestions();
      (typed.find((box) => asked.includes(` of ${codeOf(box)} `)) ?? typed[0])?.focus();
    } else if (target.closest("[data-discard]") && confirm("Discard what is typed here?")) {
      drafts.discard(form());
      location.replace(form().dataset.address);
    }
  });

  document.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      form().querySelector(".questions .primary, .save-bar .primary").click();
    }
  });

  addEventListener("beforeunload", (event) => {
    if (!isKept) event.preventDefault();
  });

  const draft = drafts.others(form()).find((each) => each.address === form().dataset.address);
  if (draft && !("wasSent" in form().dataset)) restore(draft);
  else listDrafts();
}

if (form()) start();
