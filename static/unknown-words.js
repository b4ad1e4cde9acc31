// Editing an entry ticks it, and one box ticks every entry that has English.
const entries = [...document.querySelectorAll(".entry")];
const tickOf = (entry) => entry.querySelector("[type=checkbox]");
const hasEnglish = (entry) => entry.querySelector("[name$=-english]").value.trim() !== "";

for (const entry of entries) {
  entry.querySelector(".fields").addEventListener("input", () => {
    tickOf(entry).checked = hasEnglish(entry);
  });
}

const all = document.getElementById("tick-all");
if (all) {
  all.parentElement.hidden = false;
  all.addEventListener("change", () => {
    for (const entry of entries) tickOf(entry).checked = all.checked && hasEnglish(entry);
  });
}
