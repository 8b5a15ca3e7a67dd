// Finding a material by code, name, alias or barcode, and giving it a row.

const MOST_FOUND = 8;

const element = (id) => document.getElementById(id);
const shelf = () => JSON.parse(element("shelf").textContent);
// Scanners give the same barcode with or without leading zeros.
const folded = (text) => text.trim().toLowerCase().replace(/^0+(?=\d{11,}$)/, "");
const codesOf = (product) => [product.code, ...product.aliases].map(folded);
const rows = () => [...element("rows").children];
const field = (row, name) => row.querySelector(`[name="${row.dataset.row}-${name}"]`);

export const isCode = (text) => shelf().some((each) => codesOf(each).includes(folded(text)));

// Only a whole code or name is taken unasked: a scan of P-1 must not become P-12.
export function lookUp(text) {
  const wanted = folded(text);
  const named = shelf().filter((each) => [...codesOf(each), folded(each.name)].includes(wanted));
  const inUse = named.filter((each) => !each.retired);
  if (wanted && inUse.length === 1) return choose(inUse[0]);
  element("find").value = text;
  list();
  if (wanted && named.length && !inUse.length) {
    element("found-status").textContent = `${named[0].code} is retired. A manager can bring it back.`;
  }
  // Selected, so that the next scan replaces it.
  element("find").focus();
  element("find").select();
}

export function list() {
  const text = element("find").value;
  const words = folded(text).split(/\s+/).filter(Boolean);
  const found = shelf().filter((product) => {
    const said = [...codesOf(product), folded(product.name)].join(" ");
    return words.length && !product.retired && words.every((word) => said.includes(word));
  });
  element("found").replaceChildren(...found.slice(0, MOST_FOUND).map(offer));
  const count = found.length > MOST_FOUND ? `The first ${MOST_FOUND} of ${found.length}` : found.length;
  const outcome = found.length ? `${count} found. Choose one.` : `No material matches “${text.trim()}”.`;
  element("found-status").textContent = words.length ? outcome : "";
}

function offer(product) {
  const button = document.createElement("button");
  button.type = "button";
  button.className = "button";
  button.textContent = [product.code, product.name].filter(Boolean).join(" · ");
  button.addEventListener("click", () => choose(product));
  return button;
}

// Its empty row if it has one, and else a further row: a second can is never typed over the first.
function choose(product) {
  element("find").value = "";
  list();
  const own = rows().filter((row) => field(row, "product").value === product.key);
  const isEmpty = (row) => [...row.querySelectorAll("[data-typed]")].every((box) => !box.value);
  field(own.find(isEmpty) ?? addRow(product, own.at(-1)), "quantity").focus();
}

export function repeat(row) {
  const product = shelf().find((each) => each.key === field(row, "product").value);
  field(addRow(product, row), "quantity").focus();
}

function addRow(product, like) {
  const last = Math.max(-1, ...rows().map((row) => Number(row.dataset.row.slice(1))));
  const html = element("blank-row").innerHTML.replaceAll("__row__", `r${last + 1}`);
  const row = document.createRange().createContextualFragment(html).firstElementChild;
  row.querySelector("[data-code]").textContent = product.code;
  row.querySelector("[data-name]").textContent = product.name;
  field(row, "product").value = product.key;
  field(row, "coat").placeholder = product.coat;
  const counted = field(row, "unit").querySelector("[value=each]");
  if (product.containers) counted.textContent = product.containers;
  else counted.remove();

  if (like) {
    for (const name of ["unit", "coat", "application"]) field(row, name).value = field(like, name).value;
    like.after(row);
  } else {
    element("rows").append(row);
  }
  echo(row);
  return row;
}

// A coat or a method that is folded away still shows beside the row's name.
export function echo(row) {
  for (const tag of row.querySelectorAll("[data-echo]")) tag.textContent = field(row, tag.dataset.echo).value;
}
