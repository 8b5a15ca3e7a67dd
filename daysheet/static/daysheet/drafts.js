// What has been typed and not yet saved, kept in the browser.
//
// A shift shares one tablet, so a draft is filed under its owner, and shown to no one else. It is
// named by its form's token, and stays until it is saved or its owner discards it.

const folder = (form) => `coatledger.draft.${form.dataset.owner}.`;
export const tokenOf = (form) => form.elements.submission.value;

const isFilled = (box) => (box.type === "checkbox" ? box.checked : box.value.trim() !== "");
export const typedIn = (form) => [...form.querySelectorAll("[data-typed]")].filter(isFilled);

// Blanks are left out, or a large grid would have more fields than a request may.
export function contentOf(form) {
  const filled = [...new FormData(form)].filter(([, value]) => value !== "");
  const content = new URLSearchParams(filled);
  content.delete("csrfmiddlewaretoken");
  return content.toString();
}

// Says whether the browser now has it. Storage may be switched off, or full.
export function keep(form) {
  const typed = typedIn(form);
  if (!typed.length) return discard(form);
  const draft = {
    token: tokenOf(form),
    address: form.dataset.address,
    title: form.dataset.title,
    content: contentOf(form),
    isMovable: !typed.some((box) => box.closest("[data-unmovable]")),
    at: Date.now(),
  };
  try {
    localStorage.setItem(folder(form) + draft.token, JSON.stringify(draft));
    return true;
  } catch {
    return false;
  }
}

export function discard(form, token = tokenOf(form)) {
  try {
    localStorage.removeItem(folder(form) + token);
  } catch {
    // Then it was never kept.
  }
  return true;
}

// The owner's drafts of other copies of a form, latest first.
export function others(form) {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(folder(form)))
      .map((key) => JSON.parse(localStorage.getItem(key)))
      .filter((draft) => draft.token !== tokenOf(form))
      .sort((a, b) => b.at - a.at);
  } catch {
    return [];
  }
}
