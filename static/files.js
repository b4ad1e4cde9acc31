// An import's preview: each column shows the fields that its role takes, and a change shows its effect at once.
const form = document.getElementById("preview");
let asking = false, changedSince = false, pressed = null;

function showKeys() {
  for (const input of form.querySelectorAll(".mapping input")) {
    const [key, position] = input.name.split("-");
    const keys = form.elements[`role-${position}`].selectedOptions[0].dataset.keys ?? "";
    input.parentElement.hidden = !keys.split(" ").includes(key);
  }
}

function show(page, sent) {
  const fresh = page.getElementById("preview");
  const swap = (id) => document.getElementById(id).replaceChildren(...page.getElementById(id).childNodes);
  if (changedSince || document.getElementById("mapping").contains(document.activeElement)) {
    // The user is at work there, so only fields that they have not touched since take the new values.
    for (const field of form.querySelectorAll(".mapping [name]")) {
      const other = fresh.elements[field.name];
      if (other && field.value === sent.get(field.name) && field.value !== other.value) field.value = other.value;
    }
  } else {
    swap("mapping");
  }
  form.elements.version.value = fresh.elements.version.value;
  document.getElementById("import").hidden = page.getElementById("import").hidden;
  ["title", "effect", "examples"].forEach(swap);
  showKeys();
}

async function preview() {
  changedSince = asking;
  if (asking || !form.checkValidity()) return;
  asking = true;
  form.setAttribute("aria-busy", "true");
  const sent = new FormData(form);
  sent.set("action", "check");
  try {
    const response = await fetch(location.pathname, { method: "POST", body: sent });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (page.querySelector(".errorlist")) pressed ??= form.querySelector("[value=check]");
    else if (page.getElementById("preview")) show(page, sent);
  } catch {
    // The buttons still work, and the server stores nothing that it has not shown.
  }
  asking = false;
  if (changedSince) return preview();
  form.removeAttribute("aria-busy");
  const button = pressed;
  pressed = null;
  // Whoever pressed Import before the new effect was shown has not seen it, and gets a preview.
  if (button?.value === "import") form.elements.version.value = "";
  if (button) form.requestSubmit(button);
}

if (form) {
  showKeys();
  form.addEventListener("change", () => {
    showKeys();
    if ("live" in form.dataset) preview();
  });
  form.addEventListener("submit", (event) => {
    if (!asking) return;
    event.preventDefault();
    pressed = event.submitter;
  });
}
